//! Running a plan's cases on all cores.
//!
//! Threads judge batches of cases in any order, and one thread takes in the batches in the order
//! of their indices. So each bug is shrunk from its first case, on any number of threads.

use std::num::NonZero;
use std::ops::{ControlFlow, Range};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::compare::judge;
use super::finding::{FORMAT, Origin};
use super::ledger::Ledger;
use super::tally::Tally;
use super::{Finding, Plan, Subject, parallel};
use crate::generate::{Case, Generator};

const DEFAULT_CASES: u64 = 100_000;
const LARGEST_BATCH: u64 = 256;

/// A differential test of some subjects on many cases.
#[must_use]
pub struct Campaign {
    plan: Plan,
    subjects: Vec<Subject>,
    cases: Option<u64>,
    time: Option<Duration>,
    jobs: usize,
    max_findings: usize,
    out: Option<PathBuf>,
    shrink: bool,
    stop: Arc<AtomicBool>,
}

/// What a campaign found, and what it covered.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Report {
    /// One for each bug, in the order in which they first showed.
    pub findings: Vec<Finding>,
    /// Whatever makes the result incomplete: a finding that could not be saved, or a subject
    /// that skipped every case.
    pub errors: Vec<String>,
    pub(crate) seed: Option<u64>,
    pub(crate) tally: Tally,
    pub(crate) elapsed: Duration,
    pub(crate) interrupted: bool,
    /// Whether every input, or every word of an exhaustive run, was tried.
    pub(crate) complete: bool,
}

impl Report {
    pub(crate) const FORMAT: u32 = FORMAT;

    /// How many cases were run.
    pub fn cases(&self) -> u64 {
        self.tally.verdicts().cases()
    }

    /// Whether there is no finding and no error.
    pub fn is_clean(&self) -> bool {
        self.findings.is_empty() && self.errors.is_empty()
    }
}

/// News from a running campaign.
pub(crate) enum Event<'a> {
    Progress { cases: u64 },
    Found(&'a Finding),
}

struct Batch {
    tally: Tally,
    /// The first finding of each bug.
    sightings: Vec<Finding>,
}

impl Campaign {
    /// The correct checkers against each other, on 100,000 cases of the default mix.
    pub fn new(seed: u64) -> Campaign {
        Campaign::with_generator(Generator::new(seed))
    }

    /// As [`new`](Self::new), with other cases.
    pub fn with_generator(generator: Generator) -> Campaign {
        Campaign::with_plan(Plan::Fuzz { generator, inputs: Vec::new() })
    }

    pub(crate) fn with_plan(plan: Plan) -> Campaign {
        Campaign {
            plan,
            subjects: Subject::correct(),
            cases: None,
            time: None,
            jobs: std::thread::available_parallelism().map_or(1, NonZero::get),
            max_findings: usize::MAX,
            out: None,
            shrink: true,
            stop: Arc::default(),
        }
    }

    /// Tests these subjects instead. An empty list changes nothing.
    pub fn subjects(mut self, subjects: impl IntoIterator<Item = Subject>) -> Campaign {
        let subjects: Vec<Subject> = subjects.into_iter().collect();
        if !subjects.is_empty() {
            self.subjects = subjects;
        }
        self
    }

    /// Runs these words first, whatever the limits, and mixes their mutations in after.
    pub fn inputs(mut self, words: impl IntoIterator<Item = impl Into<Case>>) -> Campaign {
        if let Plan::Fuzz { inputs, .. } = &mut self.plan {
            inputs.extend(words.into_iter().map(Into::into));
        }
        self
    }

    /// Stops after this many cases.
    pub fn cases(self, cases: u64) -> Campaign {
        Campaign { cases: Some(cases), ..self }
    }

    /// Starts no case after this time.
    pub fn time(self, time: Duration) -> Campaign {
        Campaign { time: Some(time), ..self }
    }

    /// Uses this many threads, and not one for each core. The findings are the same.
    pub fn jobs(self, jobs: usize) -> Campaign {
        Campaign { jobs: jobs.max(1), ..self }
    }

