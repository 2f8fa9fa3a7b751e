//! Taking in graded batches, in the order of their cases: confirm, shrink, group and store.

use std::ops::ControlFlow;

use super::clock::Clock;
use super::investigate::bound::ShrinkBound;
use super::investigate::confirm::{Confirmation, Confirmer};
use super::investigate::confirmed::Confirmed;
use super::investigate::features::{Triage, Triaged};
use super::investigate::follow_up::FollowUp;
use super::investigate::investigation::Investigation;
use super::investigate::known::Remarks;
use super::investigate::recheck::Recheck;
use super::investigate::replay::{self, Replayed};
use super::investigate::sample::Sample;
use super::results::group::Entry;
use super::results::repeats::{FailureClass, FailureCounts};
use super::results::store::FindingStore;
use super::results::tally::Tally;
use super::search::ask::Asker;
use super::search::batch::{Batch, Failure, Grouping};
use super::search::budget::Budget;
use super::search::ceiling::Ceiling;
use super::search::compare::{Mark, REFERENCES};
use super::search::parallel;
use super::search::plan::Plan;
use super::search::scheduled::Scheduled;
use super::settings::Campaign;
use super::stored::{Finding, Origin};
use crate::case::Features;
use crate::judge::Kind;
use crate::subject::{CellBudget, Wait};

/// A bug that is met in shrinking is shrunk in its turn, down to this depth. There it is entered
/// as it is, which bounds the trail of a shard.
const DEEPEST: u8 = 2;
/// How many failures each thread may reduce beyond the one that is being followed up.
const FAILURES_AHEAD: usize = 8;

/// News from a running campaign.
pub(crate) enum Event<'a> {
    Progress { cases: u64 },
    Found(&'a Finding),
}

