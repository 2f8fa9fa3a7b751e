//! The best case so far, the order that says what is better, and the budget.

use std::ops::Range;

use crate::case::Polygons;
use crate::contour::Axis;
use crate::shrink::halving::take_by_halves;
use crate::shrink::search::Trial;

/// Work is counted in points, and each candidate costs this many more.
const OVERHEAD: u64 = 16;
/// Some seconds of building candidates and checking their domain.
const BUDGET: u64 = 40_000_000;
/// The work that one pass may do without success, so that it cannot starve the later ones.
const PATIENCE: u64 = BUDGET / 16;

/// Fewer points, then fewer rings, then smaller numbers.
pub(crate) fn is_simpler(case: &Polygons, than: &Polygons) -> bool {
    let counts = |case: &Polygons| {
        (case.runs(), case.rings().count(), case.points.len(), case.distance.map(i64::unsigned_abs))
    };
    let numbers = |case: &Polygons| {
        let extents = Axis::BOTH.map(|axis| {
            let (low, high) = case.all_points().fold((i64::MAX, i64::MIN), |(low, high), it| {
                (low.min(it.on(axis)), high.max(it.on(axis)))
            });
            (u128::from(high.abs_diff(low)), u128::from(low.unsigned_abs()))
        });
        (
            extents[0].0 + extents[1].0,
            extents[0].1 + extents[1].1,
            case.slant.map(|it| it.stretch()),
        )
    };
    let order = counts(case).cmp(&counts(than)).then_with(|| numbers(case).cmp(&numbers(than)));
    order.then_with(|| (&case.operands, &case.points).cmp(&(&than.operands, &than.points))).is_lt()
}

pub(super) struct Search<'a> {
    pub(super) best: Polygons,
    test: &'a mut dyn FnMut(&Polygons) -> Trial,
    budget: u64,
    patience: u64,
}

impl<'a> Search<'a> {
    pub(super) fn new(start: Polygons, test: &'a mut dyn FnMut(&Polygons) -> Trial) -> Search<'a> {
        Search { best: start, test, budget: BUDGET, patience: PATIENCE }
    }

    /// Runs a pass, and says whether it got to its end.
    pub(super) fn run(&mut self, pass: fn(&mut Search)) -> bool {
        self.renew_patience();
        if self.goes_on() {
            pass(self);
        }
        self.goes_on()
    }

    pub(super) fn renew_patience(&mut self) {
        self.patience = PATIENCE;
    }

    pub(super) fn goes_on(&self) -> bool {
        self.budget > 0 && self.patience > 0
    }

    /// For a candidate that had to be built, whether or not it is tested.
    pub(super) fn charge(&mut self) {
        let work = self.best.runs() as u64 + OVERHEAD;
        (self.budget, self.patience) =
            (self.budget.saturating_sub(work), self.patience.saturating_sub(work));
    }

    pub(super) fn fails(&mut self, candidate: &Polygons) -> bool {
        match (self.test)(candidate) {
            Trial::Fails => return true,
            Trial::Passes => {}
            Trial::MoveOn => self.patience = 0,
            Trial::Stop => self.budget = 0,
        }
        false
    }

    /// Keeps the candidate if it is simpler and still fails.
    pub(super) fn attempt(&mut self, candidate: Polygons) -> bool {
        self.charge();
        let is_kept =
            self.goes_on() && is_simpler(&candidate, &self.best) && self.fails(&candidate);
        if is_kept {
            (self.best, self.patience) = (candidate, PATIENCE);
        }
        is_kept
    }

    pub(super) fn attempt_edit(&mut self, edit: impl FnOnce(&mut Polygons)) -> bool {
        let mut candidate = self.best.clone();
        edit(&mut candidate);
        self.attempt(candidate)
    }

    /// Offers `cut` windows of halving width over `length` things. After a cut that worked, the
    /// same place is offered again, since other things have moved into it.
    pub(super) fn in_windows(
        &mut self,
        length: impl Fn(&Polygons) -> usize,
        mut cut: impl FnMut(&mut Search, Range<usize>) -> bool,
    ) {
        let mut width = length(&self.best);
        while width > 0 {
            let mut start = 0;
            while self.goes_on() && start + width <= length(&self.best) {
                if !cut(self, start..start + width) {
                    start += if width <= 6 { 1 } else { width / 2 };
                }
            }
            width = if width <= 6 { width - 1 } else { (width / 2).max(6) };
        }
    }

    pub(super) fn by_halves(
        &mut self,
        amount: u64,
        mut take: impl FnMut(&mut Search, u64) -> bool,
    ) {
        take_by_halves(amount, |part| self.goes_on() && take(self, part));
    }
}
