//! Sparing a subject the cases that would take it too long.
//!
//! Many subjects walk step by step or cell by cell. Their time is fitted by power laws. Each
//! doubling of predicted time then gets a small share of the campaign, and the rest is held back.

use std::time::{Duration, Instant};

use crate::case::Operands;
use crate::contour::{Axis, Ranks};

/// Seconds. A case that is predicted to take less is always sent.
const LIGHT: f64 = 0.001;
/// What each doubling of predicted time may spend: at once, and for each second of the campaign.
const CREDIT: f64 = 0.06;
const SHARE: f64 = 0.04;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Measure {
    Steps,
    /// Of the bounding box.
    Cells,
    /// The same, counting only lines that have a vertex.
    Grid,
    Runs,
}

impl Measure {
    pub(super) fn of(self, operands: &Operands) -> f64 {
        let joined = || operands.joined().unwrap_or_default();
        1.0 + match self {
            Measure::Steps => operands.steps() as f64,
            Measure::Runs => operands.runs() as f64,
            Measure::Cells => {
                let bounds = if operands.second.is_some() {
                    joined().bounds()
                } else {
                    operands.contour.bounds()
                };
                (bounds.width() as f64 + 1.0) * (bounds.height() as f64 + 1.0)
            }
            Measure::Grid => {
                let ranks = Ranks::of(&joined());
                ranks.lines(Axis::X).len() as f64 * ranks.lines(Axis::Y).len() as f64
            }
        }
    }
}

/// A power law through the slowest answer that was timed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve {
    measure: Measure,
    size: f64,
    seconds: f64,
    exponent: f64,
}

impl Curve {
    pub(super) fn through(measure: Measure, [lower, upper]: &[(Operands, Duration); 2]) -> Curve {
        let (size, seconds) = (measure.of(&upper.0), upper.1.as_secs_f64());
        let slope = (seconds / lower.1.as_secs_f64()).ln() / (size / measure.of(&lower.0)).ln();
        // Timings are noisy, and real exponents are halves.
        let exponent =
            if slope.is_finite() { ((2.0 * slope).round() / 2.0).clamp(0.5, 3.0) } else { 1.0 };
        Curve { measure, size, seconds, exponent }
    }

    /// The usual way to be slow on many runs.
    pub(super) fn quadratic(operands: &Operands, time: Duration) -> Curve {
        let measure = Measure::Runs;
        Curve { measure, size: measure.of(operands), seconds: time.as_secs_f64(), exponent: 2.0 }
    }

    pub(super) fn seconds_at(&self, size: f64) -> f64 {
        self.seconds * (size / self.size).powf(self.exponent)
    }
}

pub(crate) struct Appetite {
    pub(super) curves: Vec<Curve>,
    since: Instant,
    /// Predicted seconds, by their doubling.
    spent: [f64; 32],
    pub(super) compressed: u64,
    pub(super) withheld: u64,
}

impl Appetite {
    pub(super) fn new(curves: Vec<Curve>) -> Appetite {
        Appetite { curves, since: Instant::now(), spent: [0.0; 32], compressed: 0, withheld: 0 }
    }

    /// Whether to send the operands, which is then paid for. One that the user gave need not wait
    /// for its share.
    pub(super) fn takes(&mut self, operands: &Operands, limit: Duration, is_given: bool) -> bool {
        let predictions =
            self.curves.iter().map(|curve| curve.seconds_at(curve.measure.of(operands)));
        let seconds = predictions.fold(0.0, f64::max);
        if seconds > limit.as_secs_f64() / 3.0 {
            return false;
        } else if seconds <= LIGHT || is_given {
            return true;
        }
        let spent = &mut self.spent[((seconds / LIGHT).log2() as usize).min(31)];
        let affordable = *spent + seconds <= CREDIT + SHARE * self.since.elapsed().as_secs_f64();
        *spent += if affordable { seconds } else { 0.0 };
        affordable
    }

    /// What the user should know, if size has had any effect.
    pub(crate) fn hint(&self, name: &str) -> Option<String> {
        (self.compressed + self.withheld > 0).then(|| {
            format!(
                "`{name}` slows down with size, which is no hang and no finding. {} of its cases were \
                 rank-compressed, and {} skipped. --max-coord and --max-runs say what it can handle.",
                self.compressed, self.withheld
            )
        })
    }
}
