//! A random triangulation of a square of the lattice. Its triangles meet edge to edge.

use std::ops::Range;

use super::corners::{Corner, area};
use crate::generate::choices::Choices;

/// Each looks at all the triangles, so a large cut keeps most of its first edges.
const MOST_FLIPS: usize = 24;

/// It runs anticlockwise. Each corner has its x in the upper half and its y in the lower, so that
/// corners are quick to compare.
type Triangle = [u32; 3];

fn packed([x, y]: Corner) -> u32 {
    (x << 16 | y) as u32
}

fn unpacked(corner: u32) -> Corner {
    [corner >> 16, corner & 0xffff].map(i64::from)
}

/// The square is split at one random point after another, and then some edges are flipped.
pub(super) fn triangulation(side: i64, points: usize, choices: &mut Choices) -> Vec<[Corner; 3]> {
    let mut splits = Splits::of_square(side, points);
    for _ in 0..points {
        splits.split_at([(); 2].map(|()| choices.within(0..=side as u64) as i64));
    }
    let mut triangles = Vec::with_capacity(2 + 2 * points);
    triangles.extend(splits.nodes.iter().filter(|it| it.parts.is_empty()).map(|it| it.triangle));
    let mut signatures = Vec::from_iter(triangles.iter().map(|it| signature(it)));
    for _ in 0..triangles.len().min(MOST_FLIPS) {
        flip(&mut triangles, &mut signatures, choices);
    }
    triangles.into_iter().map(|it| it.map(unpacked)).collect()
}

/// Every triangle so far, in the order in which they were made. Those that were split lead to their
/// parts, so a point is found without looking at them all.
struct Splits {
    nodes: Vec<Node>,
    /// The triangles that have the present point, and then their parts.
    found: Vec<u32>,
}

struct Node {
    triangle: Triangle,
    parts: Range<u32>,
}

impl Splits {
    fn of_square(side: i64, points: usize) -> Splits {
        let [a, b, c, d] = [[0, 0], [side, 0], [side, side], [0, side]].map(packed);
        let mut nodes = Vec::with_capacity(2 + 5 * points);
        nodes.extend([[a, b, c], [c, d, a]].map(|triangle| Node { triangle, parts: 0..0 }));
        Splits { nodes, found: Vec::with_capacity(16) }
    }

    /// Each triangle that has the point, even at a corner, gives way to those from its sides to the point.
    fn split_at(&mut self, point: Corner) {
        self.found.clear();
        self.find(0..2, point);
        self.found.sort_unstable();
        for &number in &self.found {
            let (triangle, first) = (self.nodes[number as usize].triangle, self.nodes.len() as u32);
            let areas = areas_to(triangle, point);
            for side in (0..3).filter(|&side| areas[side] > 0) {
                let triangle = [triangle[side], triangle[(side + 1) % 3], packed(point)];
                self.nodes.push(Node { triangle, parts: 0..0 });
            }
            self.nodes[number as usize].parts = first..self.nodes.len() as u32;
        }
    }

    fn find(&mut self, among: Range<u32>, point: Corner) {
        for number in among {
            let Node { triangle, parts } = &self.nodes[number as usize];
            let [a, b, c] = areas_to(*triangle, point);
            if a | b | c < 0 {
                continue;
            } else if parts.is_empty() {
                self.found.push(number);
            } else {
                self.find(parts.clone(), point);
            }
            // No other triangle has a point that is inside this one.
            if a.min(b).min(c) > 0 {
                return;
            }
        }
    }
}

/// Those of the triangles from each side to the point.
fn areas_to(triangle: Triangle, point: Corner) -> [i64; 3] {
    let [a, b, c] = triangle.map(unpacked);
    [area([point, a, b]), area([point, b, c]), area([point, c, a])]
}

/// A bit for each corner, by its hash. A triangle has the bits of its edges, and of few others.
fn signature(corners: &[u32]) -> u64 {
    corners.iter().fold(0, |bits, corner| bits | 1 << (corner.wrapping_mul(0x9e37_79b9) >> 26))
}

/// Gives two neighbours their other diagonal. Splitting alone would keep the first one for good.
fn flip(triangles: &mut [Triangle], signatures: &mut [u64], choices: &mut Choices) {
    let (one, start) = (choices.index(triangles.len()), choices.index(3));
    let [a, b, c] = [0, 1, 2].map(|it| triangles[one][(start + it) % 3]);
    let wanted = signature(&[a, b]);
    let beyond = |(other, _): (usize, &u64)| {
        let corners = triangles[other];
        let at = (0..3).find(|&it| corners[it] == b && corners[(it + 1) % 3] == a)?;
        Some((other, corners[(at + 2) % 3]))
    };
    let mut likely = signatures.iter().enumerate().filter(|&(_, bits)| bits & wanted == wanted);
    let Some((other, d)) = likely.find_map(beyond) else { return };
    if [[c, a, d], [d, b, c]].iter().all(|it| area(it.map(unpacked)) > 0) {
        (triangles[one], triangles[other]) = ([c, a, d], [d, b, c]);
        (signatures[one], signatures[other]) = (signature(&[c, a, d]), signature(&[d, b, c]));
    }
}
