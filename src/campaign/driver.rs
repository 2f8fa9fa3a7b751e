//! Running a plan's cases on all cores.
//!
//! Threads grade batches of cases in any order, and one thread takes in the batches in the order
//! of their indices. So each bug is shrunk from its first case, on any number of threads.

use std::cell::OnceCell;
use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use super::collector::{Event, FindingCollector};
use super::investigate::confirmed::Confirmed;
use super::investigate::features::Triage;
use super::investigate::recheck::Recheck;
use super::investigate::sample::Sample;
use super::investigate::setting;
use super::results::repeats::FailureCounts;
use super::results::report::Report;
use super::results::shard::Shard;
use super::results::store::FindingStore;
use super::results::tally::Tally;
use super::search::batch::{Batch, Context};
use super::search::ceiling::Ceiling;
use super::search::parallel;
use super::search::workers::Workers;
use super::settings::Campaign;
use crate::judge::Kind;
use crate::subject::{Subject, Wait};

/// How far each thread may get ahead of one huge case.
const BATCHES_AHEAD: usize = 64;
const LARGEST_BATCH: u64 = 256;
/// For this long past its time a campaign fills the gaps before batches that are done.
const OVERTIME: Duration = Duration::from_millis(100);

impl Campaign {
    /// Runs it.
    pub fn run(&self) -> Report {
        self.run_observed(&mut |_| {})
    }

    pub(crate) fn run_observed(&self, observe: &mut dyn FnMut(Event)) -> Report {
        let (replay_clock, search_clock) = (self.replay_clock(), OnceCell::new());
        let is_stopped = || self.stop.load(Relaxed);
        let sample = &Sample::of(&self.plan);
        let mut collector = FindingCollector {
            campaign: self,
            clock: &replay_clock,
            is_stopped: &is_stopped,
            observe,
            triage: &Triage {
                plan: &self.plan,
                subjects: &self.subjects,
                shrinks: self.shrink,
                known: &self.known,
                workers: Workers::new(self.subjects.len()),
            },
            tally: Tally::new(&self.subjects),
            counts: FailureCounts::default(),
            sample,
            store: FindingStore {
                out: self.out.as_deref(),
                capacity: self.max_findings,
                is_shard: self.shard.is_some(),
                trail: Vec::new(),
                errors: Vec::new(),
            },
            confirmed: &Confirmed::new(&self.known),
            ceilings: vec![Ceiling::default(); self.subjects.len()],
            recheck: Recheck::default(),
        };
        let mut remarks = self.known.remarks.clone();
        remarks.absorb(&collector.replay_stored());
        collector.clock = search_clock.get_or_init(|| self.search_clock(replay_clock.elapsed()));
        self.run_stages(&mut collector);
        collector.recheck_known();

        let is_full = collector.store.is_full();
        let FindingCollector {
            tally,
            counts,
            store: FindingStore { trail, errors, .. },
            ceilings,
            ..
        } = collector;
        remarks.hints.extend(
            ceilings.iter().zip(&self.subjects).filter_map(|(it, subject)| it.hint(subject.name())),
        );
        let mut report = Report {
            remarks,
            part: self.shard.map(|shard| self.part(shard, trail.clone(), counts.clone())),
            findings: Vec::new(),
            fixed: Vec::new(),
            errors,
            shortfalls: 0,
            seed: self.plan.seed(),
            tally,
            elapsed: replay_clock.elapsed(),
            unexplained: 0,
            interrupted: is_stopped(),
        };
        report.group(&trail, &counts, report.part.is_none() && !is_full);
        let hints = self
            .subjects
            .iter()
            .filter_map(|it| setting::hint(it, &report.findings, Wait::full(&is_stopped)));
        report.remarks.hints.extend(hints);
        // One shard may have only cases that are skipped. Merging judges them all.
        if report.part.is_none() && !report.interrupted {
            report.require(self.min_cases);
        }
        report
    }

    /// The first case of a stage runs alone, since it settles whether the others are sent.
    fn run_stages(&self, collector: &mut FindingCollector) {
        let (stage_starts, end) = (self.plan.stage_starts(), self.case_limit().unwrap_or(u64::MAX));
        let mut barriers: Vec<u64> =
            stage_starts.iter().flat_map(|&start| [start, start + 1]).collect();
        barriers
            .extend(self.subjects.iter().any(Subject::starts_afresh).then(|| self.plan.required()));
        let (mut pool, mut next) = (Workers::new(self.subjects.len()), 0);
        while next < end {
            let until = barriers.iter().copied().filter(|&it| it > next).fold(end, u64::min);
            match self.run_batches(next..until, stage_starts.contains(&next), &pool, collector) {
                Progress::Done => next = until,
                // What the workers were sent beyond that case has been thrown away.
                Progress::GoOnFrom(index) => {
                    (pool, next) = (Workers::new(self.subjects.len()), index)
                }
                Progress::Over => break,
            }
        }
    }

