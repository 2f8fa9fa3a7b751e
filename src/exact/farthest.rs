//! The vertex in a stretch of a line that is farthest from the stretch's chord, in doubles.
//!
//! The distance from an edge is a convex function, so it is greatest at a corner of a hull. A tree of
//! hulls therefore leads to that vertex, mostly in logarithmic time.

use std::collections::BinaryHeap;

use super::coarse_hull::{CoarseHull, Vector, distance_error, scaled, unit_scale};
use super::point::{Bounds, Point};
use super::predicates::squared_distance;

/// The vertices in a block of the lowest level.
const BLOCK: usize = 8;

pub(super) struct FarthestVertices {
    vertices: Vec<Vector>,
    /// The hulls of whole blocks. A block is twice as long as a block of the level below.
    levels: Vec<Vec<CoarseHull>>,
}

impl FarthestVertices {
    pub(super) fn new(line: &[Point]) -> FarthestVertices {
        let scale = unit_scale(Bounds::of(line));
        let vertices = Vec::from_iter(line.iter().map(|it| scaled(it, scale)));
        let blocks = vertices.chunks_exact(BLOCK).map(|it| CoarseHull::of(it.iter().copied()));
        let mut levels = vec![Vec::from_iter(blocks)];
        while let Some(top) = levels.last().filter(|top| top.len() > 1) {
            levels.push(top.chunks_exact(2).map(|pair| pair[0].joined(&pair[1])).collect());
        }
        // Slack that is mere rounding would keep the search from ever passing over a tie.
        for hull in levels.iter_mut().flatten() {
            if hull.slack <= distance_error(&hull.corners) {
                hull.slack = 0.0;
            }
        }
        FarthestVertices { vertices, levels }
    }

    /// A vertex between these two that is farthest but for rounding, and of equal ones the last. There
    /// must be a vertex between them. `steps` counts the distances that are measured.
    pub(super) fn between(&self, start: usize, end: usize, steps: &mut usize) -> usize {
        let chord = [self.vertices[start], self.vertices[end]];
        // A part is a vertex or a block: the most that its squared distance can be, its first vertex and
        // its length. The bits of a positive double sort as the double does.
        let mut part = |first: usize, length: usize| {
            let (corners, slack) = self.corners(first, length);
            *steps += corners.len();
            let square = corners.iter().map(|&it| squared_distance(it, chord)).fold(0.0, f64::max);
            let most = if slack > 0.0 { (square.sqrt() + slack).powi(2) } else { square };
            (most.to_bits(), first, length)
        };
        let (mut parts, mut first) = (BinaryHeap::with_capacity(64), start + 1);
        while first < end {
            let longest = 1 << first.trailing_zeros().min((end - first).ilog2());
            let length = if longest < BLOCK { 1 } else { longest };
            parts.push(part(first, length));
            first += length;
        }
        loop {
            let (_, first, length) = parts.pop().expect("a block leaves its parts behind");
            if length == 1 {
                return first;
            }
            let shorter = if length == BLOCK { 1 } else { length / 2 };
            parts.extend((first..first + length).step_by(shorter).map(|it| part(it, shorter)));
        }
    }

    /// Those of a vertex or a block, with their slack.
    fn corners(&self, first: usize, length: usize) -> (&[Vector], f64) {
        if length == 1 {
            return (&self.vertices[first..=first], 0.0);
        }
        let hull = &self.levels[(length / BLOCK).ilog2() as usize][first / length];
        (&hull.corners, hull.slack)
    }
}
