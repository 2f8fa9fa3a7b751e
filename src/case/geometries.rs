//! A case at exact coordinates, with edges at any angle.

use serde::{Deserialize, Serialize};

use super::polygons::{OperandShape, Polygons};
use super::size::Size;
use super::slant::Slant;
use crate::contour;
use crate::exact::{
    Bounds, Fill, Geometry, Number, Point, Polygon, Violation, check_ogc, direction,
};
use crate::format::{self, SentArgument, SentLine, SentOperand};
use crate::shape::{edges, is_slanted};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub(crate) struct Geometries {
    pub(crate) shape: OperandShape,
    /// One or two. A ring does not repeat its first point at its end. Rings with no roles are
    /// polygons of one ring each, and fill by the nonzero rule until a question says otherwise.
    pub(crate) operands: Vec<Geometry>,
    /// The points to locate.
    pub(crate) points: Vec<Point>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    shape: OperandShape,
    operands: Vec<Vec<Polygon>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    points: Vec<Point>,
}

impl From<Geometries> for Stored {
    fn from(Geometries { shape, operands, points }: Geometries) -> Stored {
        Stored { shape, operands: operands.into_iter().map(|it| it.polygons).collect(), points }
    }
}

impl TryFrom<Stored> for Geometries {
    type Error = &'static str;

    fn try_from(Stored { shape, operands, points }: Stored) -> Result<Geometries, &'static str> {
        let is_hollow = |rings: &Polygon| rings.is_empty() || rings.iter().any(Vec::is_empty);
        match operands.is_empty() || operands.iter().flatten().any(is_hollow) {
            true => Err("a case has no operand, a polygon no ring, or a ring no point"),
            false => Ok(Geometries { points, ..Geometries::new(shape, operands) }),
        }
    }
}

impl Geometries {
    pub(crate) fn new(shape: OperandShape, operands: Vec<Vec<Polygon>>) -> Geometries {
        let fill = if shape.has_roles() { Fill::Roles } else { Fill::NonZero };
        let operands =
            operands.into_iter().map(|polygons| Geometry { polygons, fill, lines: Vec::new() });
        Geometries { shape, operands: operands.collect(), points: Vec::new() }
    }

    /// With the coordinates that are sent. `None` if a slant takes one past 64 bits.
    pub(crate) fn of_polygons(case: &Polygons) -> Option<Geometries> {
        let operands = (0..case.operands.len()).map(|index| case.sent_operand(index));
        let points = case.points.iter().map(|&it| case.sent_point(it).map(Point::from));
        Some(Geometries {
            points: points.collect::<Option<_>>()?,
            ..Geometries::new(case.shape, operands.collect::<Option<_>>()?)
        })
    }

    /// A polygon of one ring has no roles, as a contour has none. Closed lines are rings with no
    /// roles too, unless it `keeps_lines`. The shape is that of the first operand.
    pub(crate) fn of_line(line: &SentLine, keeps_lines: bool) -> Geometries {
        let (shapes, operands): (Vec<_>, _) =
            line.operands.iter().map(|it| operand(it, keeps_lines)).unzip();
        let points = match &line.argument {
            SentArgument::Points(points) => points.clone(),
            SentArgument::None | SentArgument::Distance(_) => Vec::new(),
        };
        Geometries { shape: shapes.first().copied().unwrap_or_default(), operands, points }
    }

    pub(crate) fn of_geometry(written: &format::Geometry<Number>) -> Geometries {
        Geometries::of_line(&SentLine::of_operand(SentOperand::Geometry(written.clone())), false)
    }

    /// The case on the grid, or what keeps it off.
    pub(crate) fn to_polygons(&self) -> Result<Polygons, String> {
        let case = self.in_integers()?;
        let slanted = case.rings().flat_map(|ring| edges(ring)).find(|&edge| is_slanted(edge));
        slanted
            .map_or(Ok(case), |(from, to)| Err(format!("the edge from {from} to {to} is slanted")))
    }

    /// The case that `--place slant` would send as this one, if there is one.
    pub(super) fn to_slanted_polygons(&self) -> Option<Polygons> {
        let sent = self.in_integers().ok()?;
        let slant = Slant::of(
            sent.rings().flat_map(|ring| edges(ring)),
            &Vec::from_iter(sent.all_points()),
        )?;
        let upright = |it: contour::Point| {
            slant.undo([it.x.into(), it.y.into()]).map_or(it, |(point, _)| point)
        };
        Some(Polygons { slant: Some(slant), ..sent.mapped(upright) })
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
            points: points(&self.points)?,
            ..Polygons::default()
        })
    }

    pub(crate) fn rings(&self) -> impl Iterator<Item = &Vec<Point>> + Clone {
        self.operands.iter().flat_map(Geometry::rings)
    }

    pub(crate) fn rings_mut(&mut self) -> impl Iterator<Item = &mut Vec<Point>> {
        self.operands.iter_mut().flat_map(|it| it.polygons.iter_mut().flatten())
    }

    /// The vertices, and the points to locate.
    pub(crate) fn all_points(&self) -> impl Iterator<Item = &Point> + Clone {
        self.rings().flatten().chain(&self.points)
    }

    pub(crate) fn vertices(&self) -> usize {
        self.rings().map(Vec::len).sum()
    }

    pub(crate) fn size(&self) -> Size {
        let runs = self.operands.iter().map(|it| it.rings().map(Vec::len).sum());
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

    /// With each point moved, as doubles. `None` if one leaves their range.
    pub(crate) fn mapped(&self, map: impl Fn([f64; 2]) -> [f64; 2]) -> Option<Geometries> {
        let mut case = self.clone();
        let vertices =
            case.operands.iter_mut().flat_map(|it| it.polygons.iter_mut().flatten().flatten());
        for point in vertices.chain(&mut case.points) {
            *point = Point::from_f64(map(point.to_f64()))?;
        }
        Some(case)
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

    /// That of its operands.
    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::of(self.operands.iter().flat_map(Geometry::points))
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
    let mut operand = geometry.region(Point::from);
    operand.polygons.iter_mut().for_each(|rings| rings.retain(|ring| !ring.is_empty()));
    operand.polygons.retain(|rings| !rings.is_empty());
    for ring in operand.polygons.iter_mut().flatten() {
        ring.truncate(ring.len() - usize::from(ring.len() > 1 && ring.first() == ring.last()));
    }
    let lines = geometry.lines.iter().filter(|line| !line.is_empty());
    operand.lines = lines.map(|line| line.iter().copied().map(Point::from).collect()).collect();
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
