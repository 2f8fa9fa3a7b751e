//! A case on its way through a campaign, and the form in which each subject gets it.

use std::cell::OnceCell;

use crate::case::{Case, Claim, Operands, Size};
use crate::contour::Ranks;
use crate::subject::{Effort, Subject};

/// The subject that is blamed when the checkers refute a generator's answer.
pub(super) const CONSTRUCTION: &str = "construction";
/// The one that is blamed when they refute the answer written in a file.
pub(super) const EXPECTATION: &str = "expectation";

pub(super) struct Scheduled {
    pub(super) operands: Operands,
    pub(super) size: Size,
    pub(super) claim: Option<Claim>,
    pub(super) family: &'static str,
    pub(super) place: Option<String>,
    /// What a subject with a memory has to be sent first.
    pub(super) sequence: Vec<Operands>,
    pub(super) effort: Effort,
    /// Whether it was made to lie in the domain. That is checked only if it fails.
    pub(super) is_in_domain: bool,
    ranks: OnceCell<Ranks>,
    compressed: OnceCell<Operands>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    AsWritten,
    /// With each coordinate replaced by its rank, for a subject that pays by the step or the cell.
    Compressed,
}

impl Scheduled {
    pub(super) fn new(case: Case, effort: Effort) -> Scheduled {
        let Case { contour, second, polygons, claim, family, place, sequence, .. } = case;
        let (operands, (ranks, compressed)) =
            (Operands { contour, second, polygons }, Default::default());
        Scheduled {
            size: operands.size(),
            operands,
            claim,
            family,
            place,
            sequence,
            effort,
            is_in_domain: false,
            ranks,
            compressed,
        }
    }

    /// A case of which nothing is known.
    pub(super) fn of(operands: Operands, effort: Effort) -> Scheduled {
        Scheduled::new(Case::of(operands, Case::INPUT), effort)
    }

    /// Who is blamed if its claim is wrong.
    pub(super) fn claimant(&self) -> &'static str {
        if self.family == Case::INPUT { EXPECTATION } else { CONSTRUCTION }
    }

    /// Those of the first word, in the pair if there is one.
    pub(super) fn ranks(&self) -> &Ranks {
        self.ranks.get_or_init(|| {
            match self.operands.second.as_ref().and_then(|_| self.operands.joined()) {
                Some(joined) => Ranks::of(&joined),
                None => Ranks::of(&self.operands.contour),
            }
        })
    }

    pub(super) fn operands(&self, form: Form) -> &Operands {
        if form == Form::AsWritten {
            return &self.operands;
        }
        self.compressed.get_or_init(|| {
            let pair = self.operands.second.as_ref().and_then(|_| self.operands.narrowed(|_, _| 1));
            pair.unwrap_or_else(|| self.ranks().compress(&self.operands.contour).into())
        })
    }

    /// `None` if the subject cannot take it in any form.
    pub(super) fn form_for(&self, subject: &Subject) -> Option<Form> {
        let is_affordable = |&form: &Form| {
            subject.affords(self.operands(form), self.effort, form == Form::Compressed)
        };
        if !self.is_in_domain && !subject.admits(&self.operands) {
            return None;
        }
        [Form::AsWritten, Form::Compressed].into_iter().find(is_affordable)
    }
}
