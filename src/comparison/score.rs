//! How each library did on one set.

use super::sets::SetKind;
use crate::case::TestCase;
use crate::judge::Kind;

/// The kinds of failure, as the tables group them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Wrong,
    /// It threw, died or flooded its output.
    Crash,
    /// It passed its limit of time or of memory.
    TimedOut,
}

impl Fault {
    pub(crate) fn of(kind: Kind) -> Fault {
        match kind {
            Kind::Crash | Kind::Panic | Kind::Flood => Fault::Crash,
            _ if kind.is_over_limit() => Fault::TimedOut,
            _ => Fault::Wrong,
        }
    }
}

pub(crate) struct SetResult {
    pub(crate) name: String,
    pub(crate) kind: SetKind,
    /// The cases that were sent to every library.
    pub(crate) cases: usize,
    /// Those that some library does not take.
    pub(crate) refused: usize,
    /// Those that there was no time for.
    pub(crate) unreached: usize,
    /// The cases that every library with a time got right. The times are of these.
    pub(crate) compared: usize,
    /// How often those were timed.
    pub(crate) rounds: usize,
    /// One for each entrant.
    pub(crate) scores: Vec<SetScore>,
}

#[derive(Default)]
pub(crate) struct SetScore {
    /// One for each kind that there was, from the commonest.
    pub(crate) failures: Vec<Failures>,
    pub(crate) skipped: usize,
    pub(crate) ungraded: usize,
    /// Whether all its right answers showed no work, as when a simplifier returns its operand.
    pub(crate) is_lazy: bool,
    /// `None` if it is lazy, if it is not right on half the cases, or if no case is compared.
    pub(crate) timing: Option<Timing>,
}

pub(crate) struct Failures {
    pub(crate) kind: Kind,
    pub(crate) count: usize,
    /// The smallest few, as the library got them.
    pub(super) examples: Vec<TestCase>,
    /// The index of the finding that shows them.
    pub(crate) finding: Option<usize>,
}

/// In nanoseconds for one case.
pub(crate) struct Timing {
    /// Over the cases, each with its median round.
    pub(crate) median: f64,
    /// Over the cases, in the median round. It includes pauses, such as those to collect garbage.
    pub(crate) mean: f64,
    /// Whether it includes the way to the library and back, since the library reports no time.
    pub(crate) is_round_trip: bool,
    /// Whether the library reports times that cannot be nanoseconds: next to none, or more than the round trips.
    pub(crate) is_implausible: bool,
    /// For each doubling of size: the mean vertices of a case, and its mean time.
    pub(crate) by_size: Vec<[f64; 2]>,
}

impl SetScore {
    pub(crate) fn of_fault(&self, fault: Fault) -> impl Iterator<Item = &Failures> {
        self.failures.iter().filter(move |it| Fault::of(it.kind) == fault)
    }

    pub(crate) fn count(&self, fault: Fault) -> usize {
        self.of_fault(fault).map(|it| it.count).sum()
    }

    pub(crate) fn no_answer(&self) -> usize {
        self.count(Fault::Crash) + self.count(Fault::TimedOut) + self.skipped
    }

    /// The cases with a wrong answer or with none.
    pub(crate) fn failed(&self) -> usize {
        self.count(Fault::Wrong) + self.no_answer()
    }
}

impl SetResult {
    /// How many times as long as the fastest this entrant takes.
    pub(crate) fn ratio(&self, entrant: usize) -> Option<f64> {
        let mean = |score: &SetScore| Some(score.timing.as_ref()?.mean);
        Some(mean(&self.scores[entrant])? / self.scores.iter().filter_map(mean).reduce(f64::min)?)
    }
}
