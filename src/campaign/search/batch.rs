//! One batch of cases, put to every subject and graded. Any thread can do this, in any order.

use std::ops::Range;
use std::time::Duration;

use super::ask::Asker;
use super::ceiling::Ceiling;
use super::compare::{Exchange, Mark, grade};
use super::plan::Plan;
use super::record::Record;
use super::scheduled::{Form, Scheduled};
use super::workers::{IdleWorker, Workers};
use crate::campaign::stored::Finding;

use crate::case::Input;
use crate::judge::Kind;
use crate::subject::{GRACE, Reply, Subject, Wait};

/// What all the batches of a campaign share.
pub(crate) struct Context<'a> {
    pub(crate) plan: &'a Plan,
    pub(crate) subjects: &'a [Subject],
    pub(crate) pool: &'a Workers,

    /// One for each subject.
    pub(crate) ceilings: Vec<Ceiling>,
    /// For each subject, whether it is known to hang. Each further hang would cost the whole time
    /// limit for no news.
    pub(crate) hangs: Vec<bool>,
    /// Whether a failure's symptom has been confirmed before.
    pub(crate) knows_symptom: &'a (dyn Fn(&Finding) -> bool + Sync),
    /// Whether a failure is told from others of its symptom, so that each must be kept.
    pub(crate) is_told_apart: &'a (dyn Fn(&Finding, &Scheduled, &Subject) -> bool + Sync),
    /// Whether it is too late to start the case with this index.
    pub(crate) is_late: &'a (dyn Fn(u64) -> bool + Sync),
    pub(crate) is_cancelled: &'a (dyn Fn() -> bool + Sync),
}

#[derive(Default)]
pub(crate) struct Batch {
    pub(crate) indices: Range<u64>,
    /// One for each case, up to the one at which it ended.
    pub(crate) records: Vec<Record>,
    /// In the order of their cases.
    pub(crate) failures: Vec<Failure>,

    /// Whether it ended at a time-out or the memory limit, which must be looked into before the
    /// campaign goes on.
    pub(crate) is_stalled: bool,
    pub(crate) error: Option<String>,
}

/// A finding that has yet to be confirmed.
#[derive(Clone)]
pub(crate) struct Failure {
    pub(crate) finding: Finding,
    pub(crate) grouping: Grouping,
    /// Whether it is the first of its symptom in its batch.
    pub(crate) is_first: bool,
    pub(crate) index: u64,
    /// The indices of the cases that its worker had been offered, up to its own.
    pub(crate) history: Vec<Range<u64>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Grouping {
    /// It stands for so many cases of its batch.
    BySymptom {
        cases: u64,
    },
    ByFeatures {
        has_died: bool,
    },
}

impl Batch {
    pub(crate) fn run(indices: Range<u64>, context: &Context) -> Batch {
        let first = indices.start;
        let records = Vec::with_capacity((indices.end - first) as usize);
        let mut batch = Batch { indices: indices.clone(), records, ..Batch::default() };
        let cases: Vec<Scheduled> = indices
            .take_while(|&index| !(context.is_late)(index))
            .map(|index| context.plan.scheduled(index))
            .collect();
        let mut pipelines: Vec<Pipeline> = (0..context.subjects.len())
            .map(|position| Pipeline::new(position, &cases, first, context))
            .collect();
        for (offset, (case, index)) in cases.iter().zip(first..).enumerate() {
            if (context.is_late)(index) {
                break;
            }
            let mut exchanges = Vec::with_capacity(pipelines.len() + 1);
            batch.error = pipelines
                .iter_mut()
                .try_for_each(|it| it.exchange(offset).map(|it| exchanges.push(it)))
                .err();
            if batch.error.is_some() || (context.is_cancelled)() {
                break;
            }
            let graded = grade(case, exchanges);
            let mut record = Record::new(case, graded.truth, graded.marks);
            for finding in graded.findings {
                let pipeline = pipelines.iter().find(|it| finding.is_against(it.subject));
                let counterpart =
                    pipeline.and_then(|it| it.subject.counterpart_among(context.subjects));
                let is_shared = counterpart.is_some_and(|it| !record.marks[it].is_right());
                if let Some(pipeline) = pipeline.filter(|_| finding.kind.is_over_limit()) {
                    // A hang that is new may hide among those that the counterpart has too.
                    let may_be_new =
                        counterpart.is_some() && !is_shared && !(context.knows_symptom)(&finding);
                    if pipeline.is_hurried(offset) && !may_be_new {
                        record.marks[pipeline.position] = Mark::TimedOut;
                        continue;
                    }
                    batch.is_stalled = true;
                } else if is_shared {
                    continue;
                }
                let grouping = match pipeline {
                    Some(it) if (context.is_told_apart)(&finding, case, it.subject) => {
                        Grouping::ByFeatures { has_died: it.is_dead }
                    }
                    _ => Grouping::BySymptom { cases: 1 },
                };
                let history = || pipeline.map(|it| it.history_until(index)).unwrap_or_default();
                batch.note(finding, grouping, case, index, history, context);
            }
            batch.records.push(record);
            if batch.is_stalled {
                break;
            }
        }
        for pipeline in pipelines {
            pipeline.finish(&mut batch);
        }
        batch
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.end() == self.indices.end
    }

    /// The index after its last case.
    pub(crate) fn end(&self) -> u64 {
        self.indices.start + self.records.len() as u64
    }

