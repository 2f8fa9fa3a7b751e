//! How a campaign's time is shared between searching for failures and looking into them.
//!
//! The search gets at least half. Time counts against the other half only while no batch is running.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

pub(crate) const DEFAULT_SHRINK_TIME: Duration = Duration::from_secs(30);

/// The backstop on shrinking a finding against an outside subject.
#[derive(Clone, Copy)]
pub(crate) enum ShrinkTime {
    /// The campaign takes longer if it must.
    Each(Duration),
    /// The default for each, but only just past the campaign's time, so that a late finding is
    /// shrunk too.
    WithinRun,
}

pub(super) struct Clock {
    started: Instant,
    time: Option<Duration>,
    shrink_time: ShrinkTime,
    search: Mutex<Search>,
}

struct Search {
    batches: usize,
    /// While no batch is running, since when.
    idle_since: Instant,
    idle_before: Duration,
}

impl Clock {
    pub(super) fn start(time: Option<Duration>, shrink_time: ShrinkTime) -> Clock {
        let started = Instant::now();
        let search =
            Mutex::new(Search { batches: 0, idle_since: started, idle_before: Duration::ZERO });
        Clock { started, time, shrink_time, search }
    }

    pub(super) fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    fn search(&self) -> MutexGuard<'_, Search> {
        self.search.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Counts the time of a batch as searching.
    pub(super) fn searching<T>(&self, run_batch: impl FnOnce() -> T) -> T {
        let mut search = self.search();
        (search.idle_before, search.batches) = (search.idle(), search.batches + 1);
        drop(search);
        let batch = run_batch();
        let mut search = self.search();
        (search.idle_since, search.batches) = (Instant::now(), search.batches - 1);
        batch
    }

    /// What may be taken beyond the time, for findings that come late.
    fn grace(time: Duration) -> Duration {
        (time / 10).max(Duration::from_secs(1))
    }

    /// Whether the search had ended this long ago.
    pub(super) fn is_search_over(&self, overtime: Duration) -> bool {
        let Some(time) = self.time else { return false };
        let elapsed = self.elapsed().saturating_sub(overtime);
        elapsed >= time && (elapsed >= time / 2 + self.search().idle() || self.is_overdue())
    }

    /// Whether it must end now, but for confirming a failure of a subject.
    pub(super) fn is_overdue(&self) -> bool {
        let is_past = |time: Duration| self.elapsed() >= time + Clock::grace(time);
        matches!(self.shrink_time, ShrinkTime::WithinRun) && self.time.is_some_and(is_past)
    }

    /// Whether failures of a known symptom must be grouped as they are, with nobody asked.
    pub(super) fn is_short_of_time(&self) -> bool {
        self.time.is_some_and(|time| {
            self.elapsed() >= time + time / 10
                || self.search().idle() > self.elapsed().max(time / 2) / 2
        })
    }

    /// For work on a finding that begins now. Some is always left for later ones. What only a
    /// baseline gets wrong is good news, and gets less.
    pub(super) fn deadline(&self, is_fixed: bool) -> Instant {
        let (idle, elapsed) = (self.search().idle(), self.elapsed());
        let allowed = match (self.shrink_time, self.time) {
            (ShrinkTime::Each(each), _) => each,
            (ShrinkTime::WithinRun, None) => DEFAULT_SHRINK_TIME,
            (ShrinkTime::WithinRun, Some(time)) => {
                let whole = if is_fixed { time / 4 } else { time / 2 + Clock::grace(time) };
                let left = whole
                    .saturating_sub(idle)
                    .min((time + Clock::grace(time)).saturating_sub(elapsed));
                (left * 2 / 3).min(DEFAULT_SHRINK_TIME)
            }
        };
        Instant::now() + allowed
    }
}

impl Search {
    fn idle(&self) -> Duration {
        self.idle_before
            + if self.batches == 0 { self.idle_since.elapsed() } else { Duration::ZERO }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Of a campaign of 100 s.
    fn clock(shrink_time: ShrinkTime, elapsed: u64, idle: u64) -> Clock {
        let mut clock = Clock::start(Some(Duration::from_secs(100)), shrink_time);
        clock.started -= Duration::from_secs(elapsed);
        clock.search().idle_before = Duration::from_secs(idle);
        clock
    }

    #[test]
    fn the_search_goes_on_until_it_has_had_half_of_the_time() {
        let is_over = |elapsed, idle| {
            clock(ShrinkTime::Each(DEFAULT_SHRINK_TIME), elapsed, idle)
                .is_search_over(Duration::ZERO)
        };
        assert_eq!(
            [is_over(95, 0), is_over(101, 40), is_over(130, 90), is_over(141, 90)],
            [false, true, false, true]
        );
    }

    #[test]
    fn shrinking_leaves_the_search_its_half_and_ends_with_the_run() {
        let allowed = |elapsed, idle, is_fixed| {
            let deadline = clock(ShrinkTime::WithinRun, elapsed, idle).deadline(is_fixed);
            deadline.saturating_duration_since(Instant::now()).as_secs_f64().round()
        };
        assert_eq!(
            [allowed(1, 0, false), allowed(50, 45, false), allowed(70, 60, false)],
            [30.0, 10.0, 0.0]
        );
        assert_eq!(
            [allowed(104, 0, false), allowed(20, 10, true), allowed(30, 25, true)],
            [4.0, 10.0, 0.0]
        );
    }
}
