//! `fill`: the region that an operand fills.

use super::oracle::{AnswerType, Question};
use super::region::ExpectedRegion;

const WANTED: &str = "the region that it fills";

pub(super) const QUESTION: Question = Question::new(AnswerType::Region, WANTED, |asked| {
    Some(Box::new(ExpectedRegion::new(asked.region(0)?, asked)))
});
