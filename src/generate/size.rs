//! How many runs a case aims for.

use super::choices::Choices;

pub(super) const MAX_RUNS: usize = 100_000;

/// Cases below this size make up all but the tail.
const SMALL: u64 = 48;
/// The chance of more than `s` runs is `TAIL / s`, so each doubling of size gets the same share
/// of the time.
const TAIL: u64 = 2;
/// The first cases are tiny, so that plain bugs show at once on words that are easy to read.
const WARM_UP: u64 = 64;
/// The tail alone would take 50,000 cases to reach the top. So the cases whose index is a cube
/// climb these sizes in turn, which costs ever less as a campaign goes on.
/// The top rung allows for families that fall short of their aim.
const LADDER: [usize; 8] = [300, 1_200, 5_000, 20_000, MAX_RUNS * 9 / 8, 2_500, 10_000, 40_000];
/// A slow subject may get through few cases, so the warm-up has a short ladder too.
const EARLY_RUNGS: [u64; 5] = [24, 33, 42, 51, 60];
const FIRST_RUNG: u64 = 5;

pub(super) fn size_of_case(choices: &mut Choices, seed: u64, index: u64) -> usize {
    if index < WARM_UP {
        let rung = EARLY_RUNGS.iter().position(|&early| early == index);
        return rung.map_or_else(|| choices.index(8 + index as usize), |rung| LADDER[rung]);
    }
    let root = (index as f64).cbrt().round() as u64;
    if root >= FIRST_RUNG && root.checked_pow(3) == Some(index) {
        return LADDER[(root - FIRST_RUNG) as usize % LADDER.len()];
    }
    // Steps of the golden ratio spread the large cases evenly, where chance would bunch them.
    let quantile = index.wrapping_add(seed).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
    match (TAIL << 32) / (quantile + 1) {
        tail if tail >= SMALL => tail.min(MAX_RUNS as u64) as usize,
        _ if choices.one_in(32) => choices.index(4),
        _ => 3 + choices.magnitude(SMALL) as usize + choices.index(8),
    }
}
