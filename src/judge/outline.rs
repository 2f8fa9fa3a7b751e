//! The edges of a geometry, held so that those near a place are quick to find.

use super::edge_tree::{DONE, EdgeTree, Segment};
use crate::exact::{
    Bounds, DISTANCE_ERROR, Geometry, Number, Point, edges, is_farther_than, line_edges, unit_scale,
};

/// With more paths than this, those that lie near each other are put side by side.
const FEW_PATHS: usize = 8;

/// A power of two that brings the coordinates of a case to under 1. No square then overflows, and a
/// distance in doubles is off by `DISTANCE_ERROR` at most.
#[derive(Clone, Copy)]
pub(super) struct Scale(pub(super) f64);

impl Scale {
    pub(super) fn of(bounds: Bounds) -> Scale {
        Scale(unit_scale(bounds))
    }

    pub(super) fn point(self, point: &Point) -> [f64; 2] {
        point.to_f64().map(|it| it * self.0)
    }

    pub(super) fn edge(self, [from, to]: [&Point; 2]) -> Segment {
        [self.point(from), self.point(to)]
    }
}

pub(crate) struct Outline<'a> {
    pub(super) edges: Vec<[&'a Point; 2]>,
    pub(super) scale: Scale,
    /// Of the same edges, scaled.
    pub(super) tree: EdgeTree,
}

impl<'a> Outline<'a> {
    /// The box holds it, and all that it will be asked about.
    pub(crate) fn new(geometry: &'a Geometry, bounds: Bounds) -> Outline<'a> {
        let (scale, rings) = (Scale::of(bounds), geometry.rings().count());
        let mut paths = Vec::from_iter(geometry.paths().enumerate().filter(|it| !it.1.is_empty()));
        if paths.len() > FEW_PATHS {
            paths.sort_by_cached_key(|(_, path)| z_order(&path[0], bounds));
        }
        let mut all = Vec::with_capacity(paths.iter().map(|it| it.1.len()).sum());
        for (index, path) in paths {
            if index < rings { all.extend(edges(path)) } else { all.extend(line_edges(path)) }
        }
        let tree = EdgeTree::new(all.iter().map(|&edge| scale.edge(edge)).collect());
        Outline { edges: all, scale, tree }
    }

    /// Whether the point is more than this far from every edge. It is exact.
    pub(crate) fn is_farther_than(&self, point: &Point, distance: f64) -> bool {
        let Some(exactly) = Number::new(distance) else { return false };
        let (reach, mut is_near) = (distance * self.scale.0 + DISTANCE_ERROR, false);
        self.tree.search([self.scale.point(point); 2], reach * reach, |number, _, reach| {
            if !is_near && !is_farther_than(point, self.edges[number], exactly) {
                (is_near, *reach) = (true, DONE);
            }
        });
        !is_near
    }

    /// About how far the point is from the nearest edge. That is infinite if there is none.
    pub(crate) fn distance(&self, point: &Point) -> f64 {
        let nearest = self.tree.nearest(self.scale.point(point), 0.0);
        nearest.map_or(f64::INFINITY, |(distance, _)| distance / self.scale.0)
    }
}

/// The bits of its two coordinates, taken in turn.
fn z_order(point: &Point, bounds: Bounds) -> u32 {
    let [x, y] = [0, 1].map(|axis| {
        ((point.to_f64()[axis] - bounds.min[axis]) / bounds.extent() * 65_535.0) as u32
    });
    (0..16).map(|bit| (x >> bit & 1 | (y >> bit & 1) << 1) << (2 * bit)).sum()
}
