//! Respellings: other words with the same verdict.

use super::case::Shape;
use super::flaw::plain;
use super::graft::{Cut, excursion, graft, rectangle};
use super::size::MAX_RUNS;
use super::{Claim, Dice, stretch};
use crate::contour::{Contour, Point, Run, backwards};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Respelling {
    /// Trips to other vertices and back, across whatever lies between.
    Detours,
    /// A loop, and somewhere else the same loop backwards.
    Cancellation,
    /// Edges walked to and fro.
    Retracing,
    /// Another start.
    Shift,
    Turn,
    /// Mirrored and walked backwards.
    Mirror,
    Spacing,
    Stretch,
    FarStart,
    Spikes,
    Splits,
    /// Every step a run of its own.
    UnitRuns,
    EmptyRuns,
    /// A number of runs within one of a power of two.
    RoundCount,
}

use Respelling::*;

/// In the order in which they are applied.
impl Respelling {
    /// They come first, because a later shift would undo a stretch's careful coordinates.
    pub(super) const COARSE: [Respelling; 6] =
        [Detours, Cancellation, Retracing, Shift, Turn, Mirror];
    pub(super) const METRIC: [Respelling; 3] = [Spacing, Stretch, FarStart];
    /// They come last, so that a word has empty or split runs only when these are on.
    pub(super) const FINE: [Respelling; 5] = [Spikes, Splits, UnitRuns, EmptyRuns, RoundCount];

    /// How often it is on, against the others.
    pub(super) fn weight(self) -> u64 {
        match self {
            Shift | Turn | Mirror => 8,
            Stretch => 5,
            Spikes | Splits | EmptyRuns | Spacing => 3,
            Detours | Retracing | FarStart | Cancellation => 2,
            UnitRuns | RoundCount => 1,
        }
    }

    pub(super) fn keeps_simple(self) -> bool {
        matches!(self, Shift | Turn | Mirror | Spacing | Stretch | Splits | UnitRuns)
    }

    pub(super) fn any(dice: &mut Dice) -> Respelling {
        dice.pick(&[&Self::COARSE[..], &Self::METRIC, &Self::FINE].concat())
    }

    /// Respells the shape, or leaves it if the result would overflow. A stretch aims at
    /// coordinates up to `max_coord`.
    pub(super) fn apply(self, shape: &mut Shape, dice: &mut Dice, max_coord: u64) {
        if let Some(contour) = self.respelt(&shape.contour, dice, max_coord) {
            shape.contour = contour;
            if matches!(self, Spacing | Stretch) {
                shape.claim = shape.claim.map(Claim::without_area);
            }
        }
    }

    pub(super) fn respelt(
        self,
        contour: &Contour,
        dice: &mut Dice,
        max_coord: u64,
    ) -> Option<Contour> {
        let length = contour.runs().len();
        let room = MAX_RUNS.saturating_sub(length) / 4;
        let count = dice.magnitude((length / 4 + 1).min(room) as u64) as usize;
        match self {
            Detours => detours(contour, dice, count.min(256)),
            Cancellation => cancellation(contour, dice),
            // Enough to come full circle in a byte, however small the word.
            Retracing if dice.one_in(48) => retracing_on(contour, dice, 256, 1),
            Retracing => retracing(contour, dice, count),
            Shift => shift(contour, dice),
            Turn => contour.turned(1 + dice.index(3)).ok(),
            Mirror => contour.mirrored().ok()?.inverse().ok(),
            Spacing => stretch::space_out(contour, dice),
            Stretch => stretch::stretch(contour, dice, max_coord),
            FarStart => stretch::start_far_away(contour, dice, max_coord).map(|word| plain(&word)),
            Spikes => spikes(contour, dice, count),
            Splits => graft(contour, dice, 2 * count, Cut::Always, |_, _, _| {}),
            UnitRuns => unit_runs(contour),
            EmptyRuns => graft(contour, dice, count, Cut::Sometimes, |dice, _, runs| {
                runs.push(Run::new(dice.direction(), 0));
            }),
            RoundCount => round_count(contour, dice),
        }
    }
}

