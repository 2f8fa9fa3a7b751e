//! How much may be spent on making one finding smaller.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::subject::Subject;

/// One kind of move may go on in vain for this part of the budget.
const PATIENCE: u32 = 10;

/// A function has no limit here: the shrinker's own, which counts work, is enough.
pub(super) struct Budget<'a> {
    time: Option<Duration>,
    started: Instant,
    progress: Cell<Instant>,
    is_cancelled: &'a dyn Fn() -> bool,
}

impl<'a> Budget<'a> {
    pub(super) fn new(
        subject: &Subject,
        time: Duration,
        is_cancelled: &'a dyn Fn() -> bool,
    ) -> Budget<'a> {
        let (time, started) = (subject.config().map(|_| time), Instant::now());
        Budget { time, started, progress: started.into(), is_cancelled }
    }

    pub(super) fn is_spent(&self) -> bool {
        (self.is_cancelled)() || self.time.is_some_and(|time| self.started.elapsed() >= time)
    }

    pub(super) fn note_progress(&self) {
        self.progress.set(Instant::now());
    }

    /// Whether the present kind of move has gone on in vain for long enough.
    pub(super) fn is_out_of_patience(&self) -> bool {
        self.time.is_some_and(|time| self.progress.get().elapsed() > time / PATIENCE)
    }
}