    fn run_batches(
        &self,
        indices: Range<u64>,
        starts_stage: bool,
        pool: &Workers,
        collector: &mut FindingCollector,
    ) -> Progress {
        let FindingCollector { clock, is_stopped, confirmed, triage, .. } = *collector;
        let is_abandoned = AtomicBool::new(false);
        let is_cancelled = || is_stopped() || is_abandoned.load(Relaxed);
        let (required, last_done) = (self.plan.required().max(1), AtomicU64::new(0));
        let is_late = |index: u64| {
            let overtime = if index < last_done.load(Relaxed) { OVERTIME } else { Duration::ZERO };
            is_cancelled() || index >= required && clock.is_search_over(overtime)
        };
        let hangs = |subject| !starts_stage && confirmed.has_kind(subject, Kind::is_over_limit);
        let context = Context {
            plan: &self.plan,
            subjects: &self.subjects,
            pool,
            ceilings: collector.ceilings.clone(),
            hangs: self.subjects.iter().map(hangs).collect(),
            knows_symptom: &|finding| confirmed.knows_symptom(finding),
            is_told_apart: &|finding, case, subject| triage.applies_to(finding, case, subject),
            is_late: &is_late,
            is_cancelled: &is_cancelled,
        };
        let work = |indices| {
            let batch = clock.searching(|| Batch::run(indices, &context));
            if batch.is_whole() {
                last_done.fetch_max(batch.indices.start, Relaxed);
            }
            batch
        };
        let (mut progress, mut has_gap) = (Progress::Done, false);
        let is_out_of_time = AtomicBool::new(false);
        let batches = self.batches_within(indices).take_while(|_| !is_out_of_time.load(Relaxed));
        // With a second thread, the work of the allocator depends on how the two are scheduled. Without
        // it, the count of instructions repeats, which `scripts/gate` needs.
        let is_serial = self.jobs == 1 && self.subjects.iter().all(|it| it.is_built_in);
        let threads = if is_serial { 0 } else { self.jobs };
        parallel::in_order(threads, BATCHES_AHEAD, batches, work, |batch| {
            // Leaving out what lies beyond a gap lets `--cases` repeat the run. A failure is kept.
            if has_gap && !collector.may_have_news(&batch) {
                return ControlFlow::Continue(());
            }
            let (is_stalled, is_broken, end) =
                (batch.is_stalled, batch.error.is_some(), batch.end());
            has_gap |= !batch.is_whole() && !is_stalled;
            is_out_of_time.store(has_gap, Relaxed);
            is_abandoned.store(is_stalled, Relaxed);
            let must_restart = collector.take_in(batch) || is_stalled;
            let is_over = is_broken || collector.store.is_full() || collector.has_hanging_closure();
            if is_over || has_gap {
                progress = Progress::Over;
            } else if must_restart {
                progress = Progress::GoOnFrom(end);
            }
            is_abandoned.store(is_over || must_restart, Relaxed);
            if is_over || must_restart { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        progress
    }

    /// This shard's batches, cut to these indices.
    fn batches_within(&self, indices: Range<u64>) -> impl Iterator<Item = Range<u64>> {
        let Shard { number, count } = self.shard.unwrap_or(Shard { number: 1, count: 1 });
        let own = batches(indices.end).skip(number - 1).step_by(count);
        own.map(move |batch| batch.start.max(indices.start)..batch.end)
            .filter(|batch| !batch.is_empty())
    }
}

/// How far a range of cases got.
enum Progress {
    Done,
    /// A case changed how the rest are sent.
    GoOnFrom(u64),
    Over,
}

/// Small at first, so that a few large inputs spread over the threads and findings come early.
fn batches(cases: u64) -> impl Iterator<Item = Range<u64>> {
    let from = move |start: u64| {
        let length = (start / 8).clamp(1, LARGEST_BATCH);
        (start < cases).then(|| start..cases.min(start.saturating_add(length)))
    };
    std::iter::successors(from(0), move |batch| from(batch.end))
}
