//! The distance from a point to the nearest of many edges, in doubles.

use std::cell::Cell;

use crate::exact::{Bounds, squared_distance};

pub(super) type Segment = [[f64; 2]; 2];

/// As a reach, it ends a search after the box that it is in.
pub(super) const DONE: f64 = -1.0;

/// Each box holds this many edges, or boxes of the level below.
const BRANCHES: usize = 8;

/// Edges that follow each other in a ring lie near each other, so their order makes the tree.
pub(super) struct EdgeTree {
    edges: Vec<Segment>,
    levels: Vec<Vec<Bounds>>,
    /// How many edges have been looked at.
    pub(super) work: Cell<u64>,
}

impl EdgeTree {
    pub(super) fn new(edges: Vec<Segment>) -> EdgeTree {
        let of_edges = |edges: &[Segment]| {
            edges.as_flattened().iter().copied().fold(Bounds::EMPTY, Bounds::with)
        };
        let mut levels = vec![Vec::from_iter(edges.chunks(BRANCHES).map(of_edges))];
        while let Some(top) = levels.last().filter(|top| top.len() > BRANCHES) {
            let of_boxes =
                |boxes: &[Bounds]| boxes.iter().copied().fold(Bounds::EMPTY, Bounds::joined);
            levels.push(top.chunks(BRANCHES).map(of_boxes).collect());
        }
        EdgeTree { edges, levels, work: Cell::new(0) }
    }

    /// `None` if some edge is within `least`.
    pub(super) fn clearance(&self, point: [f64; 2], least: f64) -> Option<f64> {
        let distance = self.nearest(point, least).map_or(f64::INFINITY, |(distance, _)| distance);
        Some(distance).filter(|&distance| distance > least)
    }

    /// The nearest edge with its distance, or any that is near enough. `None` if there is no edge.
    pub(super) fn nearest(&self, point: [f64; 2], enough: f64) -> Option<(f64, Segment)> {
        let mut nearest = (f64::INFINITY, None);
        self.search([point; 2], f64::INFINITY, |_, edge, reach| {
            let square = squared_distance(point, edge);
            if square < nearest.0 {
                nearest = (square, Some(edge));
                *reach = if square <= enough * enough { DONE } else { square };
            }
        });
        Some((nearest.0.sqrt(), nearest.1?))
    }

    /// Visits at least the edges whose boxes are within reach of this one's, each with its number.
    /// The reach is squared, and `visit` may lower it.
    pub(super) fn search(
        &self,
        edge: Segment,
        mut reach: f64,
        mut visit: impl FnMut(usize, Segment, &mut f64),
    ) {
        self.search_box(self.levels.len(), 0, &box_of(edge), &mut reach, &mut visit);
    }

    /// Level 0 has the edges themselves.
    fn search_box(
        &self,
        level: usize,
        index: usize,
        near: &Bounds,
        reach: &mut f64,
        visit: &mut impl FnMut(usize, Segment, &mut f64),
    ) {
        let first = index * BRANCHES;
        if level == 0 {
            for (&edge, number) in self.edges[first..].iter().take(BRANCHES).zip(first..) {
                if squared_gap(&box_of(edge), near) <= *reach || *reach == DONE {
                    visit(number, edge, reach);
                }
            }
            return self.work.set(self.work.get() + BRANCHES as u64);
        }
        let (mut boxes, mut count) = ([(0.0, 0); BRANCHES], 0);
        for (bounds, child) in self.levels[level - 1][first..].iter().take(BRANCHES).zip(first..) {
            boxes[count] = (squared_gap(bounds, near), child);
            count += usize::from(boxes[count].0 <= *reach);
        }
        // The nearest comes first, and mostly lowers the reach so far that the order of the rest is idle.
        let nearest = (0..count).min_by_key(|&it| boxes[it].0.to_bits());
        boxes.swap(0, nearest.unwrap_or(0));
        for &(gap, child) in &boxes[..count] {
            if gap <= *reach {
                self.search_box(level - 1, child, near, reach, visit);
            }
        }
    }
}

fn box_of([a, b]: Segment) -> Bounds {
    Bounds { min: a, max: a }.with(b)
}

fn squared_gap(a: &Bounds, b: &Bounds) -> f64 {
    let larger = |a: f64, b: f64| if a > b { a } else { b };
    let gap =
        |axis: usize| larger(larger(a.min[axis] - b.max[axis], b.min[axis] - a.max[axis]), 0.0);
    gap(0) * gap(0) + gap(1) * gap(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_nearest_of_all_edges() {
        let spiral = |step: i32| {
            [f64::from(step).cos(), f64::from(step).sin()].map(|it| it * f64::from(step))
        };
        let edges = Vec::from_iter((0..700).map(|step| [spiral(step), spiral(step + 1)]));
        let tree = EdgeTree::new(edges.clone());
        for point in (-40..40).map(|it| [f64::from(it) * 19.3, f64::from(it * it) - 600.0]) {
            let nearest = edges
                .iter()
                .map(|&edge| squared_distance(point, edge).sqrt())
                .fold(f64::MAX, f64::min);
            assert_eq!(tree.clearance(point, 0.5), Some(nearest).filter(|&it| it > 0.5));
        }
    }
}
