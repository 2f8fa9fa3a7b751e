//! The words that a subject promises to handle.

use serde::{Deserialize, Serialize};

use crate::check::sweep;
use crate::contour::Contour;

/// A class of words. Each holds the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Class {
    /// Every word.
    Any,
    /// Words that return to their start.
    Closed,
    /// Closed words whose windings are all 0 or 1.
    Valid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Domain {
    pub(crate) class: Class,
    /// The most that the size of x or y may be.
    pub(crate) max_coord: u64,
    pub(crate) max_runs: usize,
}

impl Domain {
    pub(crate) const ALL: Domain =
        Domain { class: Class::Any, max_coord: u64::MAX, max_runs: usize::MAX };

    pub(crate) fn admits(&self, contour: &Contour) -> bool {
        contour.runs().len() <= self.max_runs
            && contour.bounds().reach() <= self.max_coord
            && match self.class {
                Class::Any => true,
                Class::Closed => contour.is_closed(),
                Class::Valid => sweep::check(contour).is_valid(),
            }
    }
}
