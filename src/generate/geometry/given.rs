//! Cases at any angle from what the user gives.

use super::aim::aimed;
use crate::case::{
    Argument, Case, Class, Domain, Geometries, GeometryRules, GeometryType, Given, GivenCases,
    GivenContent, Input, OperandShape, Parameter, PolygonRules, Source, Taken, TestCase,
};
use crate::exact::{Geometry, Number, Point, check_ogc, edges};
use crate::format::{self, SentLine, SentOperand};
use crate::generate::choices::Choices;
use crate::generate::grouping::{Group, Grouping, MOST_CASES, MOST_VERTICES};
use crate::generate::polygon;

const MOST_POINTS: usize = 256;
/// A box is aimed at an operand so often, until it has an area.
const AIMS: u64 = 16;
/// The least and the most distances, tolerances or boxes that are chosen for an operand. A large input
/// gets the fewest.
const PARAMETERS: [usize; 2] = [2, 8];

/// `None` unless the line has just what the question takes.
pub(in crate::generate) fn case_of_line(text: &str, rules: &GeometryRules) -> Option<Geometries> {
    let line = SentLine::parse(text, rules.polygons.argument == Argument::Points).ok()?;
    let Geometries { operands, parameter, .. } = read(&line, rules);
    let is_whole =
        parameter.suits(rules.polygons.argument) && operands.len() == rules.polygons.operands();
    is_whole.then(|| case_of(operands, parameter, rules))
}

fn read(line: &SentLine, rules: &GeometryRules) -> Geometries {
    match rules.polygons.shape {
        OperandShape::Geometry => Geometries::of_typed_line(line),
        _ => Geometries::of_line(line),
    }
}

/// An operand of the user's.
struct Operand {
    source: Source,
    geometry: Geometry,
}

/// Whole cases come first. An operand that is outside the domain is a case on its own, so that it
/// is counted, and takes no other with it.
pub(in crate::generate) fn given_cases(
    inputs: &[Given],
    rules: &GeometryRules,
    domain: Domain,
    taken: Taken,
) -> GivenCases {
    let (mut cases, mut operands, mut within_cases) = (Vec::new(), Vec::new(), Vec::new());
    for given in inputs {
        match &given.content {
            GivenContent::Whole(case) if case.input.checked_word().is_none() => {
                let off_grid = case.input.to_geometries().map(Input::Geometries);
                let input = off_grid.unwrap_or(case.input.clone());
                if let Input::Geometries(case) = &input
                    && rules.check(domain, case).is_err()
                {
                    let place = |geometry: &Geometry| Operand {
                        source: given.source.clone(),
                        geometry: geometry.clone(),
                    };
                    within_cases.extend(case.operands.iter().map(place));
                }
                cases.push(TestCase { input, place: given.source.place.clone(), ..case.clone() });
            }
            _ => operands.extend(operands_of(given, rules, domain.class)),
        }
    }
    let alone = GeometryRules { polygons: alone(rules), ..*rules };
    let is_usable = |it: &Operand| {
        alone.check(domain, &case_of(vec![it.geometry.clone()], Parameter::None, &alone)).is_ok()
    };
    let is_one_pair = operands.len() == 2 && rules.polygons.operands() == 2;
    let (mut usable, mut outside): (Vec<_>, Vec<_>) = operands.into_iter().partition(is_usable);
    let mut whole_maps = Vec::new();
    match taken {
        Taken::AsGiven if is_one_pair && !outside.is_empty() => usable.clear(),
        Taken::AsGiven => {}
        Taken::WithParts => {
            let parts = Vec::from_iter(outside.iter().chain(&within_cases).flat_map(polygons_of));
            let (good, bad): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_usable);
            usable.extend(good);
            outside.extend(bad);
            (usable, whole_maps) = with_maps_split(usable, rules);
        }
    }
    let mut warnings = Vec::new();
    for operands in [whole_maps, usable] {
        let placed = Vec::from_iter(operands.iter().map(|it| (&it.source, &it.geometry)));
        let Grouping { groups, warnings: left_out } = Grouping::of(&placed, &rules.polygons);
        warnings.extend(left_out);
        let vertices: usize = operands.iter().map(|it| it.geometry.points().count()).sum();
        let room = (MOST_CASES / groups.len().max(1)).min(MOST_VERTICES / vertices.max(1));
        let parameters = room.clamp(PARAMETERS[0], PARAMETERS[1]);
        for Group { operands: members, place } in groups {
            let joined = members.iter().map(|members| joined(members, &operands)).collect();
            cases.extend(with_parameters(joined, place, rules, parameters));
        }
    }
    for Operand { source, geometry } in outside {
        let operands = vec![geometry; rules.polygons.operands()];
        cases.extend(with_parameters(operands, source.place, rules, 1));
    }
    GivenCases { cases, warnings }
}

