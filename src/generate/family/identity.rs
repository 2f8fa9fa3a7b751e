//! Closed words with no interior.

use super::walk;
use crate::contour::{Pen, Run, backwards};
use crate::generate::{Dice, case::Shape};

pub(super) fn draw(dice: &mut Dice, size: usize) -> Shape {
    let pen = if size >= 16 && dice.one_in(3) { commutator(dice, size) } else { tree(dice, size) };
    Shape::valid(pen.into_runs(), 0)
}

/// Goes out and comes back the same way, branching or not, and sometimes along one line.
fn tree(dice: &mut Dice, size: usize) -> Pen {
    let (longest, retreat) = (dice.magnitude(6), dice.pick(&[0, 25, 50]));
    let line = dice.one_in(4).then(|| dice.direction());
    let mut pen = Pen::default();
    let mut way_back: Vec<Run> = Vec::new();
    for _ in 0..size.div_ceil(2) {
        let direction = line.map_or(dice.direction(), |line| line.turned(dice.pick(&[0, 2])));
        let run = Run::new(direction, dice.within(1..=longest));
        pen.extend([run]);
        way_back.push(run.reversed());
        while !way_back.is_empty() && dice.percent(retreat) {
            pen.extend(way_back.pop());
        }
    }
    pen.extend(way_back.into_iter().rev());
    pen
}

/// Two loops, then each backwards in the same order. No run is undone by the next, so
/// cancelling spikes does not reveal that nothing is enclosed.
fn commutator(dice: &mut Dice, size: usize) -> Pen {
    let [first, second] = [(); 2].map(|()| walk::closed(dice, size / 4).contour.into_runs());
    first
        .iter()
        .chain(&second)
        .copied()
        .chain(backwards(&first))
        .chain(backwards(&second))
        .collect()
}
