//! A subject's rings as sums of edges, in exact integers.

use std::collections::{BTreeMap, BTreeSet};

use super::answer::Response;
use super::mistake::{Kind, Mistake};
use crate::case::{OperandShape, Polygons, Slant};
use crate::contour::{Axis, Point};
use crate::format::{Decimal, Geometry, Spelling, Vertex};
use crate::shape::{Edge, Field, edges, is_slanted, polygons_of, turn};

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
        slant: Option<Slant>,
        wrong: Kind,
    ) -> Result<Drawing, Mistake> {
        Drawing::of(response.geometry()?, region, slant, response.is_lenient())
            .ok_or_else(|| Mistake::new(wrong, "a vertex lies beyond the 64-bit coordinates"))
    }

    /// With the slant undone.
    pub(super) fn of(
        mut geometry: Geometry,
        region: &Field,
        slant: Option<Slant>,
        may_rank: bool,
    ) -> Option<Drawing> {
        if let Some(slant) = slant {
            for vertex in geometry.vertices_mut() {
                *vertex = slant.undo(*vertex)?;
            }
        }
        let Geometry { polygons, rings, lines, .. } = &geometry;
        let vertices = || polygons.iter().flatten().chain(rings).chain(lines).flatten();
        let places = vertices().flatten().map(|number| number.places).max().unwrap_or(0);
        if let Some(drawing) = Grid::Uniform(places).draw(&geometry, region) {
            return Some(drawing);
        }
        let lines = Axis::BOTH.map(|axis| {
            let theirs = vertices().filter_map(|vertex| vertex[axis as usize].floor_and_rest());
            let ours = region.corners().iter().map(|(corner, _)| (corner.on(axis), 0));
            Vec::from_iter(theirs.chain(ours).collect::<BTreeSet<Coordinate>>())
        });
        Grid::Ranked(lines).draw(&geometry, region).filter(|_| may_rank)
    }

    pub(super) fn is_on_integers(&self) -> bool {
        matches!(self.grid, Grid::Uniform(0))
    }

    pub(super) fn is_uniform(&self) -> bool {
        matches!(self.grid, Grid::Uniform(_))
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
        self.is_uniform() || slanted_edges_cancel(edges)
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

/// An end of a slanted edge that no edges along the same line undo.
pub(super) fn loose_end(edges: impl Iterator<Item = Edge>) -> Option<Point> {
    let mut ends = Vec::new();
    for (from, to) in edges.filter(|&edge| is_slanted(edge)) {
        let (run, rise) = (from.x.abs_diff(to.x), from.y.abs_diff(to.y));
        let common = num_integer::gcd(run, rise);
        let slope = (run / common, rise / common, (from.x < to.x) == (from.y < to.y));
        ends.extend([((from, slope), 1), ((to, slope), -1)]);
    }
    ends.sort_unstable();
    let mut places = ends.chunk_by(|a, b| a.0 == b.0);
    places.find(|ends| ends.iter().map(|end| end.1).sum::<i64>() != 0).map(|ends| ends[0].0.0)
}

/// Whether each slanted edge is undone by its very opposite.
pub(super) fn slanted_edges_cancel(edges: impl Iterator<Item = Edge>) -> bool {
    let mut net: BTreeMap<Edge, i64> = BTreeMap::new();
    for (from, to) in edges.filter(|&edge| is_slanted(edge)) {
        *net.entry((from.min(to), from.max(to))).or_default() += from.cmp(&to) as i64;
    }
    net.values().all(|&count| count == 0)
}

/// A region as WKT, slanted as its case was.
pub(super) fn region_text(region: &Field, slant: Option<Slant>) -> String {
    let case = Polygons {
        shape: OperandShape::Multipolygon,
        operands: vec![polygons_of(region)],
        slant,
        ..Polygons::default()
    };
    case.line(Spelling::Wkt).unwrap_or_default()
}