/// A file whose one geometry is a collection of polygons, or has polygons that abut, is a map. Gives the operands
/// with each map's polygons in its place, and the maps that must also be sent whole.
fn with_maps_split(operands: Vec<Operand>, rules: &GeometryRules) -> (Vec<Operand>, Vec<Operand>) {
    let is_collection = rules.polygons.shape == OperandShape::Collection;
    let files = operands.chunk_by(|a, b| a.source.file == b.source.file);
    let is_alone = Vec::from_iter(files.flat_map(|file| vec![file.len() == 1; file.len()]));
    let (mut split, mut maps) = (Vec::new(), Vec::new());
    for (operand, is_alone) in operands.into_iter().zip(is_alone) {
        let polygons = &operand.geometry.polygons;
        let may_be_a_map = is_alone && polygons.len() > 2 && rules.polygons.shape.has_roles();
        if may_be_a_map && (is_collection || check_ogc(polygons).is_err()) {
            split.extend(polygons_of(&operand));
            maps.push(operand);
        } else {
            split.push(operand);
        }
    }
    // The whole of each file is a case of a collection anyway, but two maps together are not.
    if is_collection && (maps.len() < 2 || rules.polygons.operands() < 2) {
        maps.clear();
    }
    (split, maps)
}

/// Only collections of polygons have several members.
fn joined(members: &[usize], operands: &[Operand]) -> Geometry {
    let mut whole = operands[members[0]].geometry.clone();
    whole
        .polygons
        .extend(members[1..].iter().flat_map(|&it| operands[it].geometry.polygons.clone()));
    whole
}

fn alone(rules: &GeometryRules) -> PolygonRules {
    PolygonRules { argument: Argument::None, ..rules.polygons }
}

/// A collection is one operand only for a shape that takes it whole.
fn operands_of(given: &Given, rules: &GeometryRules, class: Class) -> Vec<Operand> {
    let is_whole = matches!(rules.polygons.shape, OperandShape::Collection | OperandShape::Rings);
    let read = |written: &format::Geometry<Number>| {
        read(&SentLine::of_operand(SentOperand::Geometry(written.clone())), rules)
    };
    let takes_multi = rules.polygons.shape == OperandShape::Geometry;
    let cases = match &given.content {
        GivenContent::Geometry(written)
            if is_whole || takes_multi && written.is_multi || written.split().len() <= 1 =>
        {
            vec![read(written)]
        }
        GivenContent::Geometry(written) => written.split().iter().map(read).collect(),
        _ => {
            let on_grid = polygon::given_cases(std::slice::from_ref(given), &alone(rules), class);
            on_grid
                .cases
                .iter()
                .filter_map(|it| it.input.polygons().map(Geometries::of_polygons))
                .collect()
        }
    };
    let geometries = Vec::from_iter(cases.into_iter().flat_map(|it| it.operands));
    match &geometries[..] {
        [_, _, ..] => numbered(&given.source, "part", geometries),
        _ => geometries
            .into_iter()
            .map(|geometry| Operand { source: given.source.clone(), geometry })
            .collect(),
    }
}

