//! What outside subjects are asked, the exact answers, and how their own are graded.

mod answer;
mod chain;
mod mistake;
mod region;
mod triangles;
mod valid;

use serde::{Deserialize, Serialize};

use crate::case::{Class, Operands};
use crate::check::{Verdict, sweep};
use crate::format::{Decimal, multipolygon};
use crate::shape::{Field, components, is_simple};
pub use answer::Answer;
pub use mistake::Kind;
pub(crate) use mistake::Mistake;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Op {
    /// Is every winding 0 or 1? Answer valid or invalid
    #[default]
    Valid,
    /// Is it a valid ring under the OGC rules, in either orientation?
    Simple,
    /// The number of filled cells
    Area,
    /// The filled region, as WKT or JSON rings
    Fill,
    /// The region that either of two contours fills
    Union,
    /// The region that both fill
    Intersection,
    /// The region that the first fills and the second does not
    Difference,
    /// The region that exactly one fills
    Xor,
    /// Triangles that cover the filled region exactly once
    Triangulate,
}

/// Which windings count as filled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Rule {
    #[default]
    Nonzero,
    Evenodd,
}

impl Op {
    pub(crate) fn takes_pairs(self) -> bool {
        matches!(self, Op::Union | Op::Intersection | Op::Difference | Op::Xor)
    }

    /// The widest class on which it has an answer.
    pub(crate) fn widest_class(self) -> Class {
        if matches!(self, Op::Valid | Op::Simple) { Class::Any } else { Class::Closed }
    }

    pub(crate) fn default_class(self) -> Class {
        match self {
            Op::Valid => Class::Any,
            Op::Triangulate => Class::Valid,
            _ => Class::Closed,
        }
    }

    pub(crate) fn is_about_regions(self) -> bool {
        !matches!(self, Op::Valid | Op::Simple | Op::Area)
    }
}

/// The right answer.
pub(crate) enum Expected {
    Validity(Verdict),
    Simplicity(bool),
    Area(u128),
    Region(Field),
    Triangles(Field),
}

impl Expected {
    /// `None` if the operands do not suit the question, or their region is too intricate.
    pub(crate) fn of(operands: &Operands, op: Op, rule: Rule) -> Option<Expected> {
        if operands.second.is_some() != op.takes_pairs() {
            return None;
        }
        let mut regions = operands.words().map(|(word, start)| {
            let windings = word.is_closed().then(|| Field::of(word))?;
            windings.mapped(|corner| corner.checked_add(start))?.select(|winding| match rule {
                Rule::Nonzero => winding != 0,
                Rule::Evenodd => winding % 2 != 0,
            })
        });
        // With the first region counted once and the second twice, 3 is a cell of both.
        let kept: &[i64] = match op {
            Op::Valid => return Some(Expected::Validity(sweep::check(&operands.contour))),
            Op::Simple => return Some(Expected::Simplicity(is_simple(&operands.contour))),
            Op::Area => return Some(Expected::Area(regions.next()??.area())),
            Op::Fill => return regions.next()?.map(Expected::Region),
            Op::Triangulate => return regions.next()?.map(Expected::Triangles),
            Op::Union => &[1, 2, 3],
            Op::Intersection => &[3],
            Op::Difference => &[1],
            Op::Xor => &[1, 2],
        };
        let both = regions.next()??.plus(2, &regions.next()??);
        both.select(|code| kept.contains(&code)).map(Expected::Region)
    }

    /// As a subject could have put it. For triangles, the region that they must cover.
    pub(crate) fn text(&self) -> String {
        let word = |holds: bool| if holds { "valid" } else { "invalid" }.to_owned();
        match self {
            Expected::Validity(verdict) => word(verdict.is_valid()),
            Expected::Simplicity(holds) => word(*holds),
            Expected::Area(area) => area.to_string(),
            Expected::Region(region) | Expected::Triangles(region) => {
                multipolygon(&components(region))
            }
        }
    }

    pub(crate) fn grade(&self, answer: &str) -> Result<(), Mistake> {
        match *self {
            Expected::Validity(Verdict::Valid { .. }) => {
                grade_truth(answer, true, "it is closed, and every winding is 0 or 1")
            }
            Expected::Validity(Verdict::Invalid(defect)) => grade_truth(answer, false, defect)
                .map_err(|mistake| Mistake {
                    cell: defect.witness().map(|(cell, _)| cell),
                    ..mistake
                }),
            Expected::Simplicity(true) => {
                grade_truth(answer, true, "it has an interior, and visits no point twice")
            }
            Expected::Simplicity(false) => {
                grade_truth(answer, false, "it is open, has no interior, or visits a point twice")
            }
            Expected::Area(area) => match Decimal::parse(answer) {
                Some(number) if number.equals(area) => Ok(()),
                None if answer.parse::<f64>().is_err() => {
                    Err(Mistake::new(Kind::Unreadable, "the answer must be a number"))
                }
                _ => Err(Mistake::new(Kind::WrongArea, "the number of filled cells")),
            },
            Expected::Region(ref region) => region::grade(answer, region),
            Expected::Triangles(ref region) => triangles::grade(answer, region),
        }
    }
}

fn grade_truth(answer: &str, truth: bool, reason: impl ToString) -> Result<(), Mistake> {
    let is_among = |words: [&str; 3]| words.iter().any(|word| word.eq_ignore_ascii_case(answer));
    match (is_among(["valid", "true", "1"]), is_among(["invalid", "false", "0"])) {
        (true, _) if !truth => Err(Mistake::new(Kind::FalseAccept, reason.to_string())),
        (_, true) if truth => Err(Mistake::new(Kind::FalseReject, reason.to_string())),
        (false, false) => {
            Err(Mistake::new(Kind::Unreadable, "the answer must be valid or invalid"))
        }
        _ => Ok(()),
    }
}

pub(crate) use valid::{Truth, confirms};
