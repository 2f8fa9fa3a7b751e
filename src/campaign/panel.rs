//! The subjects of a campaign, and one batch of cases put to them all.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use super::compare::judge;
use super::finding::{Finding, Origin, claim_of};
use super::outside::{Context, Outside};
use super::tally::Tally;
use crate::case::Case;
use crate::subject::Subject;

#[derive(Default)]
pub(crate) struct Panel {
    pub(crate) subjects: Vec<Subject>,
    pub(crate) outside: Vec<Outside>,
}

pub(super) struct Batch {
    pub(super) tally: Tally,
    /// The first finding of each bug, in the order of their cases.
    pub(super) sightings: Vec<Finding>,
    /// Whether no case was left out for want of time.
    pub(super) is_whole: bool,
}

impl Panel {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.subjects.iter().map(Subject::name).chain(self.outside.iter().map(Outside::name))
    }

    pub(super) fn run(&self, indices: Range<u64>, context: &Context, stop: &AtomicBool) -> Batch {
        let (plan, first) = (context.plan, indices.start);
        let mut batch =
            Batch { tally: Tally::new(self.names()), sightings: Vec::new(), is_whole: false };
        let mut sight = |index: u64, case: &Case, mut finding: Finding| {
            if !batch.sightings.iter().any(|known| known.is_same_bug(&finding)) {
                finding.origin = Some(Origin {
                    seed: plan.seed(),
                    case: index,
                    family: case.family.to_owned(),
                    place: case.place.clone(),
                    contour: finding.contour.clone(),
                    via: None,
                });
                batch.sightings.push(finding);
            }
        };
        let goes_on = |_: &u64| !stop.load(Ordering::Relaxed);

        // Outside subjects take their cases together. Without them, one at a time is kinder to the cache.
        let together = if self.outside.is_empty() { first..first } else { indices.clone() };
        let cases: Vec<Cow<Case>> =
            together.take_while(goes_on).map(|index| plan.case(index)).collect();
        let mut marks = Vec::new();
        for outside in &self.outside {
            let examined = outside.examine(&cases, first, context);
            for (index, finding) in examined.sightings {
                let position = ((index - first) as usize).min(cases.len() - 1);
                sight(index, &cases[position], finding);
            }
            marks.push(examined.marks);
        }
        let end = marks.iter().map(|marks| first + marks.len() as u64).min().unwrap_or(indices.end);

        let mut cases = cases.into_iter();
        for index in (first..end).take_while(|index| !marks.is_empty() || goes_on(index)) {
            let case = cases.next().unwrap_or_else(|| plan.case(index));
            let mut judgement =
                judge(&case.contour, claim_of(&case), &self.subjects, plan.effort(index));
            judgement.marks.extend(marks.iter().map(|marks| marks[(index - first) as usize]));
            batch.tally.record(&case, &judgement);
            judgement.findings.into_iter().for_each(|finding| sight(index, &case, finding));
        }
        batch.sightings.sort_by_key(Finding::first_case);
        batch.is_whole = batch.tally.verdicts().cases() == indices.end - first;
        batch
    }
}