/// None if it has only one.
fn polygons_of(Operand { source, geometry }: &Operand) -> Vec<Operand> {
    let polygons = geometry.polygons.iter().filter(|_| geometry.polygons.len() > 1);
    numbered(
        source,
        "polygon",
        polygons.map(|it| Geometry::of_polygons(vec![it.clone()])).collect(),
    )
}

fn numbered(whole: &Source, name: &str, geometries: Vec<Geometry>) -> Vec<Operand> {
    let operand = |(geometry, number)| {
        let place = whole.place.as_ref().map(|it| format!("{it}, {name} {number}"));
        Operand { source: Source { place, file: whole.file.clone() }, geometry }
    };
    geometries.into_iter().zip(1..).map(operand).collect()
}

/// The case of these operands. A question that takes a distance, a tolerance or a box gets up to `most`
/// cases, which differ in that.
fn with_parameters(
    operands: Vec<Geometry>,
    place: Option<String>,
    rules: &GeometryRules,
    most: usize,
) -> Vec<TestCase> {
    let has_points = rules.polygons.argument == Argument::Points;
    let points =
        if has_points { Parameter::Points(points(&operands[0], rules)) } else { Parameter::None };
    let case = case_of(operands, points, rules);
    let has_aim =
        matches!(rules.polygons.argument, Argument::Distance | Argument::Tolerance | Argument::Box);
    let mut cases: Vec<Geometries> = Vec::new();
    for index in (0..AIMS).take_while(|_| has_aim) {
        let aimed = aimed(case.clone(), rules, &mut Choices::new(case.vertices() as u64, index));
        let is_new = |it: &Geometries| cases.iter().all(|other| other.parameter != it.parameter);
        let aimed =
            aimed.filter(|it| it.parameter.check(rules.polygons.argument).is_ok() && is_new(it));
        cases.extend(aimed);
        if cases.len() == most {
            break;
        }
    }
    if cases.is_empty() {
        cases.push(case);
    }
    let placed = |case| TestCase { place: place.clone(), ..TestCase::new(case, Case::INPUT) };
    cases.into_iter().map(placed).collect()
}

/// Rings with roles are turned as the rules ask.
pub(in crate::generate) fn case_of(
    given: Vec<Geometry>,
    parameter: Parameter,
    rules: &GeometryRules,
) -> Geometries {
    let shape = rules.polygons.shape;
    let polygons = |operand: &Geometry| match shape {
        OperandShape::Rings => operand.rings_alone(),
        _ => operand.polygons.clone(),
    };
    let mut case =
        Geometries { parameter, ..Geometries::new(shape, given.iter().map(polygons).collect()) };
    // Under any other shape than geometry, lines put it outside the domain, which is said.
    for (operand, given) in case.operands.iter_mut().zip(given) {
        operand.lines = given.lines;
        // One part goes as several if only that type is sent.
        let is_left_out = GeometryType::of(operand).is_some_and(|it| !rules.types.has(it));
        operand.is_multi = shape == OperandShape::Geometry && (given.is_multi || is_left_out);
    }
    if let Some(shell_direction) =
        rules.polygons.winding.shell_direction().filter(|_| shape.has_roles())
    {
        case.orient(shell_direction);
    }
    case
}

/// Vertices, and the middles of edges as nearly as they can be sent, from all round it.
fn points(operand: &Geometry, rules: &GeometryRules) -> Vec<Point> {
    let near = |[from, to]: [&Point; 2]| {
        let middle = [0, 1]
            .map(|axis| rules.coords.nearest(from.to_f64()[axis].midpoint(to.to_f64()[axis])));
        [Some(*from), Point::from_f64(middle)]
    };
    let sides = operand.rings().flat_map(|ring| edges(ring));
    let stride = (2 * sides.clone().count()).div_ceil(MOST_POINTS).max(1);
    let points = Vec::from_iter(sides.step_by(stride).flat_map(near).flatten());
    if points.is_empty() { vec![Point::default()] } else { points }
}
