//! From a region's corners to its components, shells and holes, in O(r log r) with no recursion.
//!
//! Where two cells meet only at a corner, a walk along the border stays with its own cell. So each
//! walk belongs to one component. A walk that passes such a pinch twice is cut there, which leaves
//! simple rings.

use std::collections::BTreeMap;

use super::field::Field;
use crate::contour::{Axis, Point, Run};

/// A border that visits no point twice, with the interior on its right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring {
    corners: Vec<Point>,
}

/// Cells that are joined by their edges.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// The outer border, clockwise.
    pub shell: Ring,
    /// Anticlockwise, in the order of their starts. They may touch the shell or each other at corners.
    pub holes: Vec<Ring>,
}

impl Ring {
    fn new(mut corners: Vec<Point>) -> Ring {
        let least = (0..corners.len()).min_by_key(|&index| corners[index]).unwrap_or(0);
        corners.rotate_left(least);
        Ring { corners }
    }

    /// Each corner once, from the start.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }

    pub(super) fn into_corners(self) -> Vec<Point> {
        self.corners
    }

    /// The lowest of its westernmost corners.
    pub fn start(&self) -> Point {
        self.corners[0]
    }

    /// Its sides, from the start.
    pub fn runs(&self) -> impl Iterator<Item = Run> + '_ {
        let ends = self.corners.iter().cycle().skip(1);
        self.corners.iter().zip(ends).map(|(from, to)| {
            let axis = if from.x == to.x { Axis::Y } else { Axis::X };
            Run::between(axis, from.on(axis), to.on(axis))
        })
    }

    fn is_shell(&self) -> bool {
        self.corners[0].x == self.corners[1].x
    }
}

/// A corner of the border. A pinch is two.
#[derive(Clone, Copy)]
struct Node {
    at: Point,
    /// Positive where the border leaves by its vertical side.
    weight: i8,
    /// The other end of its horizontal side. The other end of its vertical side is its index ^ 1.
    across: usize,
}

/// The components of a region, in the order of their starts.
pub(crate) fn components(region: &Field) -> Vec<Component> {
    let nodes = nodes(region);
    let mut owners: Vec<Option<usize>> = vec![None; nodes.len()];
    let mut parts: Vec<(Option<Ring>, Vec<Ring>)> = Vec::new();
    // The horizontal sides that the sweep line crosses: by y, their western nodes.
    let mut crossed: BTreeMap<i64, usize> = BTreeMap::new();
    let mut tracer = Tracer { nodes: &nodes, trail: Vec::new(), depths: vec![None; nodes.len()] };
    for (index, node) in nodes.iter().enumerate() {
        if owners[index].is_none() {
            // A walk round a hole has its own component just below its first corner.
            let below = crossed.range(..node.at.y).next_back().filter(|_| node.weight < 0);
            let owner = below.and_then(|(_, &side)| owners[side]).unwrap_or_else(|| {
                parts.push((None, Vec::new()));
                parts.len() - 1
            });
            let (shell, holes) = &mut parts[owner];
            tracer.walk(
                index,
                |node| owners[node] = Some(owner),
                |ring| if ring.is_shell() { *shell = Some(ring) } else { holes.push(ring) },
            );
        }
        if node.across > index {
            crossed.insert(node.at.y, index);
        } else if crossed.get(&node.at.y) == Some(&node.across) {
            crossed.remove(&node.at.y);
        }
    }
    let finish = |(shell, mut holes): (Option<Ring>, Vec<Ring>)| {
        holes.sort_unstable_by_key(Ring::start);
        Component { shell: shell.expect("a component has an outer border"), holes }
    };
    parts.into_iter().map(finish).collect()
}

/// In ascending order. Of a pinch, the node that joins the side below comes first.
fn nodes(region: &Field) -> Vec<Node> {
    let copies = |&(at, weight): &(Point, i64)| {
        std::iter::repeat_n(
            Node { at, weight: weight as i8, across: 0 },
            weight.unsigned_abs() as usize,
        )
    };
    let mut nodes: Vec<Node> = region.corners().iter().flat_map(copies).collect();
    let mut by_rows: Vec<(i64, usize)> = nodes.iter().map(|node| node.at.y).zip(0..).collect();
    by_rows.sort_unstable();
    for side in by_rows.chunks_exact(2) {
        // At a pinch between north-west and south-east, it is the second node that joins the west.
        let [west, east] = [side[0].1, side[1].1]
            .map(|index| twin(&nodes, index).filter(|_| nodes[index].weight < 0).unwrap_or(index));
        (nodes[west].across, nodes[east].across) = (east, west);
    }
    nodes
}

struct Tracer<'a> {
    nodes: &'a [Node],
    trail: Vec<usize>,
    /// Where each node of the trail lies in it.
    depths: Vec<Option<usize>>,
}

impl Tracer<'_> {
    /// Follows the border from `start` until it is back there.
    fn walk(&mut self, start: usize, mut visit: impl FnMut(usize), mut emit: impl FnMut(Ring)) {
        let mut index = start;
        loop {
            visit(index);
            let node = self.nodes[index];
            match twin(self.nodes, index).and_then(|twin| self.depths[twin]) {
                // The pinch stays on the trail, as a corner of what is left.
                Some(depth) => emit(self.cut(depth + 1, Some(node.at))),
                None => {
                    self.depths[index] = Some(self.trail.len());
                    self.trail.push(index);
                }
            }
            index = if node.weight > 0 { index ^ 1 } else { node.across };
            if index == start {
                return emit(self.cut(0, None));
            }
        }
    }

    fn cut(&mut self, depth: usize, pinch: Option<Point>) -> Ring {
        let corners = self.trail.drain(depth..).map(|index| {
            self.depths[index] = None;
            self.nodes[index].at
        });
        Ring::new(corners.chain(pinch).collect())
    }
}

/// The other node of a pinch. The first ends a vertical side, so its index is odd.
fn twin(nodes: &[Node], index: usize) -> Option<usize> {
    (nodes[index].weight.abs() == 2).then(|| if index % 2 == 1 { index + 1 } else { index - 1 })
}
