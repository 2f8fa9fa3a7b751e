//! The distance from a point to the nearest of many edges, in doubles.

use std::cell::Cell;

use crate::exact::Bounds;

pub(super) type Segment = [[f64; 2]; 2];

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
        let mut nearest = f64::INFINITY;
        self.visit(self.levels.len(), 0, point, least * least, &mut nearest);
        Some(nearest.sqrt()).filter(|&distance| distance > least)
    }

    /// Looks inside one box. Level 0 has the edges themselves. Distances are squared.
    fn visit(&self, level: usize, index: usize, point: [f64; 2], least: f64, nearest: &mut f64) {
        if level == 0 {
            for &edge in self.edges.iter().skip(index * BRANCHES).take(BRANCHES) {
                *nearest = nearest.min(squared_distance(point, edge));
            }
            return self.work.set(self.work.get() + BRANCHES as u64);
        }
        let mut boxes = [(f64::INFINITY, 0); BRANCHES];
        let children = self.levels[level - 1].iter().enumerate().skip(index * BRANCHES);
        for (entry, (child, Bounds { min, max })) in boxes.iter_mut().zip(children) {
            let [x, y] =
                [0, 1].map(|axis| (min[axis] - point[axis]).max(point[axis] - max[axis]).max(0.0));
            *entry = (x * x + y * y, child);
        }
        boxes.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        for (distance, child) in boxes {
            if distance < *nearest && *nearest > least {
                self.visit(level - 1, child, point, least, nearest);
            }
        }
    }
}

pub(super) fn squared_distance(point: [f64; 2], [a, b]: Segment) -> f64 {
    let (along, to_point) = ([b[0] - a[0], b[1] - a[1]], [point[0] - a[0], point[1] - a[1]]);
    let dot = |u: [f64; 2], v: [f64; 2]| u[0] * v[0] + u[1] * v[1];
    let share = (dot(along, to_point) / dot(along, along).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    let away = [0, 1].map(|axis| to_point[axis] - share * along[axis]);
    dot(away, away)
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
