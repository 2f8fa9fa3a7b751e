//! Running a plan's cases on all cores.
//!
//! Threads grade batches of cases in any order, and one thread takes in the batches in the order
//! of their indices. So each bug is shrunk from its first case, on any number of threads.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{PoisonError, RwLock};
use std::time::Instant;

use super::batch::{Batch, Context, Failure};
use super::budget::Budget;
use super::compare::{Mark, REFERENCES};
use super::confirm::{Confirmation, Confirmer};
use super::finding::{Finding, Origin};
use super::parallel;
use super::pool::Pool;
use super::report::Report;
use super::settings::Campaign;
use super::shard::Shard;
use super::shrinker::Shrinker;
use super::store::{FindingStore, distinct};
use super::tally::Tally;
use crate::question::Kind;
use crate::subject::{Subject, Wait};

/// How far each thread may get ahead of one huge case.
const BATCHES_AHEAD: usize = 64;
const LARGEST_BATCH: u64 = 256;

/// News from a running campaign.
pub(crate) enum Event<'a> {
    Progress { cases: u64 },
    Found(&'a Finding),
}

impl Campaign {
    /// Runs it.
    pub fn run(&self) -> Report {
        self.run_observed(&mut |_| {})
    }

    pub(crate) fn run_observed(&self, observe: &mut dyn FnMut(Event)) -> Report {
        let (started, is_stopped) = (Instant::now(), || self.stop.load(Relaxed));
        let shrink = |finding: &Finding| self.shrunk(finding, &is_stopped);
        let mut run = Run {
            campaign: self,
            started,
            is_stopped: &is_stopped,
            observe,
            tally: Tally::new(self.subjects.iter().map(Subject::name)),
            store: FindingStore {
                shrink: if self.shrink { Some(&shrink) } else { None },
                out: self.out.as_deref(),
                capacity: self.max_findings,
                is_shard: self.shard.is_some(),
                trail: Vec::new(),
                errors: Vec::new(),
            },
            confirmed: &RwLock::default(),
        };
        let (pool, mut next) = (Pool::new(self.subjects.len()), Some(0));
        while let Some(first) = next {
            next = run.run_from(first, &pool);
        }

        let Run { tally, store: FindingStore { trail, mut errors, .. }, .. } = run;
        let part = self.shard.map(|shard| self.part(shard, trail.clone()));
        // One shard may have only cases that are skipped. Merging judges them all.
        errors.extend(tally.untested().into_iter().filter(|_| part.is_none()));
        let mut remarks = self.known.remarks.clone();
        remarks.hints.extend(self.subjects.iter().filter_map(Subject::hint));
        Report {
            remarks,
            findings: distinct(trail),
            errors,
            seed: self.plan.seed(),

            tally,
            elapsed: started.elapsed(),
            interrupted: is_stopped(),
            part,
        }
    }

    fn shrunk(&self, finding: &Finding, is_stopped: &dyn Fn() -> bool) -> (Finding, Vec<Finding>) {
        let Some(subject) =
            self.subjects.iter().chain(&*REFERENCES).find(|it| finding.is_against(it))
        else {
            return (finding.clone(), Vec::new());
        };
        let budget = Budget::new(subject, self.shrink_time, is_stopped);
        let shrinker = Shrinker { subject, plan: &self.plan, wait: Wait::full(is_stopped), budget };
        let (shrunk, mut others) = shrinker.shrink(finding);
        others.retain(|other| !self.known.covers(other));
        (shrunk, others)
    }
}

struct Run<'a> {
    campaign: &'a Campaign,
    started: Instant,
    is_stopped: &'a (dyn Fn() -> bool + Sync),
    observe: &'a mut dyn FnMut(Event),
    tally: Tally,
    store: FindingStore<'a>,
    /// A finding of each bug that a case of the campaign has shown.
    confirmed: &'a RwLock<Vec<Finding>>,
}

