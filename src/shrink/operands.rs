//! Shrinking one word, or a pair: their common grid, then each word with the other held still.

use super::search::{Trial, size};
use super::walk::walk;
use super::word::shrink;
use crate::case::{Regrid, RingView, SecondOperand, Words};
use crate::contour::{Axis, Contour};
use crate::generate::Choices;

/// For words: fewer runs, then fewer steps, then nearer together, then earlier in the alphabet.
pub(crate) fn is_smaller_case(case: &Words, than: &Words) -> bool {
    let totals = |case: &Words| {
        let distances =
            case.iter().flat_map(|(_, at)| [at.x, at.y]).map(|it| u128::from(it.unsigned_abs()));
        (case.runs(), case.steps(), distances.sum::<u128>())
    };
    let [mine, theirs] =
        [case, than].map(|it| Vec::from_iter(it.iter().map(|(word, at)| (size(word), at))));
    (totals(case), mine) < (totals(than), theirs)
}

/// As [`shrink`], for one word or two. When no cut helps, it searches for a way on.
pub(crate) fn shrink_operands(
    mut best: Words,
    test: &mut dyn FnMut(&Words) -> Trial,
    may_explore: &dyn Fn() -> bool,
) -> bool {
    let mut choices = Choices::new(0, 0);
    loop {
        let is_minimal = cut_down(best.clone(), &mut |case| {
            let trial = test(case);
            if trial == Trial::Fails {
                best = case.clone();
            }
            trial
        });
        match may_explore().then(|| walk(&best, &mut choices, test)) {
            Some(Some(smaller)) => best = smaller,
            _ => return is_minimal,
        }
    }
}

fn cut_down(start: Words, test: &mut dyn FnMut(&Words) -> Trial) -> bool {
    if start.second.is_none() {
        return shrink(start.first, &mut |word| test(&word.clone().into()));
    }
    let mut pair = Pair { best: start, test, stopped: false };
    loop {
        let before = pair.best.clone();
        pair.tighten_grid();
        let complete = pair.shrink_word(false) & pair.shrink_word(true);
        pair.standardise();
        if pair.stopped || pair.best == before {
            return complete && !pair.stopped;
        }
    }
}

const MOST_RUNS_FOR_SYMMETRIES: usize = 64;

struct Pair<'a> {
    best: Words,
    test: &'a mut dyn FnMut(&Words) -> Trial,
    stopped: bool,
}

impl Pair<'_> {
    fn attempt(&mut self, candidate: Words) -> Trial {
        if !is_smaller_case(&candidate, &self.best) {
            return Trial::Passes;
        }
        let trial = (self.test)(&candidate);
        match trial {
            Trial::Fails => self.best = candidate,
            Trial::Stop => self.stopped = true,
            Trial::Passes | Trial::MoveOn => {}
        }
        trial
    }

    fn shrink_word(&mut self, is_second: bool) -> bool {
        let held = self.best.clone();
        let Some(SecondOperand { contour: second, at }) = held.second else { return true };
        let start = if is_second { second.clone() } else { held.first.clone() };
        shrink(start, &mut |word: &Contour| {
            let (first, second) = if is_second { (&held.first, word) } else { (word, &second) };
            let second = Some(SecondOperand { contour: second.clone(), at });
            self.attempt(Words { first: first.clone(), second })
        })
    }

    /// Tries the turns and mirrors of the pair in either order, and the starts of each word.
    fn standardise(&mut self) -> Option<()> {
        let view = RingView::of_words(&self.best, 1)
            .filter(|it| it.case.runs() <= MOST_RUNS_FOR_SYMMETRIES)?;
        let mut views = Vec::new();
        for symmetry in 0..8 {
            let turned = view.edited(|case| *case = case.turned(symmetry));
            views.extend([turned.edited(|case| case.operands.reverse()), turned]);
        }
        for (number, ring) in view.case.rings().enumerate() {
            views.extend((1..ring.len()).map(|start| {
                view.edited(|case| {
                    case.rings_mut().nth(number).into_iter().for_each(|it| it.rotate_left(start))
                })
            }));
        }
        for case in views.iter().filter_map(RingView::to_words) {
            if self.attempt(case) == Trial::Stop {
                break;
            }
        }
        Some(())
    }

    /// `None` once it is time to move on.
    fn tighten_grid(&mut self) -> Option<()> {
        self.narrow(|_, _| 1)?;
        for axis in Axis::BOTH {
            let gaps = |pair: &Pair| pair.best.gaps()[axis as usize].clone();
            let within = |ranks: std::ops::Range<usize>, most: u64| {
                move |on, rank| if on == axis && ranks.contains(&rank) { most } else { u64::MAX }
            };
            let widths = std::iter::successors(Some(gaps(self).len()), |width| Some(width / 2));
            for width in widths.take_while(|&width| width > 0) {
                let mut start = 0;
                while start < gaps(self).len() {
                    if !self.narrow(within(start..start + width, 0))? {
                        self.narrow(within(start..start + width, 1))?;
                        start += width;
                    }
                }
            }
            for (rank, mut gap) in gaps(self).into_iter().enumerate() {
                for bit in (0..=gap.ilog2()).rev() {
                    if gap > 1 << bit && self.narrow(within(rank..rank + 1, gap - (1 << bit)))? {
                        gap -= 1 << bit;
                    }
                }
            }
        }
        Some(())
    }

    /// Whether the narrower pair fails too.
    fn narrow(&mut self, most: impl Fn(Axis, usize) -> u64) -> Option<bool> {
        match self.best.narrowed(most).filter(|narrower| *narrower != self.best) {
            None => Some(false),
            Some(narrower) => match self.attempt(narrower) {
                Trial::Fails => Some(true),
                Trial::Passes => Some(false),
                Trial::MoveOn | Trial::Stop => None,
            },
        }
    }
}
