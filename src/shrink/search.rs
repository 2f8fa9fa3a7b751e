//! The one search: the best input so far, the passes that offer smaller ones, and the budget.
//!
//! The budget is counted in work and not in time, so the result is the same on every machine.

use std::ops::Range;

use crate::generate::Choices;

/// What the test made of a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trial {
    Fails,
    Passes,
    /// It passes, and this kind of move has had enough time.
    MoveOn,
    /// Shrinking is to stop here.
    Stop,
}

/// Tries one family of candidates, largest cut first.
pub(super) type Pass<T> = fn(&mut Search<T>);

/// A kind of input.
pub(super) trait Shrinkable: Clone + PartialEq + 'static {
    /// Cheap, sweeping moves first.
    const PASSES: &[Pass<Self>];
    /// Those that only take rings and vertices away, and so seldom turn one bug into another.
    const CUTS: &[Pass<Self>] = Self::PASSES;
    /// The work for one input: a few seconds.
    const BUDGET: u64;
    /// The work that one pass may do without success, so that it cannot starve the later ones.
    const PATIENCE: u64;

    fn is_smaller(&self, than: &Self) -> bool;

    /// The work of building a candidate from this one, and of testing it if it is given.
    fn work(&self, tested: Option<&Self>) -> u64;

    /// For when no pass helps: wanders among failing inputs of about the same size. Says whether
    /// that led to a new best.
    fn explore(search: &mut Search<Self>, choices: &mut Choices) -> bool;
}

/// Windows up to this wide are tried at every place, and wider ones at every half of their width.
const NARROW_WINDOW: usize = 8;

pub(super) struct Search<'a, T> {
    pub(super) best: T,
    test: &'a mut dyn FnMut(&T) -> Trial,
    budget: u64,
    patience: u64,
    /// Whether windows are tried side by side, and not at every place.
    is_coarse: bool,
}

