//! One-pass measures of a closed word. The harness audits the checkers with these, so no
//! checker may call them.

use super::point::Point;
use super::run::Direction;
use super::word::Contour;

impl Contour {
    /// How many times a closed word goes round `cell` clockwise.
    pub fn winding(&self, cell: Point) -> i64 {
        self.segments()
            .filter(|(_, start, _)| start.x <= cell.x)
            .map(|(_, start, end)| i64::from(cell.y < end.y) - i64::from(cell.y < start.y))
            .sum()
    }

    /// The sum of all windings modulo 2^128, by the shoelace formula. For a valid word that is
    /// its exact area.
    pub(crate) fn winding_sum(&self) -> u128 {
        self.segments().fold(0, |sum: u128, (run, start, _)| {
            let strip = (i128::from(start.y) * i128::from(run.length)) as u128;
            match run.direction {
                Direction::Right => sum.wrapping_add(strip),
                Direction::Left => sum.wrapping_sub(strip),
                Direction::Up | Direction::Down => sum,
            }
        })
    }

    /// Whether the windings add up to less than zero. A guess for areas past 2^127.
    pub(crate) fn is_mostly_anticlockwise(&self) -> bool {
        (self.winding_sum() as i128) < 0
    }
}
