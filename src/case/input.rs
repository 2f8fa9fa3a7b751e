//! What one case puts before a subject: a word, two closed words on one grid, or polygons.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::polygons::Polygons;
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
pub(crate) struct Input {
    #[serde(default)]
    pub(crate) contour: Contour,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) second: Option<SecondOperand>,
    /// With these, the word is empty.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) polygons: Option<Arc<Polygons>>,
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

impl From<Contour> for Input {
    fn from(contour: Contour) -> Input {
        Input::words_of(contour, None)
    }
}

impl From<Polygons> for Input {
    fn from(polygons: Polygons) -> Input {
        Input { contour: Contour::default(), second: None, polygons: Some(polygons.into()) }
    }
}

impl Input {
    pub(crate) fn words_of(contour: Contour, second: Option<SecondOperand>) -> Input {
        Input { contour, second, polygons: None }
    }

    /// Each word with its start.
    pub(crate) fn words(&self) -> impl Iterator<Item = (&Contour, Point)> {
        let second = self.second.iter().map(|second| (&second.contour, second.at));
        std::iter::once((&self.contour, Point::ORIGIN)).chain(second)
    }

    /// Polygons give a word for each operand, or an empty one where that would overflow.
    pub(crate) fn as_words(&self) -> (Contour, Option<SecondOperand>) {
        let Some(polygons) = &self.polygons else {
            return (self.contour.clone(), self.second.clone());
        };
        let (start, first) = polygons.word(0).unwrap_or_default();
        let relative =
            |at: Point| Some(Point::new(at.x.checked_sub(start.x)?, at.y.checked_sub(start.y)?));
        (
            first,
            polygons
                .word(1)
                .and_then(|(at, contour)| Some(SecondOperand { contour, at: relative(at)? })),
        )
    }

    /// The words with a tab between them. `None` if they cannot be spelt so.
    pub(crate) fn line(&self, spelling: Spelling) -> Option<String> {
        if let Some(polygons) = &self.polygons {
            return polygons.line(spelling);
        }
        let mut line = String::new();
        for (index, (word, start)) in self.words().enumerate() {
            line += if index > 0 { "\t" } else { "" };
            spelling.write(&mut line, word, start)?;
        }
        Some(line)
    }

    pub(crate) fn runs(&self) -> usize {
        match &self.polygons {
            Some(polygons) => polygons.runs(),
            None => {
                self.contour.runs().len()
                    + self.second.as_ref().map_or(0, |it| it.contour.runs().len())
            }
        }
    }

    pub(crate) fn size(&self) -> Size {
        if let Some(polygons) = &self.polygons {
            let runs = polygons
                .operands
                .iter()
                .map(|operand| operand.iter().flatten().map(Vec::len).sum());
            return Size {
                runs: runs.max().unwrap_or(0),
                coord: polygons.reach().unwrap_or(u64::MAX),
            };
        } else if self.second.is_none() {
            return Size { runs: self.contour.runs().len(), coord: self.contour.bounds().reach() };
        }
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

    /// One word through every vertex, unless the second word overflows where it is placed. For
    /// polygons it only visits each grid line.
    pub(crate) fn joined(&self) -> Option<Contour> {
        if let Some(polygons) = &self.polygons {
            let runs = Axis::BOTH.map(|axis| {
                let lines = [vec![0], polygons.lines(axis)].concat();
                Vec::from_iter(lines.windows(2).map(|pair| Run::between(axis, pair[0], pair[1])))
            });
            return Contour::new(runs.concat()).ok();
        }
        let Some(SecondOperand { contour: second, at }) = &self.second else {
            return Some(self.contour.clone());
        };
        let bridge =
            Axis::BOTH.map(|axis| Run::between(axis, self.contour.end().on(axis), at.on(axis)));
        Contour::new([self.contour.runs(), &bridge, second.runs()].concat()).ok()
    }

    /// The operands after their joined word has had its grid lines moved, which keeps every run.
    /// Runs that this emptied are dropped.
    pub(crate) fn moved_to(&self, joined: &Contour) -> Option<Input> {
        if let Some(polygons) = &self.polygons {
            return moved_polygons(polygons, joined).map(Input::from);
        }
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
        Some(Input::words_of(part(&self.contour, 0)?, second))
    }

    /// The distances between neighbouring lines that have a vertex, on each axis.
    pub(crate) fn gaps(&self) -> [Vec<u64>; 2] {
        let ranks = Ranks::of(&self.joined().unwrap_or_default());
        Axis::BOTH.map(|axis| ranks.lines(axis).windows(2).map(|p| p[1].abs_diff(p[0])).collect())
    }

    /// The operands with each gap narrowed to at most `most(axis, rank)`.
    pub(crate) fn narrowed(&self, most: impl Fn(Axis, usize) -> u64) -> Option<Input> {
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
        self.moved_to(&ranks.placed(&joined, &lines).ok()?)
    }
}

/// Where lines have met, rings would overlap, so the operands are spelt anew.
fn moved_polygons(polygons: &Polygons, joined: &Contour) -> Option<Polygons> {
    let (old, mut ends) = (Axis::BOTH.map(|axis| polygons.lines(axis)), joined.vertices().skip(1));
    let new: [Vec<i64>; 2] = Axis::BOTH
        .map(|axis| ends.by_ref().take(old[axis as usize].len()).map(|end| end.on(axis)).collect());
    if new[1].len() < old[1].len() {
        return None;
    }
    let mut moved = polygons.clone().regridded(&old, &new);
    if new.iter().any(|lines| lines.windows(2).any(|pair| pair[0] == pair[1])) {
        for index in 0..moved.operands.len() {
            let region = moved.region(index, |winding| winding != 0)?.select(|count| count > 0)?;
            moved.respell(index, &region);
        }
    }
    Some(moved)
}
