//! Random walks.

use crate::contour::{Contour, Pen, Point, Run, elbow};
use crate::generate::{Claim, Dice, case::Shape, flaw};

/// Nobody knows the answer. Small ones are often valid; large ones hardly ever.
pub(super) fn closed(dice: &mut Dice, size: usize) -> Shape {
    let mut runs = wander(dice, size / 2);
    let mut way_back: Vec<Run> = runs.iter().rev().map(|run| run.reversed()).collect();
    match dice.below(3) {
        0 => dice.shuffle(&mut way_back),
        // Nearly the way it came, which leaves a few slivers.
        1 => {
            for _ in 0..dice.magnitude(4) {
                let at = dice.index(way_back.len());
                if at > 0 {
                    way_back.swap(at - 1, at);
                }
            }
        }
        _ => {
            runs.extend(wander(dice, size / 2));
            way_back = elbow(end(&runs), Point::ORIGIN, dice.axis()).collect();
        }
    }
    Shape::new(runs.into_iter().chain(way_back).collect::<Pen>().into_runs(), None)
}

/// Ends far from its start, or next to it, or off it on one axis alone.
pub(super) fn open(dice: &mut Dice, size: usize) -> Shape {
    let nearly = dice.one_in(2).then(|| flaw::gap(&closed(dice, size).contour, dice)).flatten();
    let mut runs = nearly.map_or_else(|| wander(dice, size), Contour::into_runs);
    if end(&runs) == Point::ORIGIN {
        runs.push(Run::new(dice.direction(), 1));
    }
    Shape::new(Pen::from_iter(runs).into_runs(), Some(Claim::Invalid))
}

fn wander(dice: &mut Dice, count: usize) -> Vec<Run> {
    let longest = dice.magnitude(6);
    let turns: &[usize] = dice.pick(&[&[1, 3][..], &[1, 1, 1, 3], &[1, 2, 3]]);
    let mut direction = dice.direction();
    let next = |_| {
        direction = direction.turned(dice.pick(turns));
        Run::new(direction, dice.within(1..=longest))
    };
    (0..count).map(next).collect()
}

fn end(runs: &[Run]) -> Point {
    runs.iter().fold(Point::ORIGIN, |point, run| run.end(point))
}
