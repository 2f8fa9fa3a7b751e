//! One small shape, repeated. Whatever it has once at an x or a y, the whole has very many times.

use super::Family;
use crate::contour::{Direction, Pen, Run};
use crate::generate::{Dice, case::Shape};

pub(super) fn draw(dice: &mut Dice, size: usize) -> Shape {
    let family = dice.pick(&[Family::Dense, Family::Bitmap, Family::Holes, Family::Rings]);
    let tile_size = dice.magnitude(size.min(48) as u64 / 2) as usize;
    let tile = family.draw(dice, tile_size);
    let (bounds, slack) = (tile.contour.bounds(), dice.below(2));
    let up = Run::new(Direction::Up, bounds.height() + slack);
    let right = Run::new(Direction::Right, bounds.width() + slack);
    let diagonal = [up, right];
    let stride = dice.pick(&[&diagonal[..1], &diagonal[..1], &diagonal[1..], &diagonal]);

    let count = size / (tile.contour.runs().len() + stride.len()) + 1;
    let mut pen = Pen::default();
    pen.extend(tile.contour.runs().iter().copied());
    for _ in 1..count {
        pen.extend(stride.iter().chain(tile.contour.runs()).copied());
    }
    // Along one line the way back is one long run. On a diagonal it retraces the stairs.
    for _ in 1..count {
        pen.extend(stride.iter().rev().map(|run| run.reversed()));
    }
    Shape::valid(pen.into_runs(), tile.area().unwrap_or(0) as u64 * count as u64)
}
