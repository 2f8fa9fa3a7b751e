//! Shapes that are made of other shapes.

use super::{dense, sparse};
use crate::contour::{Pen, Point, backwards};
use crate::generate::{Claim, Dice, case::Shape, graft::excursion};

pub(super) fn draw(dice: &mut Dice, size: usize) -> Shape {
    let share = dice.index(size);
    glue(&dense::draw(dice, share), &sparse::draw(dice, size - share))
}

pub(super) fn of_paper(dice: &mut Dice, row: usize) -> Shape {
    glue(&dense::of_paper(dice, row), &sparse::of_paper(dice, row))
}

/// The paper's composition. The dense part starts at its east end, and the sparse part lies
/// east of its own start, so they cannot overlap.
fn glue(dense: &Shape, sparse: &Shape) -> Shape {
    let east = dense.contour.bounds().max.x;
    let start = dense.contour.vertices().position(|vertex| vertex.x == east).unwrap_or(0);
    let (head, tail) = dense.contour.runs().split_at(start);
    let pen: Pen = tail.iter().chain(head).chain(sparse.contour.runs()).copied().collect();
    let area = dense.area().zip(sparse.area()).map(|(first, second)| first + second);
    Shape::new(pen.into_runs(), Some(Claim::Valid { area }))
}

/// `solid` is valid and has an interior.
pub(super) fn reversed(solid: &Shape) -> Shape {
    Shape::new(backwards(solid.contour.runs()).collect(), Some(Claim::Invalid))
}

/// The second shape, or else the first again, added to the first or taken from it. Nobody knows
/// the answer.
pub(super) fn overlaid(dice: &mut Dice, first: &Shape, second: Option<&Shape>) -> Shape {
    let bounds = first.contour.bounds();
    let reach = dice.magnitude(bounds.width().max(bounds.height()) + 2) - 1;
    let offset = Point::new(dice.offset(reach), dice.offset(reach));
    let guest = second.unwrap_or(first).contour.runs();
    let guest = if dice.one_in(3) { backwards(guest).collect() } else { guest.to_vec() };
    let mut runs = first.contour.runs().to_vec();
    excursion(dice, Point::ORIGIN, offset, guest, &mut runs);
    Shape::new(Pen::from_iter(runs).into_runs(), None)
}
