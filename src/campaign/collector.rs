//! Taking in graded batches, in the order of their cases: confirm, count, shrink and store.

use std::time::Instant;

use super::finding::{Finding, Origin};
use super::results::repeats::FailureCounts;
use super::results::store::FindingStore;
use super::results::tally::Tally;
use super::run::ask::Asker;
use super::run::batch::{Batch, Failure, Grouping};
use super::run::budget::Budget;
use super::run::ceiling::Ceiling;
use super::run::compare::Mark;
use super::run::plan::Plan;
use super::run::scheduled::Scheduled;
use super::settings::Campaign;
use super::triage::bound::ShrinkBound;
use super::triage::confirm::{Confirmation, Confirmer};
use super::triage::confirmed::Confirmed;
use super::triage::features::{Triage, Triaged};
use super::triage::follow_up::FollowUp;
use super::triage::sample::Sample;
use crate::question::Kind;
use crate::subject::{CellBudget, Subject, Wait};

/// News from a running campaign.
pub(crate) enum Event<'a> {
    Progress { cases: u64 },
    Found(&'a Finding),
}

pub(super) struct FindingCollector<'a> {
    pub(super) campaign: &'a Campaign,
    pub(super) started: Instant,
    pub(super) is_stopped: &'a (dyn Fn() -> bool + Sync),
    pub(super) observe: &'a mut dyn FnMut(Event),
    pub(super) triage: &'a Triage<'a>,
    pub(super) tally: Tally,
    pub(super) counts: FailureCounts,
    pub(super) sample: &'a Sample<'a>,
    pub(super) store: FindingStore<'a>,
    pub(super) confirmed: &'a Confirmed<'a>,
    /// One for each subject.
    pub(super) ceilings: Vec<Ceiling>,
}

impl FindingCollector<'_> {
    /// Says whether a ceiling came down.
    pub(super) fn take_in(&mut self, mut batch: Batch) -> bool {
        let (before, failures) = (self.ceilings.clone(), std::mem::take(&mut batch.failures));
        let findings: Vec<Option<Finding>> =
            failures.iter().map(|it| self.confirm(it, &mut batch)).collect();
        let has_lowered = self.ceilings != before;
        batch.records.iter().for_each(|record| self.tally.record(record));
        for (ceiling, score) in self.ceilings.iter_mut().zip(&self.tally.subjects) {
            ceiling.answered = score.coverage.unwrap_or_default().largest();
        }
        self.store.errors.extend(batch.error);
        self.counts.absorb(&batch.counts);
        for (failure, finding) in failures.iter().zip(findings) {
            if let Some(finding) = finding {
                let is_saved = matches!(self.campaign.plan, Plan::Listed(..))
                    && finding.is_same_symptom(&failure.finding);
                let saved = failure.grouping.triaged().filter(|_| is_saved);
                self.enter(
                    finding,
                    saved.map_or(ShrinkBound::Any, |it| ShrinkBound::Saved(it.features)),
                );
            }
            match failure.grouping {
                Grouping::ByFeatures(ref triaged) => self.follow_up(&failure.finding, triaged),
                Grouping::Later { has_died } => self.triage_late(failure, has_died),
                Grouping::BySymptom => {}
            }
        }
        (self.observe)(Event::Progress { cases: self.tally.verdicts().cases() });
        has_lowered
    }

    fn enter(&mut self, finding: Finding, scope: ShrinkBound) {
        let position = self.campaign.subjects.iter().position(|it| finding.is_against(it));
        self.store.ceiling = position.map(|it| self.ceilings[it]).unwrap_or_default();
        self.store.enter(finding, scope, &mut |finding| (self.observe)(Event::Found(finding)));
    }

    fn triage_late(&mut self, Failure { finding, index, .. }: &Failure, has_died: bool) {
        if !self.confirmed.knows_symptom(finding) || self.store.is_full() {
            return;
        }
        let is_over =
            || (self.is_stopped)() || Instant::now() >= self.campaign.shrink_deadline(self.started);
        let triaged = self.triage.run(finding, *index, has_died, Wait::full(&is_over));
        let features = triaged.as_ref().map(|it| it.features);
        self.counts.count(self.campaign.known.class_of(finding, features), 1);
        triaged.iter().for_each(|triaged| self.follow_up(finding, triaged));
    }

    /// Enters the failure for each new cause that it shows, if its symptom is known.
    fn follow_up(&mut self, failure: &Finding, triaged: &Triaged) {
        let (Campaign { subjects, plan, known, .. }, symptom) = (self.campaign, failure.symptom());
        let Some(position) = subjects.iter().position(|it| failure.is_against(it)) else { return };
        if !self.confirmed.knows_symptom(failure)
            || !self.confirmed.begin_follow_up(failure, triaged)
        {
            return;
        }
        let (subject, wait) = (&subjects[position], Wait::full(self.is_stopped));
        let budget =
            Budget::new(subject, self.campaign.shrink_deadline(self.started), self.is_stopped);
        // With no time to shrink it, it could not be told from the findings that there are.
        if budget.is_spent() && self.store.has_finding_against(subject.name()) {
            return;
        }
        let follow_up = FollowUp { failure, triaged, subject, plan, wait, budget };
        let is_wanted = |collector: &FindingCollector, scope| {
            known.allows(failure, scope) && collector.store.wants(&symptom, scope)
        };
        let enter = |collector: &mut FindingCollector, scope| {
            if is_wanted(collector, scope)
                && let Some(finding) = follow_up.confirmed()
            {
                collector.enter(finding, scope);
            }
        };
        enter(self, follow_up.scope_within());

        let features = triaged.features;
        let may_need_more = triaged.is_reduced
            && is_wanted(self, ShrinkBound::KeepsFeatures { features, extra: features });
        if may_need_more
            && let Some(scope) = follow_up.scope_beyond(self.sample, self.ceilings[position])
        {
            enter(self, scope);
        }
    }

    /// The finding, if it is real and its symptom is new. The mark of its case is put right.
    fn confirm(&mut self, failure: &Failure, batch: &mut Batch) -> Option<Finding> {
        let mut finding = failure.finding.clone();
        // A case may be too large even for a subject that is known to hang.
        if !failure.is_first
            || self.confirmed.knows_symptom(&finding) && !finding.kind.is_over_limit()
        {
            return None;
        }
        let subjects = &self.campaign.subjects;
        if let Some(position) =
            subjects.iter().position(|it| it.starts_afresh() && finding.is_against(it))
        {
            let has_timed_out = batch.is_stalled
                || batch.records.iter().any(|it| it.marks[position] == Mark::TimedOut);
            let alone = subjects[position].alone();
            let confirmation = self.confirmer(&alone, position, has_timed_out).confirm(failure);
            let mark =
                &mut batch.records[(failure.index - batch.indices.start) as usize].marks[position];
            match confirmation {
                Confirmation::Found(found) => {
                    let input = found.stored_input();
                    finding = Finding {
                        origin: finding.origin.map(|it| Origin { input, ..it }),
                        ..*found
                    };
                    let case = Scheduled::of(finding.input(), CellBudget::Thorough);
                    let asker = Asker::new(&subjects[position], Wait::full(self.is_stopped));
                    if !asker.is_counterpart_right(&finding.sequence, &case) {
                        self.confirmed.add_shared(finding);
                        return None;
                    }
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
        if self.confirmed.knows_symptom(&finding) {
            return None;
        }
        self.confirmed.add(finding.clone());
        Some(finding)
    }

    fn confirmer<'a>(
        &'a self,
        subject: &'a Subject,
        position: usize,
        has_timed_out: bool,
    ) -> Confirmer<'a> {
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
