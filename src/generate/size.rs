//! The schedules of sizes: how many runs a case aims for, and how far it may reach.

use super::choices::Choices;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Schedule {
    /// Small cases first, and large ones rare enough for a quadratic subject
    Gentle,
    /// Every size within the first 64 cases, for a subject that takes about linear time
    Steep,
}

pub(super) const MAX_RUNS: usize = 100_000;

/// Cases below this size make up all but the tail.
const SMALL: u64 = 48;
/// The chance of more than `s` runs is `TAIL / s`, so each doubling of size gets the same share
/// of the time.
const TAIL: u64 = 2;
/// The first cases are tiny, so that plain bugs show at once on words that are easy to read.
const WARM_UP: u64 = 64;
/// The tail alone would take 50,000 cases to reach the top. So in the steep schedule, the cases whose index is a cube
/// climb these sizes in turn, which costs ever less as a campaign goes on.
/// The top rung allows for families that fall short of their aim.
const LADDER: [usize; 8] = [300, 1_200, 5_000, 20_000, MAX_RUNS * 9 / 8, 2_500, 10_000, 40_000];
/// A short campaign may get through few cases, so the warm-up has a short ladder too.
const EARLY_RUNGS: [u64; 5] = [24, 33, 42, 51, 60];
const FIRST_RUNG: u64 = 5;

/// In the gentle schedule, the chance of more than `s` runs above this size is `GENTLE_TAIL / s²`.
/// The squares of those sizes then add up to less than the squares of the rest.
const GENTLE_BODY: u64 = 256;
const GENTLE_TAIL: u64 = 64;
/// Nor may a size be over this many times the root of its index.
const GENTLE_CLIMB: u64 = 14;

/// In the gentle schedule coordinates grow in stages of so many cases, up to these limits and then
/// without one. They lie so far apart that a subject which walks cell by cell, or step by step, is
/// quick in one stage and hopeless in the next. So a busy machine does not change which.
const STAGE_CASES: u64 = 64;
pub(crate) const STAGE_LIMITS: [u64; 2] = [1 << 7, 1 << 14];

impl Schedule {
    pub(super) fn runs(self, choices: &mut Choices, seed: u64, index: u64) -> usize {
        if let Some(fixed) = self.fixed_runs(index) {
            return fixed;
        } else if index < WARM_UP {
            return choices.index(8 + index as usize);
        }
        // Steps of the golden ratio spread the large cases evenly, where chance would bunch them.
        let quantile = index.wrapping_add(seed).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
        let mut tail = (TAIL << 32) / (quantile + 1);
        if self == Schedule::Gentle && tail > GENTLE_BODY {
            let rare = ((GENTLE_TAIL << 32) / (quantile + 1)).isqrt();
            tail = if rare > GENTLE_BODY { rare.min(GENTLE_CLIMB * index.isqrt()) } else { 0 };
        }
        match tail {
            SMALL.. => tail.min(MAX_RUNS as u64) as usize,
            _ if choices.one_in(32) => choices.index(4),
            _ => 3 + choices.magnitude(SMALL) as usize + choices.index(8),
        }
    }

    fn fixed_runs(self, index: u64) -> Option<usize> {
        if self == Schedule::Gentle {
            let is_record = index >= 256 && index.is_power_of_two();
            return is_record.then(|| MAX_RUNS.min((GENTLE_CLIMB * index.isqrt()) as usize));
        } else if index < WARM_UP {
            return EARLY_RUNGS.iter().position(|&early| early == index).map(|rung| LADDER[rung]);
        }
        let root = (index as f64).cbrt().round() as u64;
        let is_rung = root >= FIRST_RUNG && root.checked_pow(3) == Some(index);
        is_rung.then(|| LADDER[(root - FIRST_RUNG) as usize % LADDER.len()])
    }

    pub(super) fn max_coord(self, index: u64) -> u64 {
        let stage = usize::try_from(index / STAGE_CASES).ok().filter(|_| self == Schedule::Gentle);
        stage.and_then(|stage| STAGE_LIMITS.get(stage).copied()).unwrap_or(u64::MAX)
    }
}

/// The most runs for a case that aims at `size`. A respelling or a defect can add thousands.
pub(super) fn gentle_max_runs(choices: &mut Choices, size: usize, index: u64) -> usize {
    let rare = if choices.one_in(16) { GENTLE_CLIMB * index.isqrt() } else { 0 };
    (2 * size + 2).max(GENTLE_BODY as usize + 2).max(rare as usize)
}
