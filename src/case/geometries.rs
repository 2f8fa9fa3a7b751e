//! A case at exact coordinates, with edges at any angle.

use super::polygons::{OperandShape, Polygons};
use super::slant::Slant;
use crate::contour;
use crate::exact::{Bounds, Fill, Geometry, Point, Violation, check_ogc};
use crate::format::{SentArgument, SentLine, SentOperand};
use crate::shape::{edges, is_slanted};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Geometries {
    pub(crate) shape: OperandShape,
    /// One or two. A ring does not repeat its first point at its end. Rings with no roles are
    /// polygons of one ring each, and fill by the nonzero rule until a question says otherwise.
    pub(crate) operands: Vec<Geometry>,
    /// The points to locate.
    pub(crate) points: Vec<Point>,
}

impl Geometries {
    pub(crate) fn new(
        shape: OperandShape,
        operands: Vec<Vec<crate::exact::Polygon>>,
    ) -> Geometries {
        let fill = if shape.has_roles() { Fill::Roles } else { Fill::NonZero };
        let operands =
            operands.into_iter().map(|polygons| Geometry { polygons, fill, lines: Vec::new() });
        Geometries { shape, operands: operands.collect(), points: Vec::new() }
    }

    /// With the coordinates that are sent. `None` if a slant takes one past 64 bits.
    #[cfg(any(test, feature = "fuzzing"))]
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

    /// That of its operands.
    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::of(self.operands.iter().flat_map(Geometry::points))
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