pub(super) struct FindingCollector<'a> {
    pub(super) campaign: &'a Campaign,
    pub(super) clock: &'a Clock,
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
    pub(super) recheck: Recheck,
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
        let failures = Vec::from_iter(failures.into_iter().zip(findings));
        for stretch in failures.chunk_by(|_, (_, confirmed)| confirmed.is_none()) {
            self.collect(stretch);
        }
        if self.recheck.is_due() {
            self.recheck_known();
        }
        (self.observe)(Event::Progress { cases: self.tally.verdicts().cases() });
        has_lowered
    }

    /// Enters each stored finding that still fails, and says what became of the others.
    pub(super) fn replay_stored(&mut self) -> Remarks {
        let Campaign { subjects, stored, known, .. } = self.campaign;
        let (mut remarks, mut asker) =
            (Remarks::default(), Asker::new(&subjects[0], Wait::full(self.is_stopped)));
        for old in replay::in_replay_order(stored) {
            let file = old.file.as_deref().map(|it| it.display().to_string()).unwrap_or_default();
            match replay::replay(old, &mut asker) {
                Replayed::Failing(finding, scope) if known.allows(&finding, scope) => {
                    self.if_new(Finding::clone(&finding));
                    if old.is_finished() || self.clock.is_short_of_time() {
                        if let Some(news) = self.store.add_saved(*finding, scope) {
                            (self.observe)(Event::Found(news));
                        }
                    } else {
                        let position = self.store.trail.len();
                        self.enter(0, replay::to_shrink_again(*finding, old), scope);
                        self.store.remove_forerunner(position, old);
                    }
                }
                Replayed::Changed(finding) => {
                    if let Some(finding) = self.if_new(*finding) {
                        self.enter(0, finding, ShrinkBound::Any);
                    }
                }
                Replayed::Passing => remarks.passing.push(file),
                Replayed::Excused(flags) => {
                    let flags = if flags.is_empty() {
                        String::new()
                    } else {
                        format!(" ({})", flags.join(" "))
                    };
                    remarks.warnings.push(format!(
                        "{file} passes in this run, but still fails under the settings that it was found with{flags}"
                    ));
                }
                Replayed::Declined => self.tally.subjects[0].newly_declined += 1,
                Replayed::OutsideDomain => remarks.warnings.push(format!(
                    "{file} was not replayed, since its case is outside the present domain"
                )),
                Replayed::Failing(..) | Replayed::NoNews => {}
            }
        }
        remarks
    }

    /// Its thread goes on taking a core, and perhaps ever more memory.
    pub(super) fn has_hanging_closure(&self) -> bool {
        let mut findings = self.store.trail.iter().map(|it| &it.finding);
        findings.any(|it| it.kind.is_over_limit() && self.process_of(it).is_none())
    }

    /// Whether the batch has a failure that may be a finding.
    pub(super) fn may_have_news(&self, batch: &Batch) -> bool {
        batch
            .failures
            .iter()
            .any(|it| it.finding.kind.is_over_limit() || !self.confirmed.knows_symptom(&it.finding))
    }

    /// Of these failures, only the first may come with a confirmed finding of a new symptom. That
    /// is made safe before the subject is asked anything more.
    fn collect(&mut self, failures: &[(Failure, Option<Finding>)]) {
        let FindingCollector { campaign, clock, is_stopped, triage, confirmed, .. } = *self;
        let is_listed = matches!(campaign.plan, Plan::Listed(..));
        let (first, mut new) = (&failures[0].0, failures[0].1.clone());
        // A saved finding was told from the others when it was made, by its features.
        let is_saved = |found: &Finding| is_listed && found.is_same_symptom(&first.finding);
        if let Some(finding) = new.take_if(|found| !is_saved(found)) {
            self.enter(0, finding, ShrinkBound::Any);
        }

        let is_full = self.store.is_full();
        let is_over = || is_stopped() || clock.is_short_of_time();
        let triaged = |failure: &Failure| {
            let Failure { finding, index, .. } = failure;
            let Grouping::ByFeatures { has_died } = failure.grouping else { return None };
            let subject = campaign.subjects.iter().find(|it| finding.is_against(it))?;
            let mut wait = Wait::full(&is_over);
            if confirmed.has_kind(subject, Kind::is_over_limit) {
                wait = wait.hurried();
            }
            let is_wanted = is_listed || !is_full && confirmed.knows_symptom(finding);
            is_wanted.then(|| triage.run(finding, *index, has_died, wait))?
        };
        let by_features =
            failures.iter().filter(|it| matches!(it.0.grouping, Grouping::ByFeatures { .. }));
        let threads = if by_features.count() > 1 { campaign.jobs } else { 0 };
        let failures = failures.iter().map(|(failure, _)| failure);
        parallel::in_order(
            threads,
            FAILURES_AHEAD,
            failures,
            |it| (it, triaged(it)),
            |(failure, triaged)| {
                let features = triaged.as_ref().map(|it| it.features);
                if let Some(finding) = new.take() {
                    self.enter(0, finding, features.map_or(ShrinkBound::Any, ShrinkBound::Saved));
                }
                match (failure.grouping, &triaged) {
                    (Grouping::BySymptom { cases }, _) => self.count(&failure.finding, None, cases),
                    (Grouping::ByFeatures { .. }, Some(triaged)) => {
                        self.count(&failure.finding, features, 1);
                        self.follow_up(&failure.finding, triaged);
                    }
                    (Grouping::ByFeatures { .. }, None) => {}
                }
                ControlFlow::Continue(())
            },
        );
    }

    fn count(&mut self, finding: &Finding, features: Option<Features>, cases: u64) {
        let scope = features.map_or(ShrinkBound::Any, ShrinkBound::Within);
        let is_listed = !self.campaign.known.allows(finding, scope);
        self.counts.count(FailureClass { symptom: finding.symptom(), features, is_listed }, cases);
    }

    /// Shrinks and stores a failure unless its cause is known, and then the bugs that this turns up.
    fn enter(&mut self, depth: u8, failure: Finding, scope: ShrinkBound) {
        if !self.store.wants(&failure.symptom(), scope) {
            return;
        }
        let (mut finding, mut others, mut draft) = (failure.clone(), Vec::new(), None);
        if self.campaign.shrink && depth < DEEPEST {
            draft = self.store.save_draft(&failure, scope);
            if let Some(investigated) = self.investigate(&failure, scope) {
                (finding, others) = investigated;
            }
        }
        finding.needs = finding.needs.or(scope.features());
        if let Some(news) = self.store.add(Entry { depth, scope, finding }, draft) {
            (self.observe)(Event::Found(news));
        }
        for mut other in others {
            let (input, via) = (other.input(), Some(failure.signature()));
            other.origin = failure.origin.clone().map(|origin| Origin { input, via, ..origin });
            self.enter(depth + 1, other, ShrinkBound::Any);
        }
    }

    /// `None` if it blames no subject.
    fn investigate(
        &self,
        failure: &Finding,
        scope: ShrinkBound,
    ) -> Option<(Finding, Vec<Finding>)> {
        let Campaign { subjects, plan, known, .. } = self.campaign;
        let (position, subject) = subjects
            .iter()
            .chain(&*REFERENCES)
            .enumerate()
            .find(|(_, it)| failure.is_against(it))?;
        let investigation = Investigation {
            subject,
            plan,
            known,
            sample: self.sample,
            ceiling: self.ceilings.get(position).copied().unwrap_or_default(),
            deadline: &|| self.clock.deadline(failure.is_fixed()),
            is_stopped: self.is_stopped,
        };
        Some(investigation.run(failure, scope))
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
        let budget = Budget::new(subject, self.clock.deadline(failure.is_fixed()), self.is_stopped);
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
                collector.enter(0, finding, scope);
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
        let finding = &failure.finding;
        if !failure.is_first {
            return None;
        }
        if self.campaign.known.knows_symptom(finding) && finding.kind.depends_on_case_alone() {
            self.recheck.add(failure);
        }
        // A case may be too large even for a subject that is known to hang.
        if self.confirmed.knows_symptom(finding) && !finding.kind.is_over_limit() {
            return None;
        }
        let Some(position) = self.process_of(finding) else { return self.if_new(finding.clone()) };
        let has_timed_out =
            batch.is_stalled || batch.records.iter().any(|it| it.marks[position] == Mark::TimedOut);
        let mark =
            &mut batch.records[(failure.index - batch.indices.start) as usize].marks[position];
        match self.confirmation(failure, position, has_timed_out) {
            Confirmation::Found(found) => return self.if_own_and_new(*found, failure, position),
            Confirmation::Cleared(cleared) => *mark = cleared,
            Confirmation::TooLarge(dimension, size) => {
                *mark = Mark::TimedOut;
                self.ceilings[position].lower(dimension, size);
            }
        }
        None
    }

    /// Enters a finding if a failure that the subject list covers does not depend on its case alone.
    pub(super) fn recheck_known(&mut self) {
        // A subject list's findings are those of the first subject.
        let subject = self.campaign.subjects[0].alone();
        for failure in self.recheck.suspects(&subject, Wait::full(self.is_stopped)) {
            if let Confirmation::Found(found) = self.confirmation(&failure, 0, false)
                && let Some(finding) = self.if_own_and_new(*found, &failure, 0)
            {
                return self.enter(0, finding, ShrinkBound::Any);
            }
        }
    }

    /// The position of the subject that a finding is against, if a new worker can confirm it.
    fn process_of(&self, finding: &Finding) -> Option<usize> {
        self.campaign.subjects.iter().position(|it| it.starts_afresh() && finding.is_against(it))
    }

    fn confirmation(
        &self,
        failure: &Failure,
        position: usize,
        has_timed_out: bool,
    ) -> Confirmation {
        let (subject, is_fixed) =
            (&self.campaign.subjects[position].alone(), failure.finding.is_fixed());
        let is_cancelled = || (self.is_stopped)() || is_fixed && self.clock.is_overdue();
        // A line too many or too few shifts the answers that follow.
        let explains = |kind| {
            matches!(kind, Kind::StateDependent | Kind::Flood)
                || kind == Kind::Hang && has_timed_out
        };
        let confirmer = Confirmer {
            subject,
            plan: &self.campaign.plan,
            ceiling: self.ceilings[position],
            wait: Wait::full(&is_cancelled),
            has_explanation: self.confirmed.has_kind(subject, explains),
            budget: Budget::new(subject, self.clock.deadline(is_fixed), self.is_stopped),
        };
        confirmer.confirm(failure)
    }

    /// It is not the subject's own if its counterpart is not right either.
    fn if_own_and_new(
        &self,
        found: Finding,
        failure: &Failure,
        position: usize,
    ) -> Option<Finding> {
        let input = found.input();
        let finding = Finding {
            origin: failure.finding.origin.clone().map(|it| Origin { input, ..it }),
            ..found
        };
        let case = Scheduled::of(finding.input(), CellBudget::Thorough);
        let asker = Asker::new(&self.campaign.subjects[position], Wait::full(self.is_stopped));
        if asker.is_counterpart_right(&finding.sequence, &case) {
            return self.if_new(finding);
        }
        self.confirmed.add_shared(finding);
        None
    }

    fn if_new(&self, finding: Finding) -> Option<Finding> {
        if self.confirmed.knows_symptom(&finding) {
            return None;
        }
        self.confirmed.add(finding.clone());
        Some(finding)
    }
}
