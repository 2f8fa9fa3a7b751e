//! Cases as `geo_types` values.

use geo_types::{Coord, LineString, MultiPolygon, Polygon};

use crate::case::{OperandShape, Polygons};
use crate::contour::Point;

/// `geo_types::Polygon` or `geo_types::MultiPolygon`.
pub trait Operand: sealed::Operand + Clone + Send + Sync + 'static {}

impl Operand for Polygon {}
impl Operand for MultiPolygon {}

mod sealed {
    use geo_types::{LineString, MultiPolygon, Polygon};

    pub trait Operand {
        const IS_MULTI: bool;

        fn of(parts: Vec<Polygon>) -> Self;

        fn parts(&self) -> &[Polygon];
    }

    impl Operand for Polygon {
        const IS_MULTI: bool = false;

        fn of(mut parts: Vec<Polygon>) -> Polygon {
            parts.pop().unwrap_or_else(|| Polygon::new(LineString::new(Vec::new()), Vec::new()))
        }

        fn parts(&self) -> &[Polygon] {
            std::slice::from_ref(self)
        }
    }

    impl Operand for MultiPolygon {
        const IS_MULTI: bool = true;

        fn of(parts: Vec<Polygon>) -> MultiPolygon {
            MultiPolygon(parts)
        }

        fn parts(&self) -> &[Polygon] {
            &self.0
        }
    }
}

pub(super) fn shape<G: Operand>() -> OperandShape {
    if G::IS_MULTI { OperandShape::Multipolygon } else { OperandShape::Polygon }
}

pub(super) fn coord(case: &Polygons, point: Point) -> Coord {
    let Point { x, y } = case.sent_point(point).unwrap_or(point);
    Coord { x: x as f64, y: y as f64 }
}

pub(super) fn operand<G: Operand>(case: &Polygons, index: usize) -> G {
    // Closed here, since a ring that repeats its first point last would be taken for closed.
    let ring = |ring: &Vec<Point>| {
        LineString::from_iter(ring.iter().chain(ring.first()).map(|&point| coord(case, point)))
    };
    let polygon = |rings: &Vec<Vec<Point>>| {
        Polygon::new(ring(&rings[0]), rings[1..].iter().map(ring).collect())
    };
    G::of(case.operands[index].iter().map(polygon).collect())
}

/// The case of these operands, with their coordinates cut to integers.
#[cfg(feature = "quickcheck")]
pub(super) fn case_of<G: Operand>(operands: &[&G]) -> Polygons {
    let ring = |ring: &LineString| {
        ring.lines().map(|side| Point::new(side.start.x as i64, side.start.y as i64)).collect()
    };
    let rings = |polygon: &Polygon| {
        [polygon.exterior()].into_iter().chain(polygon.interiors()).map(ring).collect()
    };
    let operands =
        operands.iter().map(|operand| operand.parts().iter().map(rings).collect()).collect();
    Polygons { shape: shape::<G>(), operands, ..Polygons::default() }
}
