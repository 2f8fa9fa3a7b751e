//! Shrinking one word, or a pair: their common grid, then each word with the other held still.

use super::search::Trial;
use super::word::shrink;
use crate::case::{Operands, SecondOperand};
use crate::contour::{Axis, Contour};

/// As [`shrink`], for one word or two.
pub(crate) fn shrink_operands(start: Operands, test: &mut dyn FnMut(&Operands) -> Trial) -> bool {
    if start.second.is_none() {
        return shrink(start.contour, &mut |word| test(&word.clone().into()));
    }
    let mut pair = Pair { best: start, test, stopped: false };
    loop {
        let before = pair.best.clone();
        pair.tighten_grid();
        let complete = pair.shrink_word(false) & pair.shrink_word(true);
        if pair.stopped || pair.best == before {
            return complete && !pair.stopped;
        }
    }
}

struct Pair<'a> {
    best: Operands,
    test: &'a mut dyn FnMut(&Operands) -> Trial,
    stopped: bool,
}

impl Pair<'_> {
    fn attempt(&mut self, candidate: Operands) -> Trial {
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
        let start = if is_second { second.clone() } else { held.contour.clone() };
        shrink(start, &mut |word: &Contour| {
            let (first, second) = if is_second { (&held.contour, word) } else { (word, &second) };
            let second = Some(SecondOperand { contour: second.clone(), at });
            self.attempt(Operands::words_of(first.clone(), second))
        })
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
