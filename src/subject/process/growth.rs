//! Telling slowness from a hang, by a ladder of ever larger cases.
//!
//! A subject that is merely slow takes ever longer on the way up. One that hangs is quick up to
//! some rung, and then never answers.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::appetite::{Curve, Measure};
use super::program::{ProcessWorker, Program};
use crate::case::Operands;
use crate::contour::Contour;
use crate::subject::worker::Worker;

/// In calibrating, a rung that takes this much longer than the first ends the climb.
const NOTICEABLE: Duration = Duration::from_millis(12);
/// The longest that a busy machine is taken to hold a process up.
const STALL: Duration = Duration::from_millis(200);
/// A case with more runs than this can be slow in many ways.
const LARGE: usize = 2_000;
/// Past this, quadratic code can go from quick to minutes in one step, so no hang is alleged.
const HUGE: usize = 30_000;
/// The most runs that the generators aim for.
const MOST_RUNS: f64 = 100_000.0;
/// A curve matters if it reaches this many seconds.
const BURDEN: f64 = 2.0;

/// What grows, the most that it can be, the number of doublings, and the word of each size.
type Ladder<'a> = (Measure, f64, u32, &'a dyn Fn(u64) -> String);

/// Times the subject on plain shapes, to find how size slows it.
pub(super) fn calibrate(program: &Arc<Program>, is_cancelled: &dyn Fn() -> bool) -> Vec<Curve> {
    let rectangle = |width: u64, height: u64| format!("r{width}d{height}l{width}u{height}");
    let reach = 2.0 * program.config.domain.max_coord as f64;
    let runs = MOST_RUNS.min(program.config.domain.max_runs as f64);
    let ladders: [Ladder; 5] = [
        (Measure::Steps, reach * runs, 40, &|n| rectangle(n, 1)),
        (Measure::Steps, reach * runs, 40, &|n| rectangle(1, n)),
        (Measure::Cells, reach * reach, 24, &|n| rectangle(n, n)),
        (Measure::Grid, reach.min(runs / 2.0).powi(2), 13, &|n| {
            format!("{}l{n}u{n}", "rd".repeat(n as usize))
        }),
        (Measure::Runs, runs, 12, &|n| format!("r{}lu{}", "rdld".repeat(n as usize), 2 * n)),
    ];
    let mut climber = Climber {
        is_cancelled,
        program,
        process: None,
        slow: NOTICEABLE,
        limit: program.config.timeout() / 4,
    };
    let fit = |(measure, largest, top, shape): Ladder| {
        let words = (0..=top).filter_map(|bits| shape(1 << bits).parse::<Contour>().ok());
        let rungs = words.map_while(|word| program.config.case_of(word)).map(Some);
        let Climb::Growth(ends) = climber.climb(rungs) else { return None };
        Some(Curve::through(measure, &ends)).filter(|curve| curve.seconds_at(largest) > BURDEN)
    };
    ladders.into_iter().filter_map(fit).collect()
}

/// Whether size alone explains the trouble with this case. If so, others like it are held back.
pub(crate) fn is_slow_on(
    program: &Arc<Program>,
    case: &Operands,
    is_cancelled: &dyn Fn() -> bool,
) -> bool {
    let curves = explain(program, case, is_cancelled);
    program.appetite().curves.extend(&curves);
    program.appetite().withheld += u64::from(!curves.is_empty());
    !curves.is_empty()
}

/// How the subject slows on the way up to a case that it was slow on, or failed to answer.
/// Nothing if size is not the cause.
fn explain(
    program: &Arc<Program>,
    operands: &Operands,
    is_cancelled: &dyn Fn() -> bool,
) -> Vec<Curve> {
    if Measure::Cells.of(operands).max(Measure::Steps.of(operands)) < 256.0 {
        return Vec::new();
    } else if operands.runs() > HUGE {
        return vec![Curve::quadratic(operands, program.config.timeout())];
    }
    let slow = program.config.timeout() / 16;
    let mut climber = Climber { is_cancelled, program, process: None, slow, limit: 10 * slow };
    let widest = operands.gaps().iter().flatten().max().map_or(0, |gap| gap.ilog2() + 1);
    let widened = (0..=widest.min(63)).map(|bits| operands.narrowed(|_, _| 1 << bits));
    let is_long = operands.runs() >= 256;
    if (widest > 4 || !is_long)
        && let Climb::Growth(ends) = climber.climb(widened)
    {
        return [Measure::Steps, Measure::Cells]
            .map(|measure| Curve::through(measure, &ends))
            .into();
    }
    let is_size = is_long && grows_with_runs(&mut climber, operands);
    Vec::from_iter(is_size.then(|| Curve::quadratic(operands, program.config.timeout())))
}