    fn note(
        &mut self,
        mut finding: Finding,
        grouping: Grouping,
        case: &Scheduled,
        index: u64,
        history: impl FnOnce() -> Vec<Range<u64>>,
        context: &Context,
    ) {
        let mut alike =
            self.failures.iter_mut().filter(|it| it.finding.is_same_symptom(&finding)).peekable();
        let is_first = alike.peek().is_none();
        for earlier in alike.take_while(|_| matches!(grouping, Grouping::BySymptom { .. })) {
            if let Grouping::BySymptom { cases } = &mut earlier.grouping {
                *cases += 1;
                return;
            }
        }
        let history = if is_first { history() } else { Vec::new() };
        finding.origin = Some(context.plan.origin(index, case, &finding));
        self.failures.push(Failure { finding, grouping, is_first, index, history });
    }
}

/// One subject's part in a batch. Its worker is sent all the cases at once, and replaced when it dies.
struct Pipeline<'a> {
    position: usize,
    subject: &'a Subject,
    context: &'a Context<'a>,
    cases: &'a [Scheduled],
    first: u64,
    forms: Vec<Option<Form>>,
    pooled: Option<IdleWorker>,
    /// Whether the worker has died, and is kept only for its history.
    is_dead: bool,
}

impl<'a> Pipeline<'a> {
    fn new(
        position: usize,
        cases: &'a [Scheduled],
        first: u64,
        context: &'a Context,
    ) -> Pipeline<'a> {
        let subject = &context.subjects[position];
        let required = context.plan.required();
        let form = |(case, index): (&Scheduled, u64)| {
            let is_allowed = context.ceilings[position].allows(case.size, index < required);
            is_allowed.then(|| case.form_for(subject))?
        };
        let forms = cases.iter().zip(first..).map(form).collect();
        Pipeline { position, subject, context, cases, first, forms, pooled: None, is_dead: false }
    }

    fn is_hurried(&self, offset: usize) -> bool {
        let Context { hangs, ceilings, plan, .. } = self.context;
        hangs[self.position]
            || ceilings[self.position].expects_time_out(self.cases[offset].size)
                && self.first + offset as u64 >= plan.required()
    }

    fn needs_own_worker(&self, case: &Scheduled) -> bool {
        !case.sequence.is_empty() && self.subject.starts_afresh()
    }

    /// A worker that has been sent the cases from this offset on.
    fn start_at(&self, offset: usize) -> Result<IdleWorker, String> {
        let started = self.context.pool.take(self.position, self.subject);
        let mut pooled = started
            .map_err(|error| format!("cannot start `{}` again: {error}", self.subject.name()))?;
        let rest = self.cases.iter().zip(&self.forms).skip(offset);
        let rest = rest.filter(|(case, _)| !self.needs_own_worker(case));
        let rest: Vec<&Input> =
            rest.filter_map(|(case, form)| Some(case.input((*form)?))).collect();
        pooled.worker.send(&rest);
        if self.subject.starts_afresh() {
            pooled.history.push(self.first + offset as u64..self.first + self.cases.len() as u64);
        }
        Ok(pooled)
    }

    fn exchange(&mut self, offset: usize) -> Result<Exchange<'a>, String> {
        let (subject, case) = (self.subject, &self.cases[offset]);
        let Some(form) = self.forms[offset] else { return Ok(Exchange::unsent(subject)) };
        let mut wait = Wait::full(self.context.is_cancelled);
        if self.needs_own_worker(case) {
            return Ok(Asker::new(subject, wait).exchange_afresh(&case.sequence, case).0);
        }
        if self.is_hurried(offset) {
            wait = wait.hurried();
        }
        let mut pooled = match self.pooled.take().filter(|_| !self.is_dead) {
            Some(pooled) => pooled,
            None => self.start_at(offset)?,
        };
        let reply = pooled.worker.receive(case.input(form), wait);
        (self.pooled, self.is_dead) = (Some(pooled), !reply.leaves_it_running());
        Ok(Exchange { subject, form, reply })
    }

    fn history_until(&self, index: u64) -> Vec<Range<u64>> {
        let mut history = self.pooled.as_ref().map(|it| it.history.clone()).unwrap_or_default();
        history.last_mut().into_iter().for_each(|last| last.end = last.end.min(index + 1));
        history
    }

    /// Puts the worker back, unless it has cases pending or has printed a line too many.
    fn finish(mut self, batch: &mut Batch) {
        let is_idle = !self.is_dead && batch.records.len() == self.cases.len();
        let Some(mut pooled) = self.pooled.take().filter(|_| is_idle) else { return };
        let is_suspect = batch.failures.iter().any(|it| it.finding.is_against(self.subject));
        let Some(flood) = pooled.worker.surplus(if is_suspect { GRACE } else { Duration::ZERO })
        else {
            return self.context.pool.put_back(self.position, pooled);
        };
        // No answer can be matched to its case.
        batch.failures.retain(|it| !it.finding.is_against(self.subject));

        for record in &mut batch.records {
            if record.marks[self.position] != Mark::Unsent {
                record.marks[self.position] = Mark::Ungraded;
            }
        }
        let last =
            self.forms.iter().enumerate().rev().find_map(|(offset, form)| Some((offset, (*form)?)));
        let Some((offset, form)) = last else { return };
        let exchange = Exchange { subject: self.subject, form, reply: Reply::Breakdown(flood) };
        let (case, index) = (&self.cases[offset], self.first + offset as u64);
        let graded = grade(case, vec![exchange]);
        batch.records[offset].marks[self.position] = graded.marks[0];
        for finding in graded.findings.into_iter().filter(|it| it.kind == Kind::Flood) {
            batch.note(
                finding,
                Grouping::BySymptom { cases: 1 },
                case,
                index,
                || pooled.history.clone(),
                self.context,
            );
        }
    }
}
