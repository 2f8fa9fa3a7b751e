//! How a campaign's time is shared between searching, looking into findings, and finding variants.
//!
//! Findings are looked into as they come. Variants are chosen near the end, when most failures have
//! been seen. The search has all the rest, which is about two fifths at least.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

pub(crate) const DEFAULT_SHRINK_TIME: Duration = Duration::from_secs(30);

/// The most of the time that goes on findings as they come, and the time that is kept for the deferred work.
const FINDINGS_SHARE: f64 = 0.25;
const DEFERRED_SHARE: f64 = 0.35;
/// Cases start small, so a search of fewer cases than this leaves the deferred work only the smaller share.
const ENOUGH_CASES: u64 = 3_000;
const LEAST_DEFERRED_SHARE: f64 = 0.15;
/// Even in a long run, the deferred work needs no more.
const MOST_DEFERRED_TIME: Duration = Duration::from_secs(60);

/// The limit on shrinking a finding against an outside subject.
#[derive(Clone, Copy)]
pub(crate) enum ShrinkTime {
    /// So much for each finding. The campaign takes longer if it must.
    Each(Duration),
    /// A part of the campaign's time. All work is cancelled when that time has been over for so long.
    WithinRun { overrun: Duration },
}

/// How long a run may go on beyond its time: most of a tenth or of a second, and the rest is for
/// writing its reports.
pub(crate) fn usual_overrun(time: Duration) -> Duration {
    (time / 10).max(Duration::from_secs(1)).mul_f64(0.6)
}

pub(crate) struct Clock {
    started: Instant,
    /// What starting the subjects took of the time, before `started`.
    start_up: Duration,
    time: Option<Duration>,
    shrink_time: ShrinkTime,
    pauses: Mutex<Pauses>,
}

/// The time that the search has waited for the other stages.
#[derive(Default)]
struct Pauses {
    earlier: Duration,
    /// When the present pause began.
    since: Option<Instant>,
}

/// The time for the work on one finding, which is done in several steps.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    end: Option<Instant>,
    most_per_step: Duration,
}

impl Allowance {
    pub(crate) fn until(end: Option<Instant>) -> Allowance {
        Allowance { end, most_per_step: DEFAULT_SHRINK_TIME }
    }

    /// When a step that begins now must end. It leaves some time for the next step.
    pub(crate) fn next_step(self) -> Instant {
        Instant::now()
            + self.left().map_or(self.most_per_step, |left| self.most_per_step.min(left * 2 / 3))
    }

    /// A part of what is left, from now.
    pub(crate) fn part(self, share: f64) -> Allowance {
        Allowance { end: self.left().map(|left| Instant::now() + left.mul_f64(share)), ..self }
    }

    /// When all the steps must have ended.
    pub(crate) fn end(self) -> Instant {
        self.end.unwrap_or_else(|| Instant::now() + self.most_per_step)
    }

    /// Whether more than this is left.
    pub(crate) fn has(self, time: Duration) -> bool {
        self.left().is_none_or(|left| left > time)
    }

    fn left(self) -> Option<Duration> {
        self.end.map(|end| end.saturating_duration_since(Instant::now()))
    }
}

impl Clock {
    pub(super) fn start(
        time: Option<Duration>,
        shrink_time: ShrinkTime,
        start_up: Duration,
    ) -> Clock {
        Clock { started: Instant::now(), start_up, time, shrink_time, pauses: Mutex::default() }
    }

    /// Counts the time of this work as a pause in the search.
    pub(crate) fn pause<T>(&self, work: impl FnOnce() -> T) -> T {
        let began = Instant::now();
        self.pauses().since = Some(began);
        let result = work();
        let mut pauses = self.pauses();
        *pauses = Pauses { earlier: pauses.earlier + began.elapsed(), since: None };
        result
    }

    fn pauses(&self) -> MutexGuard<'_, Pauses> {
        self.pauses.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn paused(&self) -> Duration {
        let pauses = self.pauses();
        pauses.earlier + pauses.since.map_or(Duration::ZERO, |it| it.elapsed())
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.start_up + self.started.elapsed()
    }

    /// The time and the overrun, if the campaign must keep to them whatever its subject does.
    fn strict(&self) -> Option<(Duration, Duration)> {
        match self.shrink_time {
            ShrinkTime::WithinRun { overrun } => Some((self.time?, overrun)),
            ShrinkTime::Each(_) => None,
        }
    }

    /// Whether so much of the time has passed.
    pub(crate) fn is_past(&self, share: f64) -> bool {
        self.time.is_some_and(|time| self.elapsed() >= time.mul_f64(share))
    }

    /// Whether all work must be cancelled.
    pub(crate) fn is_overdue(&self) -> bool {
        self.strict().is_some_and(|(time, overrun)| self.elapsed() >= time.saturating_add(overrun))
    }

    /// How long until the search ends.
    fn search_left(&self) -> Option<Duration> {
        Some(self.search_end()?.saturating_sub(self.elapsed()))
    }

    /// A campaign that may take longer makes up for the pauses, so that the search gets half of the time.
    fn search_end(&self) -> Option<Duration> {
        let time = self.time?;
        Some(if self.strict().is_some() {
            time
        } else {
            time.max(time / 2 + self.start_up + self.paused())
        })
    }

