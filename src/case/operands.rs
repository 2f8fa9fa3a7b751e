//! What one case puts before a subject: a word, or two closed words on one grid.

use serde::{Deserialize, Serialize};

use crate::contour::{Axis, Bounds, Contour, Point, Ranks, Run, RunMerger};
use crate::format::Spelling;

/// The second word of a pair.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct SecondOperand {
    pub(crate) contour: Contour,
    /// Where it starts.
    #[serde(default)]
    pub(crate) at: Point,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Operands {
    pub(crate) contour: Contour,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) second: Option<SecondOperand>,
}

/// A case as `--max-runs` and `--max-coord` measure it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Size {
    /// Of the longer operand.
    pub(crate) runs: usize,
    pub(crate) coord: u64,
}

impl Size {
    pub(crate) const MAX: Size = Size { runs: usize::MAX, coord: u64::MAX };

    pub(crate) fn is_within(self, limit: Size) -> bool {
        self.runs <= limit.runs && self.coord <= limit.coord
    }
}

impl From<Contour> for Operands {
    fn from(contour: Contour) -> Operands {
        Operands { contour, second: None }
    }
}

impl Operands {
    /// Each word with its start.
    pub(crate) fn words(&self) -> impl Iterator<Item = (&Contour, Point)> {
        let second = self.second.iter().map(|second| (&second.contour, second.at));
        std::iter::once((&self.contour, Point::ORIGIN)).chain(second)
    }

    /// The words with a tab between them. `None` if they cannot be spelt so.
    pub(crate) fn line(&self, spelling: Spelling) -> Option<String> {
        let mut line = String::new();
        for (index, (word, start)) in self.words().enumerate() {
            line += if index > 0 { "\t" } else { "" };
            spelling.write(&mut line, word, start)?;
        }
        Some(line)
    }

    pub(crate) fn runs(&self) -> usize {
        self.words().map(|(word, _)| word.runs().len()).sum()
    }

    pub(crate) fn size(&self) -> Size {
        let reach = |(word, start): (&Contour, Point)| {
            let Bounds { min, max } = word.bounds();
            let placed = min.checked_add(start).zip(max.checked_add(start));
            placed.map_or(u64::MAX, |(min, max)| Bounds { min, max }.reach())
        };
        let runs = self.words().map(|(word, _)| word.runs().len()).max().unwrap_or(0);
        Size { runs, coord: self.words().map(reach).max().unwrap_or(0) }
    }

    pub(crate) fn steps(&self) -> u128 {
        self.words().map(|(word, _)| word.steps()).sum()
    }

    /// One word through every vertex, unless the second word overflows where it is placed.
    pub(crate) fn joined(&self) -> Option<Contour> {
        let Some(SecondOperand { contour: second, at }) = &self.second else {
            return Some(self.contour.clone());
        };
        let bridge =
            Axis::BOTH.map(|axis| Run::between(axis, self.contour.end().on(axis), at.on(axis)));
        Contour::new([self.contour.runs(), &bridge, second.runs()].concat()).ok()
    }

    /// The operands after their joined word has had its grid lines moved, which keeps every run.
    /// Runs that this emptied are dropped.
    pub(crate) fn moved_to(&self, joined: &Contour) -> Option<Operands> {
        let part = |old: &Contour, start: usize| {
            let new = joined.runs().get(start..start + old.runs().len())?;
            let emptied =
                new.iter().zip(old.runs()).any(|(new, old)| new.length == 0 && old.length > 0);
            let runs =
                if emptied { RunMerger::from_iter(new.to_vec()).into_runs() } else { new.to_vec() };
            Contour::new(runs).ok()
        };
        let start = self.contour.runs().len() + 2;
        let second = match &self.second {
            Some(old) => Some(SecondOperand {
                contour: part(&old.contour, start)?,
                at: joined.vertices().nth(start)?,
            }),
            None => None,
        };
        Some(Operands { contour: part(&self.contour, 0)?, second })
    }

    /// The distances between neighbouring lines that have a vertex, on each axis.
    pub(crate) fn gaps(&self) -> [Vec<u64>; 2] {
        let ranks = Ranks::of(&self.joined().unwrap_or_default());
        Axis::BOTH.map(|axis| ranks.lines(axis).windows(2).map(|p| p[1].abs_diff(p[0])).collect())
    }

    /// The operands with each gap narrowed to at most `most(axis, rank)`.
    pub(crate) fn narrowed(&self, most: impl Fn(Axis, usize) -> u64) -> Option<Operands> {
        let joined = self.joined()?;
        let ranks = Ranks::of(&joined);
        let lines = Axis::BOTH.map(|axis| {
            let mut lines = ranks.lines(axis).to_vec();
            for (rank, old) in ranks.lines(axis).windows(2).enumerate() {
                let gap = old[1].abs_diff(old[0]).min(most(axis, rank));
                lines[rank + 1] = lines[rank].wrapping_add_unsigned(gap);
            }
            lines
        });
        self.moved_to(&ranks.remap(&joined, |axis, rank| lines[axis as usize][rank]).ok()?)
    }
}
