//! Cases at any angle from what the user gives.

use super::pairs::pairs;
use crate::case::{
    Argument, Case, Class, Geometries, GeometryRules, Given, GivenContent, Input, OperandShape,
    PolygonRules, TestCase,
};
use crate::exact::{Geometry, Point, edges};
use crate::format::{SentArgument, SentLine};
use crate::generate::polygon;

const MOST_POINTS: usize = 256;

/// `None` unless the line has just what the question takes.
pub(in crate::generate) fn case_of_line(text: &str, rules: &GeometryRules) -> Option<Geometries> {
    let line = SentLine::parse(text, rules.polygons.argument == Argument::Points).ok()?;
    let is_whole = match (rules.polygons.argument, &line.argument) {
        (Argument::Points, argument) => matches!(argument, SentArgument::Points(_)),
        (_, argument) => {
            matches!(argument, SentArgument::None)
                && line.operands.len() == rules.polygons.operands()
        }
    };
    let Geometries { operands, points, .. } = Geometries::of_line(&line, false);
    is_whole.then(|| case_of(operands, points, rules))
}

/// Whole cases come first.
pub(in crate::generate) fn given_cases(
    inputs: &[Given],
    rules: &GeometryRules,
    class: Class,
) -> Vec<TestCase> {
    let (mut cases, mut operands) = (Vec::new(), Vec::<(Option<String>, Geometry)>::new());
    let alone = PolygonRules { argument: Argument::None, ..rules.polygons };
    for given in inputs {
        let place = given.place.clone();
        match &given.content {
            GivenContent::Geometry(geometry) => operands.extend(
                Geometries::of_geometry(geometry)
                    .operands
                    .into_iter()
                    .map(|it| (place.clone(), it)),
            ),
            GivenContent::Whole(case) if case.input.checked_word().is_none() => {
                let off_grid = case.input.to_geometries().map(Input::Geometries);
                cases.push(TestCase {
                    input: off_grid.unwrap_or(case.input.clone()),
                    place,
                    ..case.clone()
                });
            }
            _ => {
                let on_grid = polygon::given_cases(std::slice::from_ref(given), &alone, class);
                let exact =
                    on_grid.iter().filter_map(|it| Geometries::of_polygons(it.input.polygons()?));
                operands.extend(exact.flat_map(|it| it.operands).map(|it| (place.clone(), it)));
            }
        }
    }
    let groups = match rules.polygons.operands() {
        1 => Vec::from_iter((0..operands.len()).map(|index| vec![index])),
        _ => pairs(&Vec::from_iter(operands.iter().map(|it| &it.1)))
            .into_iter()
            .map(Vec::from)
            .collect(),
    };
    for group in groups {
        let place = operands[group[0]].0.clone();
        let operands = Vec::from_iter(group.iter().map(|&index| operands[index].1.clone()));
        let points = if rules.polygons.argument == Argument::Points {
            points(&operands[0], rules)
        } else {
            Vec::new()
        };
        cases.push(TestCase {
            place,
            ..TestCase::new(case_of(operands, points, rules), Case::INPUT)
        });
    }
    cases
}

/// Rings with roles are turned as the rules ask.
pub(super) fn case_of(
    given: Vec<Geometry>,
    points: Vec<Point>,
    rules: &GeometryRules,
) -> Geometries {
    let shape = rules.polygons.shape;
    let polygons = |operand: &Geometry| match shape {
        OperandShape::Rings => operand.rings_alone(),
        _ => operand.polygons.clone(),
    };
    let mut case =
        Geometries { points, ..Geometries::new(shape, given.iter().map(polygons).collect()) };
    // They put it outside the domain, which is said.
    case.operands.iter_mut().zip(given).for_each(|(operand, given)| operand.lines = given.lines);
    if let Some(shell_direction) =
        rules.polygons.winding.shell_direction().filter(|_| shape.has_roles())
    {
        case.orient(shell_direction);
    }
    case
}

/// Vertices, and the middles of edges as nearly as they can be sent.
fn points(operand: &Geometry, rules: &GeometryRules) -> Vec<Point> {
    let near = |[from, to]: [&Point; 2]| {
        let middle = [0, 1]
            .map(|axis| rules.coords.nearest(from.to_f64()[axis].midpoint(to.to_f64()[axis])));
        [Some(*from), Point::from_f64(middle)]
    };
    operand
        .rings()
        .flat_map(|ring| edges(ring))
        .flat_map(near)
        .flatten()
        .take(MOST_POINTS)
        .collect()
}
