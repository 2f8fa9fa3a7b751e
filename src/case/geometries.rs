//! A case at exact coordinates, with edges at any angle.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::coords::Coords;
use super::parameter::Parameter;
use super::polygons::{Operand, OperandShape, Polygons};
use super::size::Size;
use crate::contour;
use crate::exact::{
    Bounds, Fill, Geometry, Number, Point, Polygon, Violation, check_ogc, direction,
};
use crate::format::{self, SentLine, SentOperand};
use crate::shape::{edges, is_slanted};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub(crate) struct Geometries {
    pub(crate) shape: OperandShape,
    /// One or two. A ring does not repeat its first point at its end. Rings with no roles are
    /// polygons of one ring each, and fill by the nonzero rule until a question says otherwise.
    pub(crate) operands: Vec<Geometry>,
    pub(crate) parameter: Parameter,
}

#[derive(Default, Serialize, Deserialize)]
struct Stored {
    shape: OperandShape,
    /// The polygons of each.
    operands: Vec<Vec<Polygon>>,
    /// The lines and points of each, if any has some.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    lines: Vec<Vec<Vec<Point>>>,
    /// The indices of those that are written as several parts, even if they have one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    multi: Vec<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    points: Vec<Point>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    distance: Option<Number>,
    #[serde(default, rename = "box", skip_serializing_if = "Option::is_none")]
    corners: Option<[Point; 2]>,
}

impl From<Geometries> for Stored {
    fn from(Geometries { shape, operands, parameter }: Geometries) -> Stored {
        let has_lines = operands.iter().any(|it| !it.lines.is_empty());
        let stored = Stored {
            shape,
            lines: operands.iter().filter(|_| has_lines).map(|it| it.lines.clone()).collect(),
            multi: (0..operands.len()).filter(|&index| operands[index].is_multi).collect(),
            operands: operands.into_iter().map(|it| it.polygons).collect(),
            ..Stored::default()
        };
        match parameter {
            Parameter::None => stored,
            Parameter::Points(points) => Stored { points, ..stored },
            Parameter::Length(length) => Stored { distance: Some(length), ..stored },
            Parameter::Box(corners) => Stored { corners: Some(corners), ..stored },
        }
    }
}

impl TryFrom<Stored> for Geometries {
    type Error = &'static str;

    fn try_from(stored: Stored) -> Result<Geometries, &'static str> {
        let Stored { shape, operands, lines, multi, points, distance, corners } = stored;
        let is_hollow = |rings: &Polygon| rings.is_empty() || rings.iter().any(Vec::is_empty);
        if operands.is_empty() || operands.iter().flatten().any(is_hollow) {
            return Err("a case has no operand, a polygon no ring, or a ring no point");
        } else if lines.len() > operands.len() || lines.iter().flatten().any(Vec::is_empty) {
            return Err("a line has no point, or belongs to no operand");
        }
        let parameter = match (points.is_empty(), distance, corners) {
            (true, None, None) => Parameter::None,
            (false, None, None) => Parameter::Points(points),
            (true, Some(length), None) => Parameter::Length(length),
            (true, None, Some(corners)) => Parameter::Box(corners),
            _ => return Err("a case has one of `points`, `distance` and `box` at most"),
        };
        let (mut case, mut lines) = (Geometries::new(shape, operands), lines.into_iter());
        for (index, operand) in case.operands.iter_mut().enumerate() {
            (operand.lines, operand.is_multi) =
                (lines.next().unwrap_or_default(), multi.contains(&index));
        }
        Ok(Geometries { parameter, ..case })
    }
}

impl Geometries {
    pub(crate) fn new(shape: OperandShape, operands: Vec<Vec<Polygon>>) -> Geometries {
        let fill = if shape.has_roles() { Fill::Roles } else { Fill::NonZero };
        let operands =
            operands.into_iter().map(|it| Geometry { fill, ..Geometry::of_polygons(it) });
        Geometries { shape, operands: operands.collect(), parameter: Parameter::None }
    }

    /// Each is of any type.
    pub(crate) fn of(operands: Vec<Geometry>) -> Geometries {
        Geometries { shape: OperandShape::Geometry, operands, parameter: Parameter::None }
    }

    pub(crate) fn of_polygons(case: &Polygons) -> Geometries {
        let points =
            |points: &Vec<contour::Point>| Vec::from_iter(points.iter().map(|&it| Point::from(it)));
        let operand = |polygons: &Operand| {
            polygons.iter().map(|rings| rings.iter().map(points).collect()).collect()
        };
        Geometries {
            parameter: match case.distance {
                Some(distance) => Parameter::Length(distance.into()),
                None if case.points.is_empty() => Parameter::None,
                None => Parameter::Points(points(&case.points)),
            },
            ..Geometries::new(case.shape, case.operands.iter().map(operand).collect())
        }
    }

