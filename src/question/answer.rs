//! What a subject answers.

use super::mistake::{Kind, Mistake};
use super::tolerance::Tolerance;
use crate::check::{Defect, OverBudget, Verdict};
use crate::format::{Decimal, Geometry, pixels};
use crate::shape::polygons_of;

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
    Line(String, Reading),
}

/// How the numbers and geometry in a line are read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reading {
    Within(Tolerance),
    /// As the first release did: with no tolerance, and only what fits its grid. This tells
    /// whether an old finding was a false alarm.
    FirstRelease,
}

impl Response {
    pub(super) fn verdict(&self) -> Result<Answer, Mistake> {
        if let Response::Verdict(answer) = *self {
            return Ok(answer);
        }
        let is_among =
            |words: [&str; 3]| words.iter().any(|word| word.eq_ignore_ascii_case(self.line()));
        let equals = |count| self.is_lenient() && self.number().is_some_and(|it| it.equals(count));
        if is_among(["valid", "true", "1"]) || equals(1) {
            Ok(true.into())
        } else if is_among(["invalid", "false", "0"]) || equals(0) {
            Ok(false.into())
        } else {
            Err(Mistake::new(Kind::Unreadable, "the answer must be valid or invalid"))
        }
    }

    pub(super) fn number(&self) -> Option<Decimal> {
        self.read_number(self.line())
    }

    pub(crate) fn geometry(&self) -> Result<Geometry, Mistake> {
        if let Some(cells) = pixels::read(self.line()) {
            return Ok(Geometry::of_polygons(&polygons_of(&cells)));
        }
        let geometry = match self.is_lenient() {
            true => Geometry::parse_answer(self.line(), &|text| self.read_number(text)),
            false => Geometry::parse(self.line()),
        };
        geometry
            .map_err(|why| Mistake::new(Kind::Unreadable, format!("not WKT or JSON rings: {why}")))
    }

    fn read_number(&self, text: &str) -> Option<Decimal> {
        match self {
            Response::Line(_, Reading::Within(tolerance)) => {
                Some(Decimal::parse_rounded(text)?.snapped(tolerance.0))
            }
            _ => Decimal::parse(text),
        }
    }

    pub(super) fn is_lenient(&self) -> bool {
        !matches!(self, Response::Line(_, Reading::FirstRelease))
    }

    /// Empty unless it is text.
    pub(super) fn line(&self) -> &str {
        if let Response::Line(line, _) = self { line } else { "" }
    }

    /// With as much detail as shows a mistake of this kind.
    pub(crate) fn text(&self, kind: Kind) -> String {
        match (self, kind) {
            (Response::Line(line, _), _) => line.chars().take(KEPT_CHARACTERS).collect(),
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
