//! Taking in graded batches, in the order of their cases: confirm, count, shrink and store.

use std::time::Instant;

use super::batch::{Batch, Failure};
use super::budget::Budget;
use super::ceiling::Ceiling;
use super::compare::Mark;
use super::confirm::{Confirmation, Confirmer};
use super::confirmed::Confirmed;
use super::finding::{Finding, Origin};
use super::settings::Campaign;
use super::store::FindingStore;
use super::tally::Tally;
use crate::question::Kind;
use crate::subject::Wait;

/// News from a running campaign.
pub(crate) enum Event<'a> {
    Progress { cases: u64 },
    Found(&'a Finding),
}

pub(super) struct Intake<'a> {
    pub(super) campaign: &'a Campaign,
    pub(super) started: Instant,
    pub(super) is_stopped: &'a (dyn Fn() -> bool + Sync),
    pub(super) observe: &'a mut dyn FnMut(Event),
    pub(super) tally: Tally,
    pub(super) store: FindingStore<'a>,
    pub(super) confirmed: &'a Confirmed<'a>,
    /// One for each subject.
    pub(super) ceilings: Vec<Ceiling>,
}

impl Intake<'_> {
    /// Says whether a ceiling came down.
    pub(super) fn take_in(&mut self, mut batch: Batch) -> bool {
        let (before, failures) = (self.ceilings.clone(), std::mem::take(&mut batch.failures));
        let findings: Vec<Finding> =
            failures.into_iter().filter_map(|it| self.confirm(it, &mut batch)).collect();
        let has_lowered = self.ceilings != before;
        batch.records.iter().for_each(|record| self.tally.record(record));
        for (ceiling, score) in self.ceilings.iter_mut().zip(&self.tally.subjects) {
            ceiling.answered = score.coverage.unwrap_or_default().largest();
        }
        self.store.errors.extend(batch.error);
        for finding in findings {
            self.store.enter(finding, &mut |finding| (self.observe)(Event::Found(finding)));
        }
        (self.observe)(Event::Progress { cases: self.tally.verdicts().cases() });
        has_lowered
    }

    /// The finding, if it is real and new. The mark of its case is put right.
    fn confirm(&mut self, failure: Failure, batch: &mut Batch) -> Option<Finding> {
        let mut finding = failure.finding.clone();
        // A case may be too large even for a subject that is known to hang.
        if self.confirmed.covers(&finding) && !finding.kind.is_over_limit() {
            return None;
        }
        let subjects = &self.campaign.subjects;
        if let Some(position) =
            subjects.iter().position(|it| it.starts_afresh() && finding.is_against(it))
        {
            let has_timed_out = batch.is_stalled
                || batch.records.iter().any(|it| it.marks[position] == Mark::TimedOut);
            let confirmation = self.confirmer(position, has_timed_out).confirm(&failure);
            let mark =
                &mut batch.records[(failure.index - batch.indices.start) as usize].marks[position];
            match confirmation {
                Confirmation::Found(found) => {
                    let (contour, polygons) = (found.contour.clone(), found.polygons.clone());
                    finding = Finding {
                        origin: finding.origin.map(|it| Origin { contour, polygons, ..it }),
                        ..*found
                    };
                }
                Confirmation::Cleared(cleared) => {
                    *mark = cleared;
                    return None;
                }
                Confirmation::TooLarge(dimension, size) => {
                    *mark = Mark::TimedOut;
                    self.ceilings[position].lower(dimension, size);
                    return None;
                }
            }
        }
        if self.confirmed.covers(&finding) {
            return None;
        }
        self.confirmed.add(finding.clone());
        Some(finding)
    }

    fn confirmer(&self, position: usize, has_timed_out: bool) -> Confirmer<'_> {
        let subject = &self.campaign.subjects[position];
        // A line too many or too few shifts the answers that follow.
        let explains = |kind| {
            matches!(kind, Kind::StateDependent | Kind::Flood)
                || kind == Kind::Hang && has_timed_out
        };
        Confirmer {
            subject,
            plan: &self.campaign.plan,
            ceiling: self.ceilings[position],
            wait: Wait::full(self.is_stopped),
            has_explanation: self.confirmed.has_kind(subject, explains),
            budget: Budget::new(
                subject,
                self.campaign.shrink_deadline(self.started),
                self.is_stopped,
            ),
        }
    }
}
