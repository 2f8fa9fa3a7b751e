//! What every question has: the cases that it takes, and an oracle for the right answer.

use serde::{Deserialize, Serialize};

use super::answer::Response;
use super::mistake::Grade;
use super::truth::Truth;
use crate::case::{Class, Operands};
use crate::shape::Field;

pub(crate) struct Question {
    pub(crate) takes_pairs: bool,
    /// The widest class on which it has an answer.
    pub(crate) widest_class: Class,
    pub(crate) default_class: Class,
    pub(crate) has_long_answers: bool,
    /// Whether an error that the subject lives through, or a line too many, is no finding.
    pub(crate) takes_any_output: bool,
    /// `None` if the answer is too intricate to work out.
    pub(crate) oracle: Oracle,
}

pub(super) type Oracle = for<'a> fn(Asked<'a>) -> Option<Box<dyn Expected + 'a>>;

impl Question {
    /// A question about the region of one closed word.
    pub(super) const fn new(oracle: Oracle) -> Question {
        Question {
            takes_pairs: false,
            widest_class: Class::Closed,
            default_class: Class::Closed,
            has_long_answers: true,
            takes_any_output: false,
            oracle,
        }
    }
}

/// The right answer to one case.
pub(crate) trait Expected {
    /// As a subject could have put it.
    fn text(&self) -> String;

    fn grade(&self, response: &Response) -> Grade;
}

/// Which windings count as filled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Rule {
    #[default]
    Nonzero,
    Evenodd,
}

/// A case, as an oracle sees it.
#[derive(Clone, Copy)]
pub(crate) struct Asked<'a> {
    pub(crate) operands: &'a Operands,
    /// Whether the first word is valid.
    pub(crate) truth: Truth,
    pub(crate) rule: Rule,
}

impl Asked<'_> {
    /// The cells that the operand with this index fills.
    pub(crate) fn region(&self, index: usize) -> Option<Field> {
        let (word, start) =
            self.operands.words().nth(index).filter(|(word, _)| word.is_closed())?;
        Field::of(word).mapped(|corner| corner.checked_add(start))?.select(|winding| {
            match self.rule {
                Rule::Nonzero => winding != 0,
                Rule::Evenodd => winding % 2 != 0,
            }
        })
    }
}