    /// Stops at this many findings.
    pub fn max_findings(self, findings: usize) -> Campaign {
        Campaign { max_findings: findings.max(1), ..self }
    }

    /// Saves each finding in this folder as soon as it is made.
    pub fn out(self, folder: impl Into<PathBuf>) -> Campaign {
        Campaign { out: Some(folder.into()), ..self }
    }

    pub(crate) fn without_shrinking(self) -> Campaign {
        Campaign { shrink: false, ..self }
    }

    /// Setting this flag winds the campaign up, with all that it has found so far.
    pub(crate) fn stop_flag(&self) -> Arc<AtomicBool> {
        self.stop.clone()
    }

    /// The number of cases, unless only time limits it.
    pub(crate) fn case_limit(&self) -> Option<u64> {
        let required = self.plan.required();
        match (&self.plan, self.cases, self.time) {
            (Plan::Fuzz { .. }, None, Some(_)) => None,
            (Plan::Fuzz { .. }, cases, _) => Some(cases.unwrap_or(DEFAULT_CASES).max(required)),
            _ => Some(required),
        }
    }

    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.time
    }

    /// Runs it.
    pub fn run(&self) -> Report {
        self.run_observed(&mut |_| {})
    }

    pub(crate) fn run_observed(&self, observe: &mut dyn FnMut(Event)) -> Report {
        let started = Instant::now();
        let required = self.plan.required();
        let is_late = |batch: &Range<u64>| {
            batch.start >= required.max(1)
                && self.time.is_some_and(|time| started.elapsed() >= time)
        };
        let mut tally = Tally::new(&self.subjects);
        let mut ledger = Ledger {
            subjects: &self.subjects,
            out: self.out.as_deref(),
            shrink: self.shrink,
            capacity: self.max_findings,
            stop: &self.stop,
            findings: Vec::new(),
            errors: Vec::new(),
        };
        parallel::in_order(
            self.jobs,
            batches(self.case_limit().unwrap_or(u64::MAX)).take_while(|_| !self.is_stopped()),
            |indices| (!is_late(&indices)).then(|| self.run_batch(indices)),
            |batch| {
                // Ending at the first late batch leaves no gap, so `--cases` can repeat the run.
                let Some(batch) = batch else { return ControlFlow::Break(()) };
                tally.absorb(&batch.tally);
                for sighting in batch.sightings {
                    ledger.enter(sighting, &mut |finding| observe(Event::Found(finding)));
                }
                observe(Event::Progress { cases: tally.verdicts().cases() });
                if ledger.is_full() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            },
        );

        let Ledger { findings, mut errors, .. } = ledger;
        let interrupted = self.is_stopped();
        for score in tally
            .subjects
            .iter()
            .filter(|score| score.skipped > 0 && score.agreed + score.disagreed == 0)
        {
            errors.push(format!("`{}` was not tested: every case was skipped for it", score.name));
        }
        let complete = tally.verdicts().cases() >= required;
        Report {
            findings,
            errors,
            seed: self.plan.seed(),
            tally,
            elapsed: started.elapsed(),
            interrupted,
            complete,
        }
    }

    fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    fn run_batch(&self, indices: Range<u64>) -> Batch {
        let mut batch = Batch { tally: Tally::new(&self.subjects), sightings: Vec::new() };
        for index in indices.take_while(|_| !self.is_stopped()) {
            let case = self.plan.case(index);
            let judgement =
                judge(&case.contour, case.claim, &self.subjects, self.plan.effort(index));
            batch.tally.record(&case, &judgement);
            for mut finding in judgement.findings {
                if !batch.sightings.iter().any(|known| known.is_same_bug(&finding)) {
                    finding.origin = Some(Origin {
                        seed: self.plan.seed(),
                        case: index,
                        family: case.family.to_owned(),
                        place: case.place.clone(),
                        contour: case.contour.clone(),
                        via: None,
                    });
                    batch.sightings.push(finding);
                }
            }
        }
        batch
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
