//! One running instance of a subject, and what it can do with a case.

use std::cell::Cell;
use std::time::Duration;

use crate::case::Input;
use crate::judge::Kind;
use crate::question::Response;

/// How long a subject gets to finish dying, or to print a line too many.
pub(crate) const GRACE: Duration = Duration::from_millis(25);

pub(crate) trait Worker: Send {
    /// Lets it start on cases whose replies will be asked for in this order. It never blocks.
    fn send(&mut self, _cases: &[&Input]) {}

    /// The reply to the next case that was sent.
    fn receive(&mut self, case: &Input, wait: Wait) -> Reply;

    /// A breakdown if, within this time, it has replied more often than it was asked.
    fn surplus(&mut self, _wait: Duration) -> Option<Breakdown> {
        None
    }

    /// Ends its input, and gives it a moment to end too. It may still be logging its last cases.
    fn finish(&mut self) {}

    /// The end of what it wrote to standard error.
    fn stderr(&self) -> String {
        String::new()
    }

    /// Forgets what it has written to standard error, which belongs to earlier cases.
    fn clear_stderr(&mut self) {}

    /// The nanoseconds that it says its last answer took.
    fn reported_time(&self) -> Option<f64> {
        None
    }

    /// Whether it has run or grown so much that a new one should take over.
    fn is_due_for_restart(&mut self) -> bool {
        false
    }
}

/// How long to wait for a reply.
#[derive(Clone, Copy)]
pub(crate) struct Wait<'a> {
    length: Length<'a>,
    pub(crate) is_cancelled: &'a dyn Fn() -> bool,
}

#[derive(Clone, Copy)]
enum Length<'a> {
    /// This multiple of the case's time limit.
    Times(f64),
    Short,
    /// Full until the flag is set, and then short.
    FullUntil(&'a Cell<bool>),
}

const HURRIED: f64 = 1.0 / 12.0;
/// A short wait is this part of the time limit, and as much again for each so many runs or vertices.
const SHORT: (f64, f64) = (1.0 / 64.0, 100.0);

impl<'a> Wait<'a> {
    pub(crate) fn full(is_cancelled: &'a dyn Fn() -> bool) -> Wait<'a> {
        Wait { length: Length::Times(1.0), is_cancelled }
    }

    /// This multiple of the case's time limit.
    pub(crate) fn times(self, factor: f64) -> Wait<'a> {
        Wait { length: Length::Times(factor), ..self }
    }

    /// For a time-out that need not be conclusive.
    pub(crate) fn hurried(self) -> Wait<'a> {
        self.times(HURRIED)
    }

    /// For a subject that is known to hang. A slow case is set aside after a few hundredths of a
    /// second, or each hang would cost as much as thousands of answers.
    pub(crate) fn short(self) -> Wait<'a> {
        Wait { length: Length::Short, ..self }
    }

    /// All the waits that share the flag become short once one of them has timed out.
    pub(crate) fn short_after(self, has_timed_out: &'a Cell<bool>) -> Wait<'a> {
        Wait { length: Length::FullUntil(has_timed_out), ..self }
    }

    pub(crate) fn note_time_out(self) {
        if let Length::FullUntil(has_timed_out) = self.length {
            has_timed_out.set(true);
        }
    }

    /// The multiple of its time limit that this case gets.
    pub(crate) fn factor(self, case: &Input) -> f64 {
        match self.length {
            Length::Times(factor) => factor,
            Length::FullUntil(has_timed_out) if !has_timed_out.get() => 1.0,
            Length::Short | Length::FullUntil(_) => {
                (SHORT.0 * (1.0 + case.runs() as f64 / SHORT.1)).min(HURRIED)
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Reply {
    Answer(Response),
    Declined,
    Breakdown(Breakdown),
    /// The case was not sent, or its reply was not awaited.
    Unsent,
}

impl Reply {
    /// Whether the worker can take another case.
    pub(crate) fn leaves_it_running(&self) -> bool {
        match self {
            Reply::Answer(_) | Reply::Declined => true,
            Reply::Breakdown(breakdown) => !breakdown.is_fatal,
            Reply::Unsent => false,
        }
    }
}

/// A failure to answer at all.
#[derive(Clone, Debug)]
pub(crate) struct Breakdown {
    pub(crate) kind: Kind,
    /// What happened instead.
    pub(crate) got: String,
    /// What tells one crash from another.
    pub(crate) site: Option<String>,
    pub(in crate::subject) is_fatal: bool,
}

impl Breakdown {
    pub(in crate::subject) fn hang(limit: Duration) -> Breakdown {
        let got = format!("no answer in {:.1} s", limit.as_secs_f64());
        Breakdown { kind: Kind::Hang, got, site: None, is_fatal: true }
    }
}
