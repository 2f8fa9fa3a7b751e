//! What a subject answers.

use super::mistake::{Kind, Mistake};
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

/// The most characters of a line that a finding keeps.
const KEPT_CHARACTERS: usize = 1 << 16;

/// An answer to any question, as the subject gave it.
#[derive(Clone, Debug)]
pub(crate) enum Response {
    Verdict(Answer),
    Line(String),
}

impl Response {
    pub(super) fn verdict(&self) -> Result<Answer, Mistake> {
        let is_among =
            |words: [&str; 3]| words.iter().any(|word| word.eq_ignore_ascii_case(self.line()));
        match *self {
            Response::Verdict(answer) => Ok(answer),
            _ if is_among(["valid", "true", "1"]) => Ok(true.into()),
            _ if is_among(["invalid", "false", "0"]) => Ok(false.into()),
            _ => Err(Mistake::new(Kind::Unreadable, "the answer must be valid or invalid")),
        }
    }

    /// Empty unless it is text.
    pub(super) fn line(&self) -> &str {
        if let Response::Line(line) = self { line } else { "" }
    }

    /// With as much detail as shows a mistake of this kind.
    pub(crate) fn text(&self, kind: Kind) -> String {
        match (self, kind) {
            (Response::Line(line), _) => line.chars().take(KEPT_CHARACTERS).collect(),
            (Response::Verdict(Answer::Valid(Some(area))), Kind::WrongArea) => {
                format!("area {area}")
            }
            (Response::Verdict(Answer::Invalid(Some(defect))), Kind::WrongWitness) => {
                defect.to_string()
            }
            (Response::Verdict(Answer::Valid(_)), _) => "valid".to_owned(),
            (Response::Verdict(_), _) => "invalid".to_owned(),
        }
    }
}
