//! The best word so far, the order that says what is better, and the budget.

use super::halving::take_by_halves;
use crate::contour::{Contour, Run};

/// What the test made of a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trial {
    Fails,
    Passes,
    /// It passes, and this kind of move has had enough time.
    MoveOn,
    /// Shrinking is to stop here.
    Stop,
}

/// Work is counted in runs, and each candidate costs this many more.
const OVERHEAD: u64 = 32;
/// The work for one word: a few seconds with the built-in checkers.
const BUDGET: u64 = 16_000_000;
/// The work that one pass may do without success, so that it cannot starve the later ones.
const PATIENCE: u64 = BUDGET / 8;

/// Fewer runs, then fewer steps, then earlier in the alphabet `rdlu`.
pub(crate) fn is_smaller(word: &Contour, than: &Contour) -> bool {
    size(word) < size(than)
}

pub(super) fn size(word: &Contour) -> (usize, u128, &[Run]) {
    (word.runs().len(), word.steps(), word.runs())
}

pub(super) struct Search<'a> {
    best: Contour,
    test: &'a mut dyn FnMut(&Contour) -> Trial,
    budget: u64,
    patience: u64,
}

impl<'a> Search<'a> {
    pub(super) fn new(start: Contour, test: &'a mut dyn FnMut(&Contour) -> Trial) -> Search<'a> {
        Search { best: start, test, budget: BUDGET, patience: PATIENCE }
    }

    pub(super) fn best(&self) -> &Contour {
        &self.best
    }

    pub(super) fn runs(&self) -> &[Run] {
        self.best.runs()
    }

    /// Runs a pass, and says whether it got to its end.
    pub(super) fn run(&mut self, pass: fn(&mut Search)) -> bool {
        self.patience = PATIENCE;
        if self.goes_on() {
            pass(self);
        }
        self.goes_on()
    }

    pub(super) fn goes_on(&self) -> bool {
        self.budget > 0 && self.patience > 0
    }

    /// Keeps the candidate if it is smaller and still fails.
    pub(super) fn attempt(&mut self, runs: Vec<Run>) -> bool {
        if !self.goes_on() {
            return false;
        }
        let candidate = Contour::new(runs).ok().filter(|word| is_smaller(word, &self.best));
        // A candidate that is not worth testing still had to be built.
        let work = match &candidate {
            Some(word) => word.runs().len() as u64 + OVERHEAD,
            None => 0,
        } + self.runs().len() as u64 / 16
            + 1;
        self.budget = self.budget.saturating_sub(work);
        self.patience = self.patience.saturating_sub(work);
        let Some(candidate) = candidate else { return false };
        match (self.test)(&candidate) {
            Trial::Fails => {
                self.best = candidate;
                self.patience = PATIENCE;
                return true;
            }
            Trial::Passes => {}
            Trial::MoveOn => self.patience = 0,
            Trial::Stop => self.budget = 0,
        }
        false
    }

    /// Tries the candidate with all retracing cancelled, then as it is.
    pub(super) fn attempt_spellings(&mut self, runs: Vec<Run>) -> bool {
        let reduced = cancel_retracing(&runs);
        (reduced != runs && self.attempt(reduced)) || self.attempt(runs)
    }

    /// Offers `cut` windows of halving width over `length` things. After a cut that worked, the
    /// same place is offered again, since other things have moved into it.
    pub(super) fn in_windows(
        &mut self,
        length: impl Fn(&Search) -> usize,
        mut cut: impl FnMut(&mut Search, usize, usize) -> bool,
    ) {
        let mut width = length(self);
        while width > 0 {
            let mut start = 0;
            while self.goes_on() && start + width <= length(self) {
                if !cut(self, start, start + width) {
                    // The last window ends at the end, wherever the stride falls.
                    let last = length(self) - width;
                    let next = start + if width <= 8 { 1 } else { width / 2 };
                    start = if start < last { next.min(last) } else { next };
                }
            }
            width = if width <= 8 { width - 1 } else { (width / 2).max(8) }.min(length(self));
        }
    }

    pub(super) fn by_halves(
        &mut self,
        amount: u64,
        mut take: impl FnMut(&mut Search, u64) -> bool,
    ) {
        take_by_halves(amount, |part| self.goes_on() && take(self, part));
    }
}

/// The word with no two runs in a row on one axis, and no empty run.
pub(super) fn cancel_retracing(runs: &[Run]) -> Vec<Run> {
    let mut reduced: Vec<Run> = Vec::with_capacity(runs.len());
    for mut run in runs.iter().copied() {
        if let Some(last) = reduced.pop_if(|last| last.direction.axis() == run.direction.axis()) {
            run = if last.direction == run.direction {
                Run::new(run.direction, last.length.saturating_add(run.length))
            } else {
                let longer = if last.length > run.length { last } else { run };
                Run::new(longer.direction, last.length.abs_diff(run.length))
            };
        }
        if run.length != 0 {
            reduced.push(run);
        }
    }
    reduced
}

/// The parts end to end. Runs that meet at a seam and go the same way become one; the spelling
/// elsewhere is left alone, since the failure may need it.
pub(super) fn join(parts: &[&[Run]]) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::with_capacity(parts.iter().map(|part| part.len()).sum());
    for part in parts {
        let Some((&first, rest)) = part.split_first() else { continue };
        push_merging(&mut runs, first);
        runs.extend(rest);
    }
    runs
}

pub(super) fn push_merging(runs: &mut Vec<Run>, run: Run) {
    let before = runs.pop_if(|last| last.direction == run.direction).map_or(0, |last| last.length);
    runs.push(Run::new(run.direction, before.saturating_add(run.length)));
}