    /// A polygon of one ring has no roles, as a contour has none. Closed lines are rings with no
    /// roles too. The shape is that of the first operand.
    pub(crate) fn of_line(line: &SentLine) -> Geometries {
        let (shapes, operands): (Vec<_>, _) =
            line.operands.iter().map(|it| operand(it, false)).unzip();
        let shape = shapes.first().copied().unwrap_or_default();
        Geometries { shape, operands, parameter: (&line.argument).into() }
    }

    /// With each operand of the type that it is written as. So a closed line stays a line.
    pub(crate) fn of_typed_line(line: &SentLine) -> Geometries {
        let typed = |sent: &SentOperand| Geometry {
            is_multi: matches!(sent, SentOperand::Geometry(written) if written.is_multi),
            ..operand(sent, true).1
        };
        let operands = line.operands.iter().map(typed).collect();
        Geometries { parameter: (&line.argument).into(), ..Geometries::of(operands) }
    }

    pub(crate) fn of_geometry(written: &format::Geometry<Number>) -> Geometries {
        Geometries::of_line(&SentLine::of_operand(SentOperand::Geometry(written.clone())))
    }

    /// The case on the grid, or what keeps it off.
    pub(crate) fn to_polygons(&self) -> Result<Polygons, String> {
        let case = self.in_integers()?;
        let slanted = case.rings().flat_map(|ring| edges(ring)).find(|&edge| is_slanted(edge));
        slanted
            .map_or(Ok(case), |(from, to)| Err(format!("the edge from {from} to {to} is slanted")))
    }

    /// Its edges have yet to be checked.
    fn in_integers(&self) -> Result<Polygons, String> {
        let point = |point: &Point| match point.x.to_i64().zip(point.y.to_i64()) {
            Some((x, y)) => Ok(contour::Point::new(x, y)),
            None => Err(format!("the point {point} is not on the integer grid")),
        };
        let points = |points: &Vec<Point>| points.iter().map(point).collect::<Result<Vec<_>, _>>();
        let operand = |operand: &Geometry| {
            operand.polygons.iter().map(|rings| rings.iter().map(points).collect()).collect()
        };
        Ok(Polygons {
            shape: self.shape,
            operands: self.operands.iter().map(operand).collect::<Result<_, String>>()?,
            points: points(&self.points_to_locate().to_vec())?,
            ..Polygons::default()
        })
    }

    pub(crate) fn rings(&self) -> impl Iterator<Item = &Vec<Point>> + Clone {
        self.operands.iter().flat_map(Geometry::rings)
    }

    pub(crate) fn rings_mut(&mut self) -> impl Iterator<Item = &mut Vec<Point>> {
        self.operands.iter_mut().flat_map(|it| it.polygons.iter_mut().flatten())
    }

