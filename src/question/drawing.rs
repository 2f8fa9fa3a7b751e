//! A subject's rings as sums of edges, in exact integers.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::answer::Response;
use super::mistake::{Kind, Mistake};
use crate::contour::{Axis, Point};
use crate::format::{Decimal, Geometry, Vertex};
use crate::shape::Field;

pub(super) type Edge = (Point, Point);

/// An answer on a grid that is fine enough for all its vertices.
pub(super) struct Drawing {
    pub(super) polygons: Vec<Vec<Vec<Point>>>,
    pub(super) rings: Vec<Vec<Point>>,
    pub(super) lines: Vec<Vec<Point>>,
    /// The right region, on the same grid.
    pub(super) region: Field,
    grid: Grid,
}

enum Grid {
    /// With this many decimal places.
    Uniform(u32),
    /// Where no uniform grid fits 64 bits: the coordinates in use on each axis, by rank. That
    /// keeps horizontal and vertical edges as they are, and bends slanted ones.
    Ranked([Vec<Coordinate>; 2]),
}

/// An integer, and a fraction in units of 10^-38.
type Coordinate = (i64, u128);

impl Grid {
    fn place(&self, vertex: &Vertex) -> Option<Point> {
        let [x, y] = [0, 1].map(|axis| match self {
            Grid::Uniform(places) => vertex[axis].scaled(*places),
            Grid::Ranked(lines) => {
                Some(lines[axis].binary_search(&vertex[axis].floor_and_rest()?).ok()? as i64)
            }
        });
        Some(Point::new(x?, y?))
    }

    /// `None` if a vertex does not fit.
    fn draw(self, geometry: &Geometry, region: &Field) -> Option<Drawing> {
        let paths = |paths: &Vec<Vec<Vertex>>| -> Option<Vec<Vec<Point>>> {
            paths
                .iter()
                .map(|path| path.iter().map(|vertex| self.place(vertex)).collect())
                .collect()
        };
        Some(Drawing {
            polygons: geometry.polygons.iter().map(paths).collect::<Option<_>>()?,
            rings: paths(&geometry.rings)?,
            lines: paths(&geometry.lines)?,
            region: region.mapped(|corner| self.place(&[corner.x, corner.y].map(Decimal::from)))?,
            grid: self,
        })
    }
}

impl Drawing {
    /// `wrong` is the kind of mistake for vertices that no grid can hold.
    pub(super) fn read(
        response: &Response,
        region: &Field,
        wrong: Kind,
    ) -> Result<Drawing, Mistake> {
        let geometry = response.geometry()?;
        let Geometry { polygons, rings, lines, .. } = &geometry;
        let vertices = || polygons.iter().flatten().chain(rings).chain(lines).flatten();
        let places = vertices().flatten().map(|number| number.places).max().unwrap_or(0);
        if let Some(drawing) = Grid::Uniform(places).draw(&geometry, region) {
            return Ok(drawing);
        }
        let lines = Axis::BOTH.map(|axis| {
            let theirs = vertices().filter_map(|vertex| vertex[axis as usize].floor_and_rest());
            let ours = region.corners().iter().map(|(corner, _)| (corner.on(axis), 0));
            Vec::from_iter(theirs.chain(ours).collect::<BTreeSet<Coordinate>>())
        });
        let drawing = Grid::Ranked(lines).draw(&geometry, region).filter(|_| response.is_lenient());
        drawing.ok_or_else(|| Mistake::new(wrong, "a vertex lies beyond the 64-bit coordinates"))
    }

    /// The contour's cell that holds a point of this grid.
    pub(super) fn cell(&self, point: Point) -> Point {
        let [x, y] = Axis::BOTH.map(|axis| match &self.grid {
            Grid::Uniform(places) => {
                let scale = 10_i64.checked_pow(*places).unwrap_or(i64::MAX);
                point.on(axis).div_euclid(scale)
            }
            Grid::Ranked(lines) => lines[axis as usize][point.on(axis) as usize].0,
        });
        Point::new(x, y)
    }

    /// Whether the sum of these edges is the same on this grid as in the answer. On a ranked one,
    /// each slanted edge must be undone by its very opposite.
    pub(super) fn is_faithful(&self, edges: impl Iterator<Item = Edge>) -> bool {
        if let Grid::Uniform(_) = self.grid {
            return true;
        }
        let mut net: BTreeMap<Edge, i64> = BTreeMap::new();
        for (from, to) in edges.filter(|(from, to)| from.x != to.x && from.y != to.y) {
            *net.entry((from.min(to), from.max(to))).or_default() += from.cmp(&to) as i64;
        }
        net.values().all(|&count| count == 0)
    }

    /// As [`turn`]. `None` if the triangle is too nearly flat to tell.
    pub(super) fn turn(&self, corners @ [a, b, c]: [Point; 3]) -> Option<i64> {
        let Grid::Ranked(lines) = &self.grid else { return Some(turn(corners)) };
        // With a horizontal or vertical side, the order of the coordinates decides.
        if edges(&corners).any(|(from, to)| from.x == to.x || from.y == to.y) {
            return Some(turn(corners));
        }
        let from_a = |point: Point, axis: Axis| {
            let [from, to] = [a, point].map(|it| lines[axis as usize][it.on(axis) as usize]);
            (i128::from(to.0) - i128::from(from.0)) as f64 + (to.1 as f64 - from.1 as f64) / 1e38
        };
        let pairs = [(c, b), (b, c)]
            .map(|(first, second)| (from_a(first, Axis::X), from_a(second, Axis::Y)));
        let cross = pairs[0].0 * pairs[0].1 - pairs[1].0 * pairs[1].1;
        let size: f64 = pairs.iter().map(|(x, y)| (x.abs() + 1.0) * (y.abs() + 1.0)).sum();
        (cross.abs() > 16.0 * f64::EPSILON * size).then(|| cross.signum() as i64)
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
fn turn([a, b, c]: [Point; 3]) -> i64 {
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