impl<'a, T: Shrinkable> Search<'a, T> {
    pub(super) fn new(start: T, test: &'a mut dyn FnMut(&T) -> Trial) -> Search<'a, T> {
        Search { best: start, test, budget: T::BUDGET, patience: T::PATIENCE, is_coarse: false }
    }

    /// One coarse round of the cuts, which gets most of the way in few tests.
    pub(super) fn cut(mut self) {
        self.is_coarse = true;
        for &pass in T::CUTS {
            self.run(pass);
        }
    }

    /// Says whether the best is minimal: whether every move was tried on it in vain.
    pub(super) fn shrink(mut self, may_explore: &dyn Fn() -> bool) -> bool {
        let mut choices = Choices::new(0, 0);
        loop {
            let before = self.best.clone();
            let mut is_complete = true;
            for &pass in T::PASSES {
                is_complete &= self.run(pass);
            }
            if self.best == before && !(may_explore() && T::explore(&mut self, &mut choices)) {
                return is_complete;
            }
        }
    }

    /// Says whether the pass got to its end.
    fn run(&mut self, pass: Pass<T>) -> bool {
        self.renew_patience();
        if self.goes_on() {
            pass(self);
        }
        self.goes_on()
    }

    pub(super) fn goes_on(&self) -> bool {
        self.budget > 0 && self.patience > 0
    }

    pub(super) fn renew_patience(&mut self) {
        self.patience = T::PATIENCE;
    }

    pub(super) fn end_pass(&mut self) {
        self.patience = 0;
    }

    /// Starts again from a failing input, with a whole budget.
    pub(super) fn restart(&mut self, best: T) {
        (self.best, self.budget) = (best, T::BUDGET);
    }

    /// For a candidate that had to be built, and is not tested.
    pub(super) fn charge(&mut self) {
        self.spend(self.best.work(None));
    }

    fn spend(&mut self, work: u64) {
        self.budget = self.budget.saturating_sub(work);
        self.patience = self.patience.saturating_sub(work);
    }

    /// Tests any candidate, and keeps none.
    pub(super) fn test(&mut self, candidate: &T) -> Trial {
        let trial = (self.test)(candidate);
        match trial {
            Trial::Fails | Trial::Passes => {}
            Trial::MoveOn => self.patience = 0,
            Trial::Stop => self.budget = 0,
        }
        trial
    }

    /// Tests the candidate if it is smaller, and keeps it if it fails.
    pub(super) fn offer(&mut self, candidate: T) -> Trial {
        let is_smaller = candidate.is_smaller(&self.best);
        self.spend(self.best.work(Some(&candidate).filter(|_| is_smaller)));
        let trial = if is_smaller { self.test(&candidate) } else { Trial::Passes };
        if trial == Trial::Fails {
            (self.best, self.patience) = (candidate, T::PATIENCE);
        }
        trial
    }

    /// Says whether the candidate is the new best.
    pub(super) fn attempt(&mut self, candidate: T) -> bool {
        self.goes_on() && self.offer(candidate) == Trial::Fails
    }

    pub(super) fn attempt_edit(&mut self, edit: impl FnOnce(&mut T)) -> bool {
        let mut candidate = self.best.clone();
        edit(&mut candidate);
        self.attempt(candidate)
    }

    /// Offers `cut` windows of halving width over `length` things. After a cut that worked, the
    /// same place is offered again, since other things have moved into it.
    pub(super) fn in_windows(
        &mut self,
        length: impl Fn(&T) -> usize,
        mut cut: impl FnMut(&mut Self, Range<usize>) -> bool,
    ) {
        let mut width = length(&self.best);
        while width > 0 {
            let (mut start, is_narrow) = (0, width <= NARROW_WINDOW && !self.is_coarse);
            let stride = match (self.is_coarse, is_narrow) {
                (true, _) => width,
                (false, true) => 1,
                (false, false) => width / 2,
            };
            while self.goes_on() && start + width <= length(&self.best) {
                if !cut(self, start..start + width) {
                    // The last window ends at the end, wherever the stride falls.
                    let last = length(&self.best) - width;
                    let next = start + stride;
                    start = if start < last { next.min(last) } else { next };
                }
            }
            width = match (self.is_coarse, is_narrow) {
                (true, _) => width / 2,
                (false, true) => width - 1,
                (false, false) => (width / 2).max(NARROW_WINDOW),
            };
            width = width.min(length(&self.best));
        }
    }

    /// Takes away as much of `amount` as it can, a power of two at a time from the top. That finds
    /// a threshold, and also keeps a remainder that the failure depends on.
    pub(super) fn by_halves(
        &mut self,
        mut amount: u64,
        mut take: impl FnMut(&mut Self, u64) -> bool,
    ) {
        if amount == 0 || !self.goes_on() || take(self, amount) {
            return;
        }
        for bit in (0..=amount.ilog2()).rev() {
            if 1 << bit < amount && self.goes_on() && take(self, 1 << bit) {
                amount -= 1 << bit;
            }
        }
    }
}

/// The inputs that one move makes of `start`, all smaller, and the boldest first.
#[cfg(feature = "quickcheck")]
pub(super) fn candidates<T: Shrinkable>(start: T) -> impl Iterator<Item = T> {
    /// One pass's candidates are held at once, so their size is limited.
    const MOST_WORK: u64 = 1 << 20;
    T::PASSES.iter().flat_map(move |&pass| {
        let (mut candidates, mut work) = (Vec::new(), 0);
        let mut collect = |candidate: &T| {
            candidates.push(candidate.clone());
            work += start.work(Some(candidate));
            if work < MOST_WORK { Trial::Passes } else { Trial::Stop }
        };
        Search::new(start.clone(), &mut collect).run(pass);
        candidates
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A list that shrinks by dropping items, and then by making them smaller.
    impl Shrinkable for Vec<u64> {
        const PASSES: &[Pass<Self>] = &[
            |search| {
                search.in_windows(Vec::len, |search, cut| {
                    search.attempt_edit(|it| drop(it.drain(cut)))
                })
            },
            |search| {
                for index in 0..search.best.len() {
                    search.by_halves(search.best[index], |search, less| {
                        search.attempt_edit(|it| it[index] -= less)
                    });
                }
            },
        ];
        const BUDGET: u64 = 100_000;
        const PATIENCE: u64 = 10_000;

        fn is_smaller(&self, than: &Self) -> bool {
            (self.len(), self) < (than.len(), than)
        }

        fn work(&self, _: Option<&Self>) -> u64 {
            1
        }

        fn explore(_: &mut Search<Self>, _: &mut Choices) -> bool {
            false
        }
    }

    #[test]
    fn any_kind_of_input_shrinks_to_its_threshold() {
        let mut last = Vec::new();
        let mut test = |list: &Vec<u64>| {
            if list.iter().filter(|&&it| it >= 37).count() < 2 {
                return Trial::Passes;
            }
            last.clone_from(list);
            Trial::Fails
        };
        assert!(Search::new(Vec::from_iter(0..1_000), &mut test).shrink(&|| true));
        assert_eq!(last, [37, 37]);
    }

    #[test]
    fn a_search_that_is_stopped_is_not_minimal_and_tests_no_more() {
        let mut trials = 0;
        let mut test = |_: &Vec<u64>| {
            trials += 1;
            Trial::Stop
        };
        assert!(!Search::new(vec![5; 50], &mut test).shrink(&|| true));
        assert_eq!(trials, 1);
    }
}