/// A few respellings of a case, each made from the one before.
#[cfg(feature = "fuzzing")]
pub(crate) fn respellings(case: &super::Case, dice: &mut Dice) -> Vec<super::Case> {
    let mut shape = Shape { contour: case.contour.clone(), claim: case.claim };
    let next = |_| {
        Respelling::any(dice).apply(&mut shape, dice, u64::MAX);
        super::Case::new(shape.contour.clone(), shape.claim, case.family)
    };
    (0..3).map(next).collect()
}

fn shift(contour: &Contour, dice: &mut Dice) -> Option<Contour> {
    let mut start = 0;
    let cut = graft(contour, dice, 1, Cut::Sometimes, |_, _, runs| start = runs.len())?;
    Some(plain(&cut.shifted(start).ok()?))
}

pub(super) fn spikes(contour: &Contour, dice: &mut Dice, count: usize) -> Option<Contour> {
    let bounds = contour.bounds();
    let longest = dice.pick(&[1, 3, bounds.width().max(bounds.height())]);
    let spiky = graft(contour, dice, count, Cut::Sometimes, |dice, _, runs| {
        let spike = Run::new(dice.direction(), dice.magnitude(longest));
        runs.extend([spike, spike.reversed()]);
    });
    spiky.map(|word| plain(&word))
}

/// Adds about `trips` round trips, on one edge or spread over many.
pub(super) fn retracing(contour: &Contour, dice: &mut Dice, trips: usize) -> Option<Contour> {
    let edges = dice.magnitude(trips as u64) as usize;
    retracing_on(contour, dice, trips, edges)
}

fn retracing_on(contour: &Contour, dice: &mut Dice, trips: usize, edges: usize) -> Option<Contour> {
    let longest = dice.magnitude(8);
    let retraced = graft(contour, dice, edges, Cut::Sometimes, |dice, site, runs| {
        let mut there = Run::new(site.heading, dice.magnitude(longest));
        let wavers = dice.one_in(4);
        for _ in 0..(trips / edges).max(1) {
            runs.extend([there, there.reversed()]);
            there.length = if wavers { dice.magnitude(longest) } else { there.length };
        }
    });
    retraced.map(|word| plain(&word))
}

fn detours(contour: &Contour, dice: &mut Dice, count: usize) -> Option<Contour> {
    let vertices: Vec<Point> = contour.vertices().collect();
    let longer = graft(contour, dice, count, Cut::Sometimes, |dice, site, runs| {
        let nudge = Point::new(dice.offset(1), dice.offset(1));
        let goal = dice.pick(&vertices).checked_add(nudge).unwrap_or(site.at);
        excursion(dice, site.at, goal, [], runs);
    });
    longer.map(|word| plain(&word))
}

fn cancellation(contour: &Contour, dice: &mut Dice) -> Option<Contour> {
    let bounds = contour.bounds();
    let longest = bounds.width().max(bounds.height());
    let mut lap =
        rectangle(dice.direction(), dice.magnitude(longest), dice.magnitude(longest)).to_vec();
    if dice.one_in(2) {
        lap = backwards(&lap).collect();
    }
    let mut corner = None;
    let longer = graft(contour, dice, 2, Cut::Sometimes, |dice, site, runs| {
        let corner = *corner.get_or_insert(site.at);
        excursion(dice, site.at, corner, lap.iter().copied(), runs);
        lap = backwards(&lap).collect();
    });
    longer.map(|word| plain(&word))
}

fn unit_runs(contour: &Contour) -> Option<Contour> {
    let affordable = (4 * contour.runs().len() + 32).min(MAX_RUNS);
    let steps = |run: &Run| std::iter::repeat_n(Run::new(run.direction, 1), run.length as usize);
    let runs = contour.runs().iter().flat_map(steps);
    (contour.steps() <= affordable as u128).then(|| Contour::new(runs).ok())?
}

/// Pads the word to where a buffer might end: with spikes, and one empty run if need be.
fn round_count(contour: &Contour, dice: &mut Dice) -> Option<Contour> {
    let length = contour.runs().len();
    let target = (length + 1).next_power_of_two() + dice.index(3) - 1;
    let mut missing = (target <= MAX_RUNS).then_some(target - length)?;
    graft(contour, dice, missing.div_ceil(2), Cut::Never, |dice, _, runs| {
        let spike = Run::new(dice.direction(), u64::from(missing >= 2));
        runs.extend([spike, spike.reversed()].into_iter().take(missing));
        missing = missing.saturating_sub(2);
    })
}
