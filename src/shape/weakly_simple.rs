//! Whether a ring is weakly simple: it may touch and retrace itself, but its passes can be moved
//! apart so that none crosses another.
//!
//! The ring is drawn step by step, each in a lane among the earlier passes along its edge. The
//! lane is forced, except at and after a spike. There the search tries each in turn.

use std::collections::HashMap;

use super::polygon::edges;
use crate::contour::{Axis, Point};

/// On the grid of the ring's own coordinates.
const MOST_STEPS: usize = 1 << 16;

/// Anticlockwise from the east.
const WAYS: [(i64, i64); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

/// A unit edge, by its lesser end and its axis.
type UnitEdge = (Point, usize);

#[derive(Clone, Copy)]
struct Step {
    from: Point,
    /// An index of `WAYS`.
    way: usize,
}

impl Step {
    fn to(self) -> Point {
        Point::new(self.from.x + WAYS[self.way].0, self.from.y + WAYS[self.way].1)
    }

    fn edge(self) -> UnitEdge {
        (self.from.min(self.to()), self.way % 2)
    }
}

/// True only if a drawing was found. It gives up on a ring with very many steps or tangled spikes.
pub(crate) fn is_weakly_simple(ring: &[Point]) -> bool {
    let Some(steps) = steps(ring) else { return false };
    let mut drawing = Lanes { steps: &steps, passes: HashMap::new() };
    // For each step that is drawn, its lane and those that it has yet to try.
    let mut drawn: Vec<(usize, Vec<usize>)> = Vec::new();
    let mut lanes = vec![0];
    for _ in 0..16 * steps.len() + 4_000 {
        if drawn.len() == steps.len() && !lanes.is_empty() {
            return true;
        } else if let Some(lane) = lanes.pop() {
            drawing.along(drawn.len()).insert(lane, drawn.len());
            drawn.push((lane, lanes));
            lanes = drawing.open_lanes(drawn.len());
        } else if let Some((lane, untried)) = drawn.pop() {
            drawing.along(drawn.len()).remove(lane);
            lanes = untried;
        } else {
            break;
        }
    }
    false
}

/// With each coordinate replaced by its rank. They start on an edge with the fewest passes.
fn steps(ring: &[Point]) -> Option<Vec<Step>> {
    let lines = Axis::BOTH.map(|axis| {
        let mut lines = Vec::from_iter(ring.iter().map(|point| point.on(axis)));
        lines.sort_unstable();
        lines.dedup();
        lines
    });
    let ranked = |point: Point| {
        let [x, y] = Axis::BOTH
            .map(|axis| lines[axis as usize].partition_point(|&it| it < point.on(axis)) as i64);
        Point::new(x, y)
    };
    let mut steps = Vec::new();
    for (from, to) in edges(ring) {
        let (mut from, to) = (ranked(from), ranked(to));
        while from != to {
            let towards = ((to.x - from.x).signum(), (to.y - from.y).signum());
            let step = Step { from, way: WAYS.iter().position(|&way| way == towards)? };
            steps.push(step);
            from = step.to();
        }
        if steps.len() > MOST_STEPS {
            return None;
        }
    }
    let mut counts: HashMap<UnitEdge, usize> = HashMap::new();
    steps.iter().for_each(|step| *counts.entry(step.edge()).or_default() += 1);
    let start = (0..steps.len()).min_by_key(|&index| counts[&steps[index].edge()]);
    steps.rotate_left(start.unwrap_or(0));
    Some(steps)
}

struct Lanes<'a> {
    steps: &'a [Step],
    /// The steps along each edge, from bottom to top or from left to right.
    passes: HashMap<UnitEdge, Vec<usize>>,
}

/// What lies round a vertex.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    /// Room between the passes along the edge that leaves this way.
    Lane { way: usize, lane: usize },
    /// One of the two ends that meet here: that of the step before this one, and its own start.
    Joint(usize),
}

impl Lanes<'_> {
    fn along(&mut self, step: usize) -> &mut Vec<usize> {
        self.passes.entry(self.steps[step].edge()).or_default()
    }

    /// Anticlockwise.
    fn round(&self, vertex: Point) -> Vec<Slot> {
        let mut slots = Vec::new();
        for way in 0..WAYS.len() {
            let start = slots.len();
            slots.push(Slot::Lane { way, lane: 0 });
            let passes = self.passes.get(&Step { from: vertex, way }.edge());
            for (&step, lane) in passes.into_iter().flatten().zip(1..) {
                let joint = step + usize::from(self.steps[step].from != vertex);
                slots.extend([Slot::Joint(joint), Slot::Lane { way, lane }]);
            }
            if way == 1 || way == 2 {
                slots[start..].reverse();
            }
        }
        slots
    }

    /// Those that the next step can reach without crossing a joint. After the last step there is
    /// one if the ring can close.
    fn open_lanes(&self, next: usize) -> Vec<usize> {
        let is_closing = next == self.steps.len();
        let mut slots = self.round(self.steps[next - 1].to());
        let head = slots.iter().position(|&slot| slot == Slot::Joint(next)).unwrap_or(0);
        slots.rotate_left(head);
        let (mut lanes, mut inside) = (Vec::new(), Vec::new());
        for &slot in &slots[1..] {
            match slot {
                Slot::Joint(0) if is_closing && inside.is_empty() => return vec![0],
                Slot::Joint(0) => {}
                Slot::Joint(joint) if inside.last() == Some(&joint) => drop(inside.pop()),
                Slot::Joint(joint) => inside.push(joint),
                Slot::Lane { way, lane } => {
                    if !is_closing && inside.is_empty() && way == self.steps[next].way {
                        lanes.push(lane);
                    }
                }
            }
        }
        lanes
    }
}