    /// Whether the search had ended `ago`.
    pub(crate) fn is_search_over(&self, ago: Duration) -> bool {
        let is_past = |end: Duration| self.elapsed().saturating_sub(ago) >= end;
        self.time.is_some_and(is_past) && self.search_end().is_some_and(is_past)
    }

    pub(crate) fn is_strict(&self) -> bool {
        self.strict().is_some()
    }

    /// For a finding that is looked into as it comes. Some time is always left for later findings.
    pub(crate) fn for_finding(&self) -> Allowance {
        let Some((time, _)) = self.strict() else { return self.for_each() };
        let left = time.mul_f64(FINDINGS_SHARE).saturating_sub(self.paused());
        let allowed = (left / 2).max(time / 10).max(usual_overrun(time));
        Allowance::until(Instant::now().checked_add(allowed.min(self.left_with_overrun())))
    }

    /// For leads that have waited, and would get this much of the deferred work. A late lead gets some of the overrun.
    pub(crate) fn for_waiting(&self, share: Allowance) -> Allowance {
        let Some((time, _)) = self.strict() else { return self.for_each() };
        let least = (usual_overrun(time) / 2).min(self.left_with_overrun());
        if share.has(least) { share } else { Allowance::until(Instant::now().checked_add(least)) }
    }

    fn for_each(&self) -> Allowance {
        match self.shrink_time {
            ShrinkTime::Each(most_per_step) => Allowance { end: None, most_per_step },
            ShrinkTime::WithinRun { .. } => Allowance::until(None),
        }
    }

    /// Until shortly before all work is cancelled.
    fn left_with_overrun(&self) -> Duration {
        let Some((time, overrun)) = self.strict() else { return Duration::MAX };
        time.saturating_add(overrun.min(usual_overrun(time)).mul_f64(0.8))
            .saturating_sub(self.elapsed())
    }

    /// Whether the time for findings has been used up.
    pub(crate) fn is_short_of_time(&self) -> bool {
        let share = if self.is_strict() { FINDINGS_SHARE } else { 0.5 };
        self.time.is_some_and(|time| self.paused() >= time.mul_f64(share))
    }

    /// Whether no more time is left than is kept for the deferred work, after so many cases.
    pub(crate) fn is_time_for_deferred_work(&self, cases: u64) -> bool {
        let share = if cases < ENOUGH_CASES { LEAST_DEFERRED_SHARE } else { DEFERRED_SHARE };
        let is_due = |(time, left): (Duration, Duration)| {
            left <= time.mul_f64(share).min(MOST_DEFERRED_TIME)
        };
        self.time.zip(self.search_left()).is_some_and(is_due)
    }

    /// For the deferred work: what is left of the time.
    pub(crate) fn for_deferred_work(&self) -> Allowance {
        Allowance::until(self.search_left().and_then(|left| Instant::now().checked_add(left)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const STRICT: ShrinkTime = ShrinkTime::WithinRun { overrun: Duration::from_secs(5) };
    const LENIENT: ShrinkTime = ShrinkTime::Each(DEFAULT_SHRINK_TIME);

    /// Of a campaign of 100 s.
    fn clock(shrink_time: ShrinkTime, elapsed: u64, paused: u64) -> Clock {
        let mut clock = Clock::start(Some(seconds(100)), shrink_time, Duration::ZERO);
        clock.started -= seconds(elapsed);
        clock.pauses().earlier = seconds(paused);
        clock
    }

    fn seconds(count: u64) -> Duration {
        Duration::from_secs(count)
    }

    #[test]
    fn only_a_lenient_campaign_goes_on_until_the_search_has_had_half_of_the_time() {
        for (shrink_time, elapsed, paused, is_over) in [
            (LENIENT, 95, 0, false),
            (LENIENT, 101, 40, true),
            (LENIENT, 130, 90, false),
            (LENIENT, 141, 90, true),
            (STRICT, 101, 90, true),
        ] {
            assert_eq!(clock(shrink_time, elapsed, paused).is_search_over(Duration::ZERO), is_over);
        }
        let clocks = [clock(STRICT, 104, 0), clock(STRICT, 106, 0), clock(LENIENT, 106, 0)];
        assert_eq!(clocks.map(|it| it.is_overdue()), [false, true, false]);
    }

    #[test]
    fn a_finding_gets_half_of_what_is_left_for_findings_and_ends_with_the_run() {
        let allowed = |elapsed, paused| {
            clock(STRICT, elapsed, paused).for_finding().left().unwrap().as_secs_f64().round()
        };
        assert_eq!([allowed(1, 1), allowed(50, 20), allowed(102, 0)], [12., 10., 2.]);
    }

    #[test]
    fn the_deferred_work_is_kept_a_third_of_the_time_unless_the_search_is_slow() {
        let is_due = |elapsed, cases| clock(STRICT, elapsed, 0).is_time_for_deferred_work(cases);
        assert_eq!([is_due(64, 5_000), is_due(66, 5_000)], [false, true]);
        assert_eq!([is_due(84, 500), is_due(86, 500)], [false, true]);
    }
}
