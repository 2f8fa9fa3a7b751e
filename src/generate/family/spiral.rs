//! A corridor, one cell wide, that winds outwards.

use crate::contour::{Direction, RunMerger};
use crate::generate::choices::Choices;
use crate::generate::shape::Shape;

pub(super) fn draw(choices: &mut Choices, size: usize) -> Shape {
    // With a pitch of 1 the coils share their walls. With 2 there is a gap between them.
    let pitch = choices.pick(&[1..=1, 2..=2, 1..=3].each_ref()).clone();
    // The length of each leg, from the middle of one corner cell to the middle of the next.
    let mut legs: Vec<u64> = Vec::with_capacity(size / 2 + 2);
    for leg in 0..(size / 2).max(2) {
        let inner = leg.checked_sub(2).map_or(0, |before| legs[before]);
        legs.push(inner + choices.within(pitch.clone()));
    }
    let last = legs.len() - 1;
    let heading = |leg: usize| Direction::Right.turned(leg);
    let mut merger = RunMerger::default();
    for (leg, &length) in legs.iter().enumerate() {
        merger.go(heading(leg), length + 1);
    }
    merger.go(heading(last + 1), 1);
    for (leg, &length) in legs.iter().enumerate().rev() {
        merger.go(heading(leg).opposite(), length - u64::from(leg != 0 && leg != last));
    }
    merger.go(Direction::Up, 1);
    Shape::valid(merger.into_runs(), legs.iter().sum::<u64>() + 1)
}
