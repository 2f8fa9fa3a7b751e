//! What a subject answers.

use crate::check::{Defect, OverBudget, Verdict};

/// A subject's answer. Whatever detail it gives is checked too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// Valid, with the area if the subject knows it.
    Valid(Option<u128>),
    /// Invalid, with a reason if the subject has one.
    Invalid(Option<Defect>),
    /// No answer. The case is counted as skipped.
    Skip,
}

impl From<bool> for Answer {
    fn from(valid: bool) -> Answer {
        if valid { Answer::Valid(None) } else { Answer::Invalid(None) }
    }
}

impl From<Verdict> for Answer {
    fn from(verdict: Verdict) -> Answer {
        match verdict {
            Verdict::Valid { area } => Answer::Valid(Some(area)),
            Verdict::Invalid(defect) => Answer::Invalid(Some(defect)),
        }
    }
}

impl<T: Into<Answer>> From<Option<T>> for Answer {
    fn from(answer: Option<T>) -> Answer {
        answer.map_or(Answer::Skip, T::into)
    }
}

impl<T: Into<Answer>> From<Result<T, OverBudget>> for Answer {
    fn from(answer: Result<T, OverBudget>) -> Answer {
        answer.ok().into()
    }
}
