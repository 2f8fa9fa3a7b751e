//! Cases as `geo_types` values.

use geo_types::{Coord, MultiPolygon, Polygon};

use crate::case::{Input, OperandShape};
use crate::exact;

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

fn coord(point: &exact::Point) -> Coord {
    point.to_f64().into()
}

/// The points to locate.
pub(super) fn points(case: &Input) -> Vec<Coord> {
    case.to_geometries().iter().flat_map(|case| &case.points).map(coord).collect()
}

pub(super) fn operand<G: Operand>(case: &Input, index: usize) -> G {
    // Closed here, since a ring that repeats its first point last would be taken for closed.
    let ring = |ring: &Vec<exact::Point>| ring.iter().chain(ring.first()).map(coord).collect();
    let polygon = |rings: &exact::Polygon| {
        Polygon::new(ring(&rings[0]), rings[1..].iter().map(ring).collect())
    };
    let case = case.to_geometries().expect("it was drawn as polygons");
    G::of(case.operands[index].polygons.iter().map(polygon).collect())
}

/// The case of these operands, with their coordinates cut to integers.
#[cfg(feature = "quickcheck")]
pub(super) fn case_of<G: Operand>(operands: &[&G]) -> crate::case::Polygons {
    use crate::case::Polygons;
    use crate::contour::Point;

    let ring = |ring: &geo_types::LineString| {
        ring.lines().map(|side| Point::new(side.start.x as i64, side.start.y as i64)).collect()
    };
    let rings = |polygon: &Polygon| {
        [polygon.exterior()].into_iter().chain(polygon.interiors()).map(ring).collect()
    };
    let operands =
        operands.iter().map(|operand| operand.parts().iter().map(rings).collect()).collect();
    Polygons { shape: shape::<G>(), operands, ..Polygons::default() }
}
