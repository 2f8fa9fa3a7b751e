//! Settling what is true when opinions differ.
//!
//! A defect is a proof: one pass over the runs confirms it, whoever names it. Validity has no
//! such proof, and rests on the referees and on the generator.

use super::answer::Answer;
use super::mistake::Kind;
use crate::case::Claim;
use crate::check::Defect;
use crate::contour::Contour;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Truth {
    Valid,
    /// The defect is missing only when the generator alone vouches for one.
    Invalid(Option<Defect>),
    /// Every referee failed, and the generator does not know.
    Unknown,
}

impl Truth {
    /// `proof` is a confirmed defect. `acquittals` counts the referees that said valid.
    pub(crate) fn settle(proof: Option<Defect>, acquittals: usize, claim: Option<Claim>) -> Truth {
        match (proof, acquittals, claim) {
            (Some(defect), _, _) => Truth::Invalid(Some(defect)),
            // It takes two referees to overrule a generator that planted a defect.
            (None, 0 | 1, Some(Claim::Invalid)) => Truth::Invalid(None),
            (None, 0, None) => Truth::Unknown,
            (None, _, _) => Truth::Valid,
        }
    }

    /// How `answer` is wrong about `word`, if it is. `area` is asked for only if the word is valid.
    pub(crate) fn fault(
        self,
        answer: Answer,
        word: &Contour,
        area: impl FnOnce() -> u128,
    ) -> Option<Kind> {
        match (self, answer) {
            (Truth::Valid, Answer::Invalid(_)) => Some(Kind::FalseReject),
            (Truth::Invalid(_), Answer::Valid(_)) => Some(Kind::FalseAccept),
            (Truth::Valid, Answer::Valid(Some(got))) if got != area() => Some(Kind::WrongArea),
            (_, Answer::Invalid(Some(defect))) if !confirms(word, defect) => {
                Some(Kind::WrongWitness)
            }
            _ => None,
        }
    }
}

/// Whether the word really has this defect. Windings mean nothing in an open word.
pub(crate) fn confirms(word: &Contour, defect: Defect) -> bool {
    match defect {
        Defect::Open { end } => !word.is_closed() && end == word.end(),
        Defect::Inverted { cell, winding } => {
            word.is_closed() && winding < 0 && word.winding(cell) == winding
        }
        Defect::Overlap { cell, winding } => {
            word.is_closed() && winding > 1 && word.winding(cell) == winding
        }
    }
}
