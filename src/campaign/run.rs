//! Running a plan's cases on all cores.
//!
//! Threads judge batches of cases in any order, and one thread takes in the batches in the order
//! of their indices. So each bug is shrunk from its first case, on any number of threads.

use std::num::NonZero;
use std::ops::{ControlFlow, Range};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::finding::Finding;
use super::investigate::Investigator;
use super::ledger::{Entry, Ledger, distinct};
use super::outside::{Context, Outside, Remarks};
use super::panel::Panel;
use super::parallel;
use super::plan::Plan;
use super::report::Report;
use super::shard::{Part, Shard};
use super::tally::Tally;
use crate::case::Case;
use crate::generate::Generator;
use crate::subject::Subject;

/// How far each thread may get ahead of one huge case.
const BATCHES_AHEAD: usize = 64;

const DEFAULT_CASES: u64 = 100_000;
const LARGEST_BATCH: u64 = 256;

/// A differential test of some subjects on many cases.
#[must_use]
pub struct Campaign {
    plan: Plan,
    panel: Panel,
    cases: Option<u64>,
    time: Option<Duration>,
    jobs: usize,
    max_findings: usize,
    out: Option<PathBuf>,
    shrink: bool,
    shard: Option<Shard>,
    stop: Arc<AtomicBool>,
}

/// News from a running campaign.
pub(crate) enum Event<'a> {
    Progress { cases: u64 },
    Found(&'a Finding),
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
            panel: Panel { subjects: Subject::correct(), outside: Vec::new() },
            cases: None,
            time: None,
            jobs: std::thread::available_parallelism().map_or(1, NonZero::get),
            max_findings: usize::MAX,
            out: None,
            shrink: true,
            shard: None,
            stop: Arc::default(),
        }
    }

    /// Tests these subjects instead. An empty list changes nothing.
    pub fn subjects(mut self, subjects: impl IntoIterator<Item = Subject>) -> Campaign {
        let subjects: Vec<Subject> = subjects.into_iter().collect();
        if !subjects.is_empty() {
            self.panel.subjects = subjects;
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

    /// Whether findings are shrunk, which they are by default.
    pub fn shrink(self, shrink: bool) -> Campaign {
        Campaign { shrink, ..self }
    }

    pub(crate) fn shard(self, shard: Option<Shard>) -> Campaign {
        Campaign { shard, ..self }
    }

    pub(crate) fn panel(self, panel: Panel) -> Campaign {
        Campaign { panel, ..self }
    }

    /// Setting the flag winds the campaign up, with all that it has found so far.
    pub(crate) fn stopped_by(self, stop: Arc<AtomicBool>) -> Campaign {
        Campaign { stop, ..self }
    }

    /// About how many cases this process runs, unless only time limits it.
    pub(crate) fn expected_cases(&self) -> Option<u64> {
        Some(self.case_limit()? / self.shard.map_or(1, |shard| shard.count as u64))
    }

    fn case_limit(&self) -> Option<u64> {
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
        let (required, is_over) = (self.plan.required(), AtomicBool::new(false));
        // Cases before a batch that is done are run even if late, or that batch would go to waste.
        let frontier = AtomicU64::new(required.max(1));
        let is_late = |index: u64| {
            index >= frontier.load(Ordering::Relaxed)
                && self.time.is_some_and(|time| started.elapsed() >= time)
                || is_over.load(Ordering::Relaxed)
        };
        let context = Context { plan: &self.plan, is_late: &is_late };
        let mut tally = Tally::new(self.panel.names());
        let investigator = Investigator { panel: &self.panel, plan: &self.plan, stop: &self.stop };
        let mut ledger = Ledger {
            investigator: self.shrink.then_some(investigator),
            out: self.out.as_deref(),
            capacity: self.max_findings,
            is_shard: self.shard.is_some(),
            trail: Vec::new(),
            errors: Vec::new(),
        };
        let Shard { number, count } = self.shard.unwrap_or(Shard { number: 1, count: 1 });
        let batches = batches(self.case_limit().unwrap_or(u64::MAX));
        parallel::in_order(
            // While one thread waits on a process, another makes the next batch for it.
            if self.panel.outside.is_empty() { self.jobs } else { 2 * self.jobs },
            BATCHES_AHEAD,
            batches.skip(number - 1).step_by(count).take_while(|_| !self.is_stopped()),
            |indices| {
                let start = indices.start;
                let batch =
                    (!is_late(start)).then(|| self.panel.run(indices, &context, &self.stop))?;
                frontier.fetch_max(if batch.is_whole { start } else { 0 }, Ordering::Relaxed);
                Some(batch)
            },
            |batch| {
                // Ending at the first late batch leaves no gap, so `--cases` can repeat the run.
                let Some(batch) = batch else { return ControlFlow::Break(()) };
                tally.absorb(&batch.tally);
                for sighting in batch.sightings {
                    ledger.enter(sighting, &mut |finding| observe(Event::Found(finding)));
                }
                observe(Event::Progress { cases: tally.verdicts().cases() });
                is_over.store(ledger.is_full() || !batch.is_whole, Ordering::Relaxed);
                if is_over.load(Ordering::Relaxed) {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            },
        );

        let Ledger { trail, mut errors, .. } = ledger;
        let interrupted = self.is_stopped();
        let part = self.shard.map(|shard| self.part(shard, trail.clone()));
        // One shard may have only cases that are skipped. Merging judges them all.
        errors.extend(tally.untested().into_iter().filter(|_| part.is_none()));
        errors.extend(self.panel.outside.iter().filter_map(Outside::error));
        let mut remarks = Remarks::default();
        self.panel.outside.iter().for_each(|outside| remarks.absorb(&outside.remarks()));
        Report {
            remarks,
            findings: distinct(trail),
            errors,
            seed: self.plan.seed(),
            complete: if part.is_some() {
                !interrupted
            } else {
                tally.verdicts().cases() >= required
            },
            tally,
            elapsed: started.elapsed(),
            interrupted,
            part,
        }
    }

    fn part(&self, shard: Shard, trail: Vec<Entry>) -> Part {
        let mut settings = self.plan.settings();
        let names: Vec<&str> = self.panel.names().collect();
        let questions =
            self.panel.outside.iter().map(Outside::config).map(|t| (t.op, t.rule, t.send));
        settings.extend([
            ("version", env!("CARGO_PKG_VERSION").to_owned()),
            ("list of subjects", format!("{names:?}")),
            ("question", format!("{:?}", questions.collect::<Vec<_>>())),
            ("domain", format!("{:?}", self.plan.domain())),
        ]);
        settings.extend(self.cases.map(|cases| ("number of cases", cases.to_string())));
        settings.extend(self.time.map(|time| ("time", format!("{time:?}"))));
        let settings = settings.into_iter().map(|(name, value)| (name.to_owned(), value)).collect();
        Part { shard, settings, trail }
    }

    fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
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
