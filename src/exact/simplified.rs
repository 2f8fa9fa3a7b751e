//! One right answer to `simplify`, by the method of Douglas and Peucker.

use super::geometry::Geometry;
use super::number::Number;
use super::point::Point;
use super::predicates::{is_farther_than, squared_distance};

/// A ring keeps its first vertex, and no line is left without a length.
pub(crate) fn simplified(operand: &Geometry, tolerance: Number) -> Geometry {
    let mut answer = operand.clone();
    for ring in answer.polygons.iter_mut().flatten() {
        ring.extend(ring.first().copied());
        *ring = kept(ring, tolerance, 3);
        ring.pop();
    }
    for line in answer.lines.iter_mut().filter(|line| line.len() > 2) {
        *line = kept(line, tolerance, if line.first() == line.last() { 2 } else { 1 });
    }
    answer
}

/// With at least so many edges, if it has them.
fn kept(line: &[Point], tolerance: Number, fewest_edges: usize) -> Vec<Point> {
    let mut is_kept = vec![false; line.len()];
    (is_kept[0], is_kept[line.len() - 1]) = (true, true);
    let (mut stretches, mut edges) = (vec![(0, line.len() - 1)], 1);
    while let Some((start, end)) = stretches.pop() {
        let chord = [&line[start], &line[end]];
        let is_needed = |&index: &usize| {
            edges < fewest_edges || is_farther_than(&line[index], chord, tolerance)
        };
        let distance =
            |&index: &usize| squared_distance(line[index].to_f64(), chord.map(|it| it.to_f64()));
        let farthest =
            (start + 1..end).filter(is_needed).max_by(|a, b| distance(a).total_cmp(&distance(b)));
        if let Some(index) = farthest {
            (is_kept[index], edges) = (true, edges + 1);
            stretches.extend([(start, index), (index, end)]);
        }
    }
    line.iter().zip(is_kept).filter(|&(_, is_kept)| is_kept).map(|(point, _)| *point).collect()
}
