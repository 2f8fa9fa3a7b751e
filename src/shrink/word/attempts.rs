//! Offering runs to the search.

use super::spelling::cancel_retracing;
use crate::contour::{Contour, Run};
use crate::shrink::search::Search;

impl Search<'_, Contour> {
    pub(super) fn runs(&self) -> &[Run] {
        self.best.runs()
    }

    /// Runs that overflow are no word.
    pub(super) fn attempt_runs(&mut self, runs: Vec<Run>) -> bool {
        let Ok(word) = Contour::new(runs) else {
            self.charge();
            return false;
        };
        self.attempt(word)
    }

    /// Tries the candidate with all retracing cancelled, then as it is.
    pub(super) fn attempt_spellings(&mut self, runs: Vec<Run>) -> bool {
        let reduced = cancel_retracing(&runs);
        (reduced != runs && self.attempt_runs(reduced)) || self.attempt_runs(runs)
    }
}
