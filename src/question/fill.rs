//! `fill`: the region that an operand fills.

use super::oracle::Question;
use super::region::ExpectedRegion;

pub(super) const QUESTION: Question =
    Question::new(|asked| Some(Box::new(ExpectedRegion::new(asked.region(0)?, asked))));