impl Run<'_> {
    /// Runs batches until the end, or until one stalls. Then it gives the index to go on from.
    fn run_from(&mut self, first: u64, pool: &Pool) -> Option<u64> {
        let Run { campaign, started, is_stopped, confirmed, .. } = *self;
        let is_abandoned = AtomicBool::new(false);
        let is_cancelled = || is_stopped() || is_abandoned.load(Relaxed);
        // Cases before a batch that is done are run even if late, or that batch would go to waste.
        let frontier = AtomicU64::new(campaign.plan.required().max(1));
        let is_late = |index: u64| {
            let is_overdue = || campaign.time.is_some_and(|time| started.elapsed() >= time);
            is_cancelled() || index >= frontier.load(Relaxed) && is_overdue()
        };
        let is_known = |finding: &Finding| {
            let confirmed = confirmed.read().unwrap_or_else(PoisonError::into_inner);
            campaign.known.covers(finding) || confirmed.iter().any(|it| it.is_same_bug(finding))
        };
        let context = Context {
            plan: &campaign.plan,
            subjects: &campaign.subjects,
            pool,
            is_hurried: campaign
                .subjects
                .iter()
                .map(|it| self.has_shown(it, Kind::is_over_limit))
                .collect(),
            is_known: &is_known,
            is_late: &is_late,
            is_cancelled: &is_cancelled,
        };
        let Shard { number, count } = campaign.shard.unwrap_or(Shard { number: 1, count: 1 });
        let batches =
            batches(campaign.case_limit().unwrap_or(u64::MAX)).skip(number - 1).step_by(count);
        let batches = batches
            .filter(|batch| batch.end > first)
            .map(|batch| batch.start.max(first)..batch.end);
        let mut next = None;
        parallel::in_order(
            campaign.jobs,
            BATCHES_AHEAD,
            batches,
            |indices| {
                let batch = Batch::run(indices, &context);
                if batch.end() == batch.indices.end {
                    frontier.fetch_max(batch.indices.start, Relaxed);
                }
                batch
            },
            |batch| {
                // Ending at the first late batch leaves no gap, so `--cases` can repeat the run.
                let (is_stalled, end) = (batch.is_stalled, batch.end());
                is_abandoned.store(is_stalled || end < batch.indices.end, Relaxed);
                self.take_in(batch);
                is_abandoned.fetch_or(self.store.is_full(), Relaxed);
                next = Some(end).filter(|_| is_stalled && !self.store.is_full());
                if is_abandoned.load(Relaxed) {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            },
        );
        next
    }

    /// Confirms its failures, counts its cases, and then shrinks and stores what is new.
    fn take_in(&mut self, mut batch: Batch) {
        let failures = std::mem::take(&mut batch.failures);
        let findings: Vec<Finding> =
            failures.into_iter().filter_map(|it| self.confirm(it, &mut batch)).collect();
        batch.records.iter().for_each(|record| self.tally.record(record));
        self.store.errors.extend(batch.error);
        for finding in findings {
            self.store.enter(finding, &mut |finding| (self.observe)(Event::Found(finding)));
        }
        (self.observe)(Event::Progress { cases: self.tally.verdicts().cases() });
    }

    /// The finding, if it is real and new. The mark of its case is put right.
    fn confirm(&mut self, failure: Failure, batch: &mut Batch) -> Option<Finding> {
        let Run { campaign, is_stopped, confirmed, .. } = *self;
        let is_new = |finding: &Finding| {
            let confirmed = confirmed.read().unwrap_or_else(PoisonError::into_inner);
            !campaign.known.covers(finding) && !confirmed.iter().any(|it| it.is_same_bug(finding))
        };
        if !is_new(&failure.finding) {
            return None;
        }
        let position = campaign
            .subjects
            .iter()
            .position(|it| it.starts_afresh() && failure.finding.is_against(it));
        let mut finding = failure.finding.clone();
        if let Some(position) = position {
            let subject = &campaign.subjects[position];
            let shifts_answers =
                |kind| kind == Kind::Flood || kind == Kind::Hang && batch.is_stalled;
            let confirmer = Confirmer {
                subject,
                plan: &campaign.plan,
                wait: Wait::full(is_stopped),
                has_explanation: self.has_shown(subject, |kind| {
                    kind == Kind::StateDependent || shifts_answers(kind)
                }),
                budget: Budget::new(subject, campaign.shrink_time, is_stopped),
            };
            let mark =
                &mut batch.records[(failure.index - batch.indices.start) as usize].marks[position];
            let found = match confirmer.confirm(&failure) {
                Confirmation::Found(found) => Ok(found),
                Confirmation::Cleared(cleared) => Err(cleared),
                Confirmation::TooLarge => Err(Mark::Unsent),
            };
            *mark = found.as_ref().err().copied().unwrap_or(Mark::Disagreed);
            let found = *found.ok()?;
            let origin =
                finding.origin.map(|origin| Origin { contour: found.contour.clone(), ..origin });
            finding = Some(Finding { origin, ..found }).filter(is_new)?;
        }
        confirmed.write().unwrap_or_else(PoisonError::into_inner).push(finding.clone());
        Some(finding)
    }

    /// Whether the subject has a confirmed or listed finding of such a kind.
    fn has_shown(&self, subject: &Subject, is_such: impl Fn(Kind) -> bool) -> bool {
        let confirmed = self.confirmed.read().unwrap_or_else(PoisonError::into_inner);
        let kinds = confirmed.iter().filter(|it| it.is_against(subject)).map(|it| it.kind);
        kinds.chain(self.campaign.known.kinds.iter().copied()).any(is_such)
    }
}

/// Small at first, so that a few large inputs spread over the threads and findings come early.
fn batches(cases: u64) -> impl Iterator<Item = Range<u64>> {
    let from = move |start: u64| {
        let length = (start / 8).clamp(1, LARGEST_BATCH);
        (start < cases).then(|| start..cases.min(start.saturating_add(length)))
    };
    std::iter::successors(from(0), move |batch| from(batch.end))
}
