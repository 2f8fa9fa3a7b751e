//! `union`, `intersection`, `difference` and `xor` of two operands.

use super::oracle::{AnswerType, Asked, Expected, Oracle, Question};
use super::region::ExpectedRegion;
use crate::case::Argument;

// With the first region counted once and the second twice, 3 is a cell of both.
pub(super) const UNION: Question = of_pairs("their union", |asked| overlay(asked, &[1, 2, 3]));
pub(super) const INTERSECTION: Question =
    of_pairs("their intersection", |asked| overlay(asked, &[3]));
pub(super) const DIFFERENCE: Question =
    of_pairs("the first less the second", |asked| overlay(asked, &[1]));
pub(super) const XOR: Question =
    of_pairs("what just one of them covers", |asked| overlay(asked, &[1, 2]));

const fn of_pairs(wanted: &'static str, oracle: Oracle) -> Question {
    Question { argument: Argument::Operand, ..Question::new(AnswerType::Region, wanted, oracle) }
}

fn overlay(asked: Asked, kept: &[i64]) -> Option<Box<dyn Expected>> {
    let both = asked.region(0)?.plus(2, &asked.region(1)?);
    Some(Box::new(ExpectedRegion::new(both.select(|code| kept.contains(&code))?, asked)))
}
