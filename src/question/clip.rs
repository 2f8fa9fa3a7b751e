//! `clip`: the part of an operand that lies in a box.

use std::borrow::Cow;

use super::oracle::{AnswerType, Oracles, Question};
use super::region::ExactRegion;
use crate::case::Argument;
use crate::exact::Operation;

pub(super) const QUESTION: Question = Question::of_valid_polygons(
    Argument::Box,
    AnswerType::Region,
    "its part within `bounds`, which is [x0, y0, x1, y1]",
    Oracles::Exact(|asked| {
        let pieces = asked.conventions.returns.by_position();
        let mut region = ExactRegion::new(asked, Operation::Intersection, pieces);
        region.operands.extend(asked.case.parameter.region().map(Cow::Owned));
        Ok(Box::new(region))
    }),
);
