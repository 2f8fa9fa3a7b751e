//! Small rectangles, joined into a tree by identities.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use crate::contour::{Direction, Point, Run, RunMerger, elbow};
use crate::generate::choices::Choices;
use crate::generate::graft::rectangle;
use crate::generate::shape::Shape;

/// For the rows of the paper's table: how many rectangles, and how long each identity is.
const PAPER: [[RangeInclusive<u64>; 2]; 3] =
    [[100..=200, 25..=50], [200..=300, 25..=50], [100..=200, 50..=100]];
/// The plane is cut into squares of this side, each with at most one rectangle. So none overlap.
const PLOT: i64 = 4;
/// A rectangle with its way there and back takes about this many runs.
const RUNS_EACH: usize = 7;

pub(super) fn draw(choices: &mut Choices, size: usize) -> Shape {
    let nearest = choices.magnitude(8);
    scatter(choices, (size / RUNS_EACH + 1) as u64, nearest..=2 * nearest + PLOT as u64)
}

pub(super) fn of_paper(choices: &mut Choices, row: usize) -> Shape {
    let [count, distance] = PAPER[row].clone();
    let count = choices.within(count);
    scatter(choices, count, distance)
}

/// No cell lies west of the start, so the result can be glued to the east side of anything.
fn scatter(choices: &mut Choices, count: u64, distance: RangeInclusive<u64>) -> Shape {
    let mut merger = RunMerger::default();
    let mut taken = HashSet::with_capacity(count as usize);
    // The rectangles between the start and the current point, and the runs that lead back through them.
    let mut branch: Vec<(Point, usize)> = Vec::new();
    let mut way_home: Vec<Run> = Vec::new();
    let (mut at, mut east, mut area) = (Point::ORIGIN, 0, 0);
    for placed in 0..count {
        while choices.one_in(4) {
            let Some((fork, depth)) = branch.pop() else { break };
            merger.extend(way_home.drain(depth..).rev());
            at = fork;
        }
        let plot = |point: Point| (point.x.div_euclid(PLOT), point.y.div_euclid(PLOT));
        let is_free = |point: &Point| point.x >= 0 && !taken.contains(&plot(*point));
        let corner = (0..32).map(|_| step_away(choices, at, &distance)).find(is_free);
        // Boxed in: leave for the empty east.
        let corner = if placed == 0 { at } else { corner.unwrap_or(Point::new(east + PLOT, at.y)) };
        taken.insert(plot(corner));
        east = east.max(corner.x);

        branch.push((at, way_home.len()));
        for leg in elbow(at, corner, choices.axis()) {
            merger.extend([leg]);
            way_home.push(leg.reversed());
        }
        let mut side = |from: i64| choices.within(1..=(PLOT - from.rem_euclid(PLOT)) as u64);
        let (width, height) = (side(corner.x), side(corner.y));
        area += width * height;
        // The next identity leaves from any corner. The other sides wait for the way home.
        let sides = rectangle(Direction::Up, height, width);
        let (now, later) = sides.split_at(choices.index(5));
        at = now.iter().fold(corner, |point, side| side.end(point));
        merger.extend(now.iter().copied());
        way_home.extend(later.iter().rev());
    }
    merger.extend(way_home.into_iter().rev());
    Shape::valid(merger.into_runs(), area)
}

fn step_away(choices: &mut Choices, from: Point, distance: &RangeInclusive<u64>) -> Point {
    let distance = choices.within(distance.clone());
    let dx = choices.offset(distance);
    Point::new(from.x + dx, from.y + (distance as i64 - dx.abs()) * choices.pick(&[1, -1]))
}
