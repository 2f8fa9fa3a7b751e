//! A subject's rings as sums of edges, in exact integers.

use std::cmp::Ordering;

use super::mistake::{Kind, Mistake};
use crate::contour::Point;
use crate::format::{Geometry, Vertex};
use crate::shape::Field;

pub(super) type Edge = (Point, Point);

/// An answer on a grid that is fine enough for all its vertices.
pub(super) struct Drawing {
    pub(super) polygons: Vec<Vec<Vec<Point>>>,
    pub(super) rings: Vec<Vec<Point>>,
    pub(super) lines: Vec<Vec<Point>>,
    /// The right region, on the same grid.
    pub(super) region: Field,
    /// How many of its steps make one of the contour's.
    pub(super) scale: i64,
}

impl Drawing {
    /// `wrong` is the kind of mistake for vertices that no grid can hold.
    pub(super) fn read(answer: &str, region: &Field, wrong: Kind) -> Result<Drawing, Mistake> {
        let unreadable =
            |why| Mistake::new(Kind::Unreadable, format!("not WKT or JSON rings: {why}"));
        let Geometry { polygons, rings, lines, .. } =
            Geometry::parse(answer).map_err(unreadable)?;
        let vertices = polygons.iter().flatten().chain(&rings).chain(&lines).flatten();
        let finest = vertices.max_by_key(|[x, y]| x.places.max(y.places));
        let places = finest.map_or(0, |[x, y]| x.places.max(y.places));
        let off_grid = |vertex: &Vertex| {
            let [x, y] = finest.filter(|_| places > 0).unwrap_or(vertex);
            Mistake::new(wrong, format!("the vertex ({x}, {y}) is off the grid"))
        };
        let point = |vertex: &Vertex| match vertex.map(|number| number.scaled(places)) {
            [Some(x), Some(y)] => Ok(Point::new(x, y)),
            _ => Err(off_grid(vertex)),
        };
        let paths = |paths: &Vec<Vec<Vertex>>| -> Result<Vec<Vec<Point>>, Mistake> {
            paths.iter().map(|path| path.iter().map(point).collect()).collect()
        };
        let scaled = 10_i64.checked_pow(places).and_then(|scale| {
            let enlarge =
                |p: Point| Some(Point::new(p.x.checked_mul(scale)?, p.y.checked_mul(scale)?));
            Some((scale, region.mapped(enlarge)?))
        });
        let (scale, region) = match (scaled, finest) {
            (Some(scaled), _) => scaled,
            (None, Some(vertex)) => return Err(off_grid(vertex)),
            (None, None) => unreachable!("with no vertex the scale is 1"),
        };
        let polygons = polygons.iter().map(paths).collect::<Result<_, _>>()?;
        Ok(Drawing { polygons, rings: paths(&rings)?, lines: paths(&lines)?, region, scale })
    }

    /// The contour's cell that holds a point of this grid.
    pub(super) fn cell(&self, point: Point) -> Point {
        Point::new(point.x.div_euclid(self.scale), point.y.div_euclid(self.scale))
    }
}

/// The sides of a ring, which closes itself.
pub(super) fn edges(ring: &[Point]) -> impl Iterator<Item = Edge> + Clone + '_ {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// An end of a slanted edge that no edges along the same line undo.
pub(super) fn loose_end(edges: impl Iterator<Item = Edge>) -> Option<Point> {
    let mut ends = Vec::new();
    for (from, to) in edges.filter(|(from, to)| from.x != to.x && from.y != to.y) {
        let (run, rise) = (from.x.abs_diff(to.x), from.y.abs_diff(to.y));
        let common = num_integer::gcd(run, rise);
        let slope = (run / common, rise / common, (from.x < to.x) == (from.y < to.y));
        ends.extend([((from, slope), 1), ((to, slope), -1)]);
    }
    ends.sort_unstable();
    let mut places = ends.chunk_by(|a, b| a.0 == b.0);
    places.find(|ends| ends.iter().map(|end| end.1).sum::<i64>() != 0).map(|ends| ends[0].0.0)
}

/// 1 for a clockwise triangle, -1 for an anticlockwise one, and 0 for a flat one.
pub(super) fn turn([a, b, c]: [Point; 3]) -> i64 {
    // A product of two differences needs 128 bits and a sign.
    let product = |x: i64, y: i64| {
        let size = u128::from(x.abs_diff(a.x)) * u128::from(y.abs_diff(a.y));
        (x.cmp(&a.x) as i64 * y.cmp(&a.y) as i64, size)
    };
    let ((left_sign, left), (right_sign, right)) = (product(c.x, b.y), product(b.x, c.y));
    match left_sign.cmp(&right_sign) {
        Ordering::Equal => left_sign * left.cmp(&right) as i64,
        unequal => unequal as i64,
    }
}
