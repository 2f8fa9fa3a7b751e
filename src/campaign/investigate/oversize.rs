//! Telling a case that is too large from one that shows a bug, by a ladder of ever larger versions.
//!
//! A subject that is merely slow takes ever longer on the way up. One that hangs is quick up to
//! some rung, and then never answers. No time is extrapolated, and no rung counts as a case.

use std::time::{Duration, Instant};

use crate::campaign::failure::Failure;
use crate::campaign::search::ceiling::Dimension;
use crate::case::{Input, Regrid};
use crate::judge::Kind;
use crate::subject::{Reply, Subject, Wait, Worker};

/// Time has no business growing with coordinates, so this much more shows that it does.
const NOTICEABLE: Duration = Duration::from_millis(5);
/// It always grows with runs. There, a rung is slow at this part of the time limit.
const SLOW_SHARE: u32 = 16;
/// A case with no more runs or no wider a gap than these is not large in that way.
pub(crate) const FEW_RUNS: usize = 256;
const NARROW_GAP: u64 = 16;
/// A case with more runs than this can be slow in many ways.
pub(crate) const MANY_RUNS: usize = 2_000;
/// Past this, quadratic code can go from quick to minutes in one step, so no hang is alleged.
const HUGE_RUNS: usize = 30_000;
/// How runtimes say that an allocation failed.
const OUT_OF_MEMORY: [&str; 4] = ["MemoryError", "bad_alloc", "memory allocation", "out of memory"];

/// In which way the case of a confirmed failure is too large, if that explains the failure.
pub(crate) fn too_large(subject: &Subject, failure: &Failure, wait: Wait) -> Option<Dimension> {
    let case = &failure.input;
    let texts = [Some(&failure.got), failure.stderr.as_ref()];
    let is_over_limit = failure.kind().is_over_limit()
        || failure.kind() == Kind::Crash
            && texts.iter().flatten().any(|text| says_out_of_memory(text));
    if !is_over_limit && failure.kind() != Kind::Crash {
        return None;
    }
    let mut ladder = Ladder { subject, wait, worker: None };
    let widest = case.gaps().into_iter().flatten().max().unwrap_or(0);
    if widest > NARROW_GAP {
        let mut rungs = (0..=widest.ilog2()).map(|bits| case.narrowed(|_, _| 1 << bits));
        // Another crash is excused only if the subject would not have got that far anyway.
        if let Climb::Growth = ladder.climb(&mut rungs, NOTICEABLE)
            && (is_over_limit
                || rungs.flatten().find_map(|rung| ladder.time(&rung).err())
                    == Some(Stop::OverLimit))
        {
            return Some(Dimension::Coordinates);
        }
    }
    let is_long = case.intricacy() > HUGE_RUNS
        || is_over_limit && case.intricacy() > FEW_RUNS && ladder.grows_with_runs(case);
    (is_over_limit && is_long).then_some(Dimension::Runs)
}

fn says_out_of_memory(text: &str) -> bool {
    OUT_OF_MEMORY.iter().any(|words| text.contains(words))
}

enum Climb {
    Growth,
    /// The last rung that was quick, and the one after it with no answer.
    Cliff(Option<usize>, usize),
    Flat,
}

#[derive(PartialEq)]
enum Stop {
    OverLimit,
    Other,
}

struct Ladder<'a> {
    subject: &'a Subject,
    wait: Wait<'a>,
    worker: Option<Box<dyn Worker>>,
}

impl Ladder<'_> {
    /// Climbs through ever more of the case, from its south-west corner. Real libraries have steep
    /// stretches, so the step below a cliff is climbed again in finer ones.
    fn grows_with_runs(&mut self, case: &Input) -> bool {
        let slow = self.subject.config().map_or(Duration::MAX, |it| it.timeout() / SLOW_SHARE);
        let coords = self.subject.config().map(|it| it.coords).unwrap_or_default();
        let crop = |part: &f64| case.corner(*part, coords);
        let mut parts: Vec<f64> = (0..=12).rev().map(|halvings| 0.5_f64.powi(halvings)).collect();
        for _ in 0..2 {
            let (quick, failing) = match self.climb(&mut parts.iter().map(crop), slow) {
                Climb::Growth => return true,
                Climb::Flat => return false,
                Climb::Cliff(Some(quick), failing) => (parts[quick], parts[failing]),
                // Nothing like a large case was quick, so there is no evidence of a hang.
                Climb::Cliff(None, _) => return case.intricacy() > MANY_RUNS,
            };
            parts =
                (0..=24).map(|step| quick + (failing - quick) * f64::from(step) / 24.0).collect();
        }
        false
    }

    /// Up to the first rung that takes `slow` longer than the lowest, and twice as long.
    fn climb(&mut self, rungs: &mut dyn Iterator<Item = Option<Input>>, slow: Duration) -> Climb {
        let (mut threshold, mut quick, subject) = (None, None, self.subject);
        for (rung, case) in rungs.enumerate() {
            let Some(case) = case.filter(|case| subject.can_be_sent(case)) else { continue };
            // A stall of the machine or the start of the process must not pass for growth.
            let mut least = Duration::MAX;
            for _ in 0..3 {
                let Ok(time) = self.time(&case) else { return Climb::Cliff(quick, rung) };
                least = least.min(time);
                if threshold.is_some_and(|threshold| least < threshold) {
                    break;
                }
            }
            if least >= *threshold.get_or_insert(least + slow.max(least)) {
                return Climb::Growth;
            }
            quick = Some(rung);
        }
        Climb::Flat
    }

    fn time(&mut self, case: &Input) -> Result<Duration, Stop> {
        let worker = self.worker.take().or_else(|| self.subject.start().ok());
        let mut worker = worker.filter(|_| self.subject.can_be_sent(case)).ok_or(Stop::Other)?;
        if (self.wait.is_cancelled)() {
            return Err(Stop::Other);
        }
        let started = Instant::now();
        worker.send(&[case]);
        match worker.receive(case, self.wait) {
            Reply::Answer(_) | Reply::Declined => {
                self.worker = Some(worker);
                Ok(started.elapsed())
            }
            Reply::Breakdown(it)
                if it.kind.is_over_limit() || says_out_of_memory(&(worker.stderr() + &it.got)) =>
            {
                Err(Stop::OverLimit)
            }
            Reply::Breakdown(_) | Reply::Unsent => Err(Stop::Other),
        }
    }
}
