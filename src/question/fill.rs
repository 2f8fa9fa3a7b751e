//! `fill`: the region that an operand fills.

use super::oracle::{AnswerType, Oracles, Question};
use super::region::{ExactRegion, expected_region};
use crate::exact::Operation;

pub(super) const QUESTION: Question = Question::new(
    AnswerType::Region,
    "the region that it fills",
    Oracles::Both(
        |asked| Some(expected_region(asked.region(0)?, asked)),
        |asked| ExactRegion::expected(asked, Operation::Union),
    ),
);