/// Climbs through ever more of the operands, from its south-west corner. Real libraries have steep
/// stretches, so the step below a cliff is climbed again in finer ones.
fn grows_with_runs(climber: &mut Climber, operands: &Operands) -> bool {
    let lines = operands.gaps().map(|gaps| gaps.len() as f64);
    let crop = |part: &f64| {
        let kept = lines.map(|lines| (lines * part).max(8.0) as usize);
        operands.narrowed(|axis, rank| if rank < kept[axis as usize] { u64::MAX } else { 0 })
    };
    let mut parts: Vec<f64> = (0..=12).rev().map(|halvings| 0.5_f64.powi(halvings)).collect();
    for _ in 0..2 {
        let rungs = parts.iter().map(crop);
        let (quick, failing) = match climber.climb(rungs) {
            Climb::Growth(_) => return true,
            Climb::Flat => return false,
            Climb::Cliff(Some(quick), failing) => (parts[quick], parts[failing]),
            // Nothing like a large case was quick, so there is no evidence of a hang.
            Climb::Cliff(None, _) => return operands.runs() > LARGE,
        };
        parts = (0..=24).map(|step| quick + (failing - quick) * f64::from(step) / 24.0).collect();
    }
    false
}

enum Climb {
    /// A slow rung and one further down, with their times beyond the first rung's.
    Growth(Box<[(Operands, Duration); 2]>),
    /// The last rung that was quick, and the one after it with no answer.
    Cliff(Option<usize>, usize),
    Flat,
}

struct Climber<'a> {
    program: &'a Arc<Program>,
    is_cancelled: &'a dyn Fn() -> bool,
    process: Option<ProcessWorker>,
    /// How much longer than the first a rung takes when it is slow, and when it has no answer.
    slow: Duration,
    limit: Duration,
}

impl Climber<'_> {
    /// Rungs that cannot be sent are passed over.
    fn climb(&mut self, rungs: impl Iterator<Item = Option<Operands>>) -> Climb {
        let config = &self.program.config;
        let mut below: Vec<(Operands, Duration)> = Vec::new();
        let (mut base, mut quick) = (None, None);
        for (rung, operands) in rungs.enumerate() {
            let Some(operands) = operands.filter(|operands| config.domain.holds(operands)) else {
                continue;
            };
            if operands.line(config.send).is_none() {
                continue;
            }
            let Some(time) = self.least_time(&operands, base) else {
                return Climb::Cliff(quick, rung);
            };
            let extra = time.saturating_sub(*base.get_or_insert(time));
            if extra >= self.slow {
                let lower = below.swap_remove(below.len().saturating_sub(2));
                return Climb::Growth(Box::new([lower, (operands, extra)]));
            }
            below.push((operands, extra));
            quick = Some(rung);
        }
        Climb::Flat
    }

    /// A stall of the machine or the start of the process must not pass for growth.
    fn least_time(&mut self, case: &Operands, base: Option<Duration>) -> Option<Duration> {
        let limit = base.unwrap_or_default() + self.limit;
        let mut least = self.time(case, limit)?;
        for _ in 0..2 {
            if base.is_none_or(|base| {
                (self.slow..self.slow + STALL).contains(&least.saturating_sub(base))
            }) {
                least = least.min(self.time(case, limit)?);
            }
        }
        Some(least)
    }

    fn time(&mut self, case: &Operands, limit: Duration) -> Option<Duration> {
        let mut running = self.process.take().or_else(|| self.program.start().ok())?;
        let started = Instant::now();
        running.send(&[case]);
        running.line(limit, self.is_cancelled).ok()?;
        self.process = Some(running);
        Some(started.elapsed())
    }
}
