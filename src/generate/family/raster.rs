//! Bitmaps whose cells meet at corners.

use crate::generate::{Dice, bitmap::Bitmap, case::Shape};

/// Independent cells, or a chessboard with a few squares wrong.
pub(super) fn noise(dice: &mut Dice, size: usize) -> Shape {
    let chessboard = dice.one_in(4);
    let mut bitmap = Bitmap::with_cells(dice, if chessboard { size * 2 / 3 } else { size } + 1);
    let chance = if chessboard { dice.below(20) } else { dice.within(30..=75) };
    bitmap.paint(|x, y| dice.percent(chance) != (chessboard && (x + y) % 2 == 0));
    bitmap.outline(dice, 1)
}

/// A block with diagonal chains of holes. A chain that reaches the rim notches it, and then its
/// next hole touches the shell.
pub(super) fn holes(dice: &mut Dice, size: usize) -> Shape {
    let side = (size * 2).isqrt().max(3);
    let (width, height) = (side + dice.index(2), side + dice.index(2));
    let mut bitmap = Bitmap::new(width, height);
    bitmap.paint(|_, _| true);
    let (mut x, mut y) = (1, 1);
    for _ in 0..size / 3 + 1 {
        bitmap.set(bitmap.cell(x, y), false);
        let mut diagonal = |at: usize, end: usize| {
            at.checked_add_signed(dice.pick(&[-1, 1])).filter(|&next| next < end)
        };
        (x, y) = match diagonal(x, width).zip(diagonal(y, height)) {
            Some(next) if !dice.one_in(4) => next,
            _ => (1 + dice.index(width - 2), 1 + dice.index(height - 2)),
        };
    }
    let thickness = dice.pick(&[1, 1, 3]);
    bitmap.outline(dice, thickness)
}
