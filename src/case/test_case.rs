//! A word to test, with what is known of it beforehand.

use std::sync::Arc;

use super::input::{Input, SecondOperand, Size};
use super::polygons::Polygons;
use crate::contour::{Contour, Point};
use crate::format::Expectation;
use crate::shape::Polygon;

/// What a generator knows of its word without running any checker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Claim {
    /// The word is valid.
    Valid {
        /// Its area, unless a respelling moved its grid lines.
        area: Option<u128>,
    },
    /// The word is invalid.
    Invalid,
}

impl Claim {
    /// What still holds after grid lines have moved.
    pub(crate) fn without_area(self) -> Claim {
        match self {
            Claim::Valid { .. } => Claim::Valid { area: None },
            Claim::Invalid => Claim::Invalid,
        }
    }
}

impl From<Expectation> for Claim {
    fn from(expectation: Expectation) -> Claim {
        match expectation {
            Expectation::Valid { area } => Claim::Valid { area },
            Expectation::Invalid => Claim::Invalid,
        }
    }
}

/// One word to put to the subjects.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// The word.
    pub contour: Contour,
    /// The answer by construction, where there is one.
    pub claim: Option<Claim>,
    /// The name of its family, or of whatever else made it.
    pub family: &'static str,
    /// The file and line that it comes from, or that it is a mutation of.
    pub(crate) place: Option<String>,
    /// The other word, for a question about two.
    pub(crate) second: Option<SecondOperand>,
    /// In place of the words, for a question about polygons.
    pub(crate) polygons: Option<Arc<Polygons>>,
    /// Where a given word starts, and the rings that it was read from, if any.
    pub(crate) start: Point,
    pub(crate) rings: Option<Arc<Vec<Polygon>>>,
    /// What a subject with a memory has to be sent first.
    pub(crate) sequence: Vec<Input>,
}

impl Case {
    /// The family of a word that was given, and not generated.
    pub(crate) const INPUT: &str = "input";
    pub(crate) const FINDING: &str = "finding";
    pub(crate) const MUTATION: &str = "mutation";
    pub(crate) const EXHAUSTIVE: &str = "exhaustive";
    /// That of a word that stands in when a family has none within the domain.
    pub(crate) const STAND_IN: &str = "stand-in";

    pub(crate) fn new(contour: Contour, claim: Option<Claim>, family: &'static str) -> Case {
        Case {
            contour,
            claim,
            family,
            place: None,
            second: None,
            polygons: None,
            start: Point::ORIGIN,
            rings: None,
            sequence: Vec::new(),
        }
    }

    pub(crate) fn of(Input { contour, second, polygons }: Input, family: &'static str) -> Case {
        Case { second, polygons, ..Case::new(contour, None, family) }
    }

    pub(crate) fn input(&self) -> Input {
        Input {
            contour: self.contour.clone(),
            second: self.second.clone(),
            polygons: self.polygons.clone(),
        }
    }

    pub(crate) fn size(&self) -> Size {
        match self.second.is_some() || self.polygons.is_some() {
            true => self.input().size(),
            false => Size { runs: self.contour.runs().len(), coord: self.contour.bounds().reach() },
        }
    }

    /// The case with the grid lines of its operands moved alike, by a map that keeps their order.
    pub(crate) fn regridded(
        self,
        regrid: impl FnOnce(&Contour) -> Option<Contour>,
    ) -> Option<Case> {
        let operands = self.input();
        let Input { contour, second, polygons } =
            operands.moved_to(&regrid(&operands.joined()?)?)?;
        Some(Case { contour, second, polygons, claim: self.claim.map(Claim::without_area), ..self })
    }

    /// The word and its claim, as a line of a corpus file.
    pub(crate) fn to_line(&self) -> String {
        let word = &self.contour;
        match self.claim {
            None => word.to_string(),
            Some(Claim::Invalid) => format!("{word} # expect: invalid"),
            Some(Claim::Valid { area: None }) => format!("{word} # expect: valid"),
            Some(Claim::Valid { area: Some(area) }) => {
                format!("{word} # expect: valid, area {area}")
            }
        }
    }
}

impl From<Contour> for Case {
    fn from(contour: Contour) -> Case {
        Case::new(contour, None, Case::INPUT)
    }
}