    /// Its lines and points.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &Vec<Point>> + Clone {
        self.operands.iter().flat_map(|it| &it.lines)
    }

    pub(crate) fn lines_mut(&mut self) -> impl Iterator<Item = &mut Vec<Point>> {
        self.operands.iter_mut().flat_map(|it| &mut it.lines)
    }

    /// Its rings, lines and points.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Vec<Point>> + Clone {
        self.operands.iter().flat_map(Geometry::paths)
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = [&Point; 2]> + Clone {
        self.operands.iter().flat_map(Geometry::edges)
    }

    pub(crate) fn points_to_locate(&self) -> &[Point] {
        if let Parameter::Points(points) = &self.parameter { points } else { &[] }
    }

    /// Its operands, and a box as one more.
    pub(crate) fn figures(&self) -> Cow<'_, [Geometry]> {
        match self.parameter.region() {
            Some(region) => self.operands.iter().cloned().chain([region]).collect(),
            None => Cow::Borrowed(&self.operands),
        }
    }

    /// The vertices, the points to locate and the corners of a box.
    pub(crate) fn all_points(&self) -> impl Iterator<Item = &Point> + Clone {
        self.paths().flatten().chain(self.parameter.points())
    }

    pub(crate) fn vertices(&self) -> usize {
        self.paths().map(Vec::len).sum()
    }

    pub(crate) fn size(&self) -> Size {
        let runs = self.operands.iter().map(|it| it.paths().map(Vec::len).sum());
        Size {
            runs: runs.max().unwrap_or(0),
            coord: Bounds::of(self.all_points()).magnitude().ceil() as u64,
        }
    }

    pub(crate) fn edited(&self, edit: impl FnOnce(&mut Geometries)) -> Geometries {
        let mut case = self.clone();
        edit(&mut case);
        case
    }

    /// With each point moved, as doubles. `None` if one leaves their range. A length stays as it is.
    pub(crate) fn mapped(&self, map: impl Fn([f64; 2]) -> [f64; 2]) -> Option<Geometries> {
        self.clone().into_mapped(map)
    }

    pub(crate) fn into_mapped(mut self, map: impl Fn([f64; 2]) -> [f64; 2]) -> Option<Geometries> {
        for operand in &mut self.operands {
            operand.move_points(&map)?;
        }
        self.parameter = self.parameter.mapped(|point| Point::from_f64(map(point.to_f64())))?;
        Some(self)
    }

    /// The same, with a length scaled as the case is. It stays an integer or an `f32` if all else does.
    pub(crate) fn resized(&self, map: impl Fn([f64; 2]) -> [f64; 2]) -> Option<Geometries> {
        let mut case = self.mapped(map)?;
        let Some(length) = self.parameter.length() else { return Some(case) };
        let ratio = case.bounds().extent() / self.bounds().extent();
        // A move changes the extent by a rounding, and one point has none.
        if ratio.is_finite() && (ratio - 1.0).abs() > 1e-3 {
            let coords = Coords::narrowest(case.all_points().chain([&Point::new(length, length)]));
            case.parameter =
                Parameter::Length(Number::new(coords.nearest(length.to_f64() * ratio))?);
        }
        Some(case)
    }

    /// With its length changed, if it has one.
    pub(crate) fn with_length(&self, change: impl FnOnce(f64) -> f64) -> Option<Geometries> {
        let Some(length) = self.parameter.length() else { return Some(self.clone()) };
        let parameter = Parameter::Length(Number::new(change(length.to_f64()))?);
        Some(Geometries { parameter, ..self.clone() })
    }

    /// One of the eight turns and mirrors about the origin. Rings keep their direction.
    pub(crate) fn turned(&self, symmetry: u64) -> Option<Geometries> {
        let flipped = |at: f64, bit: u64| if symmetry & bit == 0 { at } else { 0.0 - at };
        let mut case = self.mapped(|[x, y]| {
            let [x, y] = [flipped(x, 1), flipped(y, 2)];
            if symmetry & 4 == 0 { [x, y] } else { [y, x] }
        })?;
        if symmetry.count_ones() % 2 == 1 {
            case.rings_mut().for_each(|ring| ring[1..].reverse());
        }
        Some(case)
    }

    /// Turns shells clockwise (1) or anticlockwise (-1), and holes the other way.
    pub(crate) fn orient(&mut self, shell_direction: i64) {
        let polygons = self.operands.iter_mut().flat_map(|it| &mut it.polygons);
        for (index, ring) in polygons.flat_map(|rings| rings.iter_mut().enumerate()) {
            if direction(ring) as i64 == if index == 0 { shell_direction } else { -shell_direction }
            {
                ring[1..].reverse();
            }
        }
    }

    /// Of the first operand: by the OGC rules if its rings have roles, and else by its windings.
    pub(crate) fn is_valid(&self) -> bool {
        match self.shape.has_roles() {
            true => self.check_ogc(0).is_ok(),
            false => self.operands[0].count_range().is_some_and(|[least, most]| most - least <= 1),
        }
    }

    /// That of its operands, and of a box.
    pub(crate) fn bounds(&self) -> Bounds {
        let own = Bounds::of(self.paths().flatten());
        match &self.parameter {
            Parameter::Box(corners) => own.joined(Bounds::of(corners)),
            _ => own,
        }
    }

    /// Off the grid, only a ring that touches itself nowhere is known to be weakly simple.
    pub(super) fn check_weakly_simple(&self) -> Result<(), Violation> {
        self.rings().try_for_each(|ring| check_ogc(&[vec![ring.clone()]]))
    }

    /// The polygons of a collection are judged one by one.
    pub(crate) fn check_ogc(&self, index: usize) -> Result<(), Violation> {
        let polygons = self.operands.get(index).map_or(&[][..], |it| &it.polygons);
        let together = if self.shape == OperandShape::Collection { 1 } else { usize::MAX };
        polygons.chunks(together).try_for_each(check_ogc)
    }
}

fn operand(sent: &SentOperand, keeps_lines: bool) -> (OperandShape, Geometry) {
    let mut geometry = sent.geometry();
    let are_rings = !keeps_lines && geometry.take_closed_lines_as_rings();
    if !are_rings {
        // A list of rings is a shell and its holes.
        geometry.polygons.push(std::mem::take(&mut geometry.rings));
    }
    let mut operand = geometry.with_lines();
    operand.polygons.iter_mut().for_each(|rings| rings.retain(|ring| !ring.is_empty()));
    operand.polygons.retain(|rings| !rings.is_empty());
    for ring in operand.polygons.iter_mut().flatten() {
        ring.truncate(ring.len() - usize::from(ring.len() > 1 && ring.first() == ring.last()));
    }
    let shape = match (operand.rings().count(), operand.polygons.len()) {
        (1, _) => OperandShape::Contour,
        _ if are_rings => OperandShape::Rings,
        _ if geometry.is_collection() => OperandShape::Collection,
        (_, 1) => OperandShape::Polygon,
        _ => OperandShape::Multipolygon,
    };
    operand.fill = if shape.has_roles() { Fill::Roles } else { Fill::NonZero };
    (shape, operand)
}
