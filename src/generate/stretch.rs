//! Moving grid lines apart, which keeps the verdict and tries the width of every integer.

use super::Dice;
use crate::contour::{Axis, Contour, Point, Ranks, Run, backwards, elbow};

/// An exponent from 3 to 64, most often one at which a machine word or a float runs out.
pub(super) fn power_of_two(dice: &mut Dice) -> u32 {
    if dice.one_in(3) {
        dice.within(3..=64) as u32
    } else {
        dice.pick(&[5, 6, 6, 7, 8, 15, 16, 24, 31, 31, 32, 32, 53, 62, 63, 63, 64])
    }
}

fn near_power(dice: &mut Dice, exponent: u32) -> i128 {
    (1 << exponent) + i128::from(dice.pick(&[-2, -1, -1, 0, 0, 0, 1, 1, 2]))
}

/// Gives each column and row a small random thickness.
pub(super) fn space_out(contour: &Contour, dice: &mut Dice) -> Option<Contour> {
    let most = 1 + dice.magnitude(24);
    regrid(contour, |gaps, _| gaps.fill_with(|| dice.within(1..=most).into()))
}

/// Takes coordinates, lengths or spans to either side of a power of two.
pub(super) fn stretch(contour: &Contour, dice: &mut Dice) -> Option<Contour> {
    let shared_exponent = power_of_two(dice);
    let mut axes_to_stretch =
        dice.pick(&[[true, true], [true, true], [true, false], [false, true]]).into_iter();
    regrid(contour, |gaps, origin| {
        if axes_to_stretch.next() == Some(false) || gaps.is_empty() {
            return;
        }
        let exponent = if dice.one_in(4) { power_of_two(dice) } else { shared_exponent };
        let span: i128 = gaps.iter().sum();
        match dice.below(8) {
            0 => {
                let factor = (near_power(dice, exponent) / span).max(1);
                gaps.iter_mut().for_each(|gap| *gap *= factor);
            }
            1 => {
                let factor = (1 << exponent).min(1 << (63 - span.ilog2().min(63)));
                gaps.iter_mut().for_each(|gap| *gap *= factor);
            }
            2 => {
                let most = u64::MAX >> (64 - exponent);
                gaps.fill_with(|| dice.magnitude(most).into());
            }
            _ => (0..dice.magnitude(3)).for_each(|_| widen(gaps, origin, exponent, dice)),
        }
    })
}

/// Widens one gap, until two lines either side of it are about `2^exponent` apart. The other
/// gaps stay, so that fine detail turns up far from the origin.
fn widen(gaps: &mut [i128], origin: usize, exponent: u32, dice: &mut Dice) {
    let line = dice.edgy_index(gaps.len() + 1);
    let other = dice.pick(&[origin, origin, 0, line.saturating_sub(1)]);
    let between = &mut gaps[line.min(other)..line.max(other)];
    let shortfall = near_power(dice, exponent) - between.iter().sum::<i128>();
    if let Some(gap) = between.get_mut(dice.edgy_index(between.len())) {
        *gap += shortfall.max(0);
    }
}

/// Lets `edit` change the gaps between the lines of each axis, given the rank of the origin.
/// Lines that would pass the 64-bit limit pile up against it, one step apart.
fn regrid(contour: &Contour, mut edit: impl FnMut(&mut [i128], usize)) -> Option<Contour> {
    let ranks = Ranks::of(contour);
    let lines = Axis::BOTH.map(|axis| {
        let old = ranks.lines(axis);
        let mut gaps: Vec<i128> =
            old.windows(2).map(|pair| pair[1].abs_diff(pair[0]).into()).collect();
        let origin = ranks.rank(axis, 0);
        edit(&mut gaps, origin);
        let mut at = -gaps[..origin].iter().sum::<i128>();
        let place = |rank: usize| {
            let (least, most) = (i64::MIN + rank as i64, i64::MAX - (gaps.len() - rank) as i64);
            let line = at.clamp(least.into(), most.into()) as i64;
            at += gaps.get(rank).unwrap_or(&0);
            line
        };
        (0..old.len()).map(place).collect::<Vec<i64>>()
    });
    ranks.remap(contour, |axis, rank| lines[axis as usize][rank]).ok()
}

/// Moves the whole word, at the end of a bridge, so that it lies across a power of two.
pub(super) fn start_far_away(contour: &Contour, dice: &mut Dice) -> Option<Contour> {
    let (bounds, exponent) = (contour.bounds(), power_of_two(dice));
    let anchor = contour.vertices().nth(dice.index(contour.runs().len()))?;
    let [x, y] = Axis::BOTH.map(|axis| {
        let target = near_power(dice, exponent) * dice.pick(&[1, 1, -1, -1, 0]);
        let room = i64::MIN - bounds.min.on(axis)..=i64::MAX - bounds.max.on(axis);
        (target - i128::from(anchor.on(axis))).clamp((*room.start()).into(), (*room.end()).into())
            as i64
    });
    let bridge: Vec<Run> = elbow(Point::ORIGIN, Point::new(x, y), dice.axis()).collect();
    Contour::new(bridge.iter().chain(contour.runs()).copied().chain(backwards(&bridge))).ok()
}
