//! Pipelining a batch of cases to a subject.

use std::borrow::Cow;
use std::time::{Duration, Instant};

use super::client::{Fault, Outcome, Query};
use super::pool::{Seat, Sent};
use super::{Outside, growth};
use crate::campaign::compare::Mark;
use crate::campaign::finding::Finding;
use crate::campaign::plan::Plan;
use crate::case::{Case, Operands};
use crate::format::Spelling;
use crate::question::Kind;

/// As letters, most cases may have this many steps and so many more for each run.
const LETTERS: [u128; 2] = [4_096, 64];

/// What a batch needs to know of its campaign.
pub(in crate::campaign) struct Context<'a> {
    pub(in crate::campaign) plan: &'a Plan,
    /// Whether it is too late to start the case with this index.
    pub(in crate::campaign) is_late: &'a (dyn Fn(u64) -> bool + Sync),
}

#[derive(Default)]
pub(in crate::campaign) struct Examined {
    /// One for each case, unless time ran out.
    pub(in crate::campaign) marks: Vec<Mark>,
    /// Each was confirmed in a fresh process, and comes with the index of its case.
    pub(in crate::campaign) sightings: Vec<(u64, Finding)>,
}

pub(super) struct Task {
    pub(super) query: Query,
    pub(super) sent: Sent,
}

impl Task {
    pub(super) fn is_large(&self) -> bool {
        self.query.operands.runs() > growth::LARGE
    }
}

/// The cases of a batch that one process got through.
pub(super) struct Stint<'a> {
    /// All that it was sent. Those without an outcome go to the next process.
    pub(super) tasks: &'a [Task],
    pub(super) outcomes: Vec<Outcome>,
    /// Where they start in the seat's history.
    pub(super) offset: usize,
    /// The time of the slowest answer, and its position.
    pub(super) slowest: (Duration, usize),
}

impl Outside {
    /// `first` is the index of the first case.
    pub(in crate::campaign) fn examine(
        &self,
        cases: &[Cow<Case>],
        first: u64,
        context: &Context,
    ) -> Examined {
        let mut examined =
            Examined { marks: vec![Mark::Skipped; cases.len()], sightings: Vec::new() };
        let mut tasks = Vec::new();
        for (case, index) in cases.iter().zip(first..) {
            match self.task(case, index, context.plan) {
                Some(task) if case.sequence.is_empty() => tasks.push(task),
                Some(task) => {
                    let finding = self.replay(&task.query, &case.sequence);
                    examined.marks[(index - first) as usize] = if finding.is_some() {
                        Mark::Disagreed
                    } else {
                        Mark::Agreed { compressed: false }
                    };
                    examined.sightings.extend(finding.map(|finding| (index, finding)));
                }
                None => {}
            }
        }
        let mut pending = &tasks[..];
        while let Some(next) = pending.first() {
            let outcomes = self.pool.with_seat(|seat| {
                let mut stint = self.stint(seat, pending, context);
                self.triage(&mut stint, seat, context.plan, &mut examined.sightings);
                stint.outcomes
            });
            if outcomes.is_empty() {
                examined.marks.truncate((next.sent.index - first) as usize);
                break;
            }
            for (Task { sent, .. }, outcome) in pending.iter().zip(&outcomes) {
                examined.marks[(sent.index - first) as usize] = match outcome {
                    Outcome::Right => Mark::Agreed { compressed: sent.compressed },
                    Outcome::Skipped => Mark::Skipped,
                    Outcome::Wrong(_) => Mark::Disagreed,
                };
            }
            pending = &pending[outcomes.len()..];
        }
        examined
    }

    /// The case as it is, or else compressed, unless the subject can be spared it.
    fn task(&self, case: &Case, index: u64, plan: &Plan) -> Option<Task> {
        let (config, is_given) = (&self.client.config, index < plan.required());
        let is_short = |operands: &Operands| {
            let most =
                if plan.is_thorough(index) { crate::limits::SPELT_STEPS / 16 } else { LETTERS[0] };
            config.send != Spelling::Letters
                || operands.steps() <= most + LETTERS[1] * operands.runs() as u128
        };
        let takes = |operands: &Operands| {
            self.appetite().takes(operands, config.time_limit(operands), is_given)
        };
        let mut operands = case.operands();
        let too_long = !is_short(&operands);
        let compressed = too_long || !takes(&operands);
        if compressed {
            operands = config.domain.holds(&operands).then(|| compress(&operands))??;
            if !is_short(&operands) {
                return None;
            } else if !takes(&operands) {
                self.appetite().withheld += 1;
                return None;
            }
            self.appetite().compressed += u64::from(!too_long);
        }
        let query = self.client.query(operands)?;
        Some(Task { sent: Sent { request: query.request.clone(), index, compressed }, query })
    }

    /// It has no outcome if it is too late to start.
    fn stint<'a>(&self, seat: &mut Seat, tasks: &'a [Task], context: &Context) -> Stint<'a> {
        let mut stint = Stint {
            tasks,
            outcomes: Vec::new(),
            offset: seat.history.len(),
            slowest: Default::default(),
        };
        let is_late = |task: &Task| self.client.is_stopped() || (context.is_late)(task.sent.index);
        if is_late(&tasks[0]) {
            return stint;
        }
        let mut process = match seat.process.take().map_or_else(|| self.client.spawn(), Ok) {
            Ok(process) => process,
            Err(error) => {
                self.lost(&error);
                return stint;
            }
        };
        process.send(tasks.iter().map(|task| &*task.sent.request.line).collect(), tasks.len() > 8);
        tasks.iter().for_each(|task| seat.record(task.sent.clone()));
        // Once it is known to hang, each further hang would cost the whole limit for no news.
        let hurry = [Kind::Hang, Kind::OutOfMemory]
            .iter()
            .any(|&kind| self.has_confirmed(kind, None, tasks[0].sent.index));
        // One large case must not take up a short campaign.
        let patience = (self.client.config.timeout() / 2).max(self.appetite().elapsed() / 16);
        for (position, task) in tasks.iter().enumerate() {
            let Query { request, expected, .. } = &task.query;
            let (started, is_warm) = (Instant::now(), process.answers > 0);
            let time = match () {
                () if hurry => request.hurried().time,
                () if task.is_large() => request.time.min(patience),
                () => request.time,
            };
            let outcome = self.client.outcome(&mut process, expected, time);
            let is_fatal = outcome.fault().is_some_and(Fault::is_fatal);
            if is_warm && !is_fatal {
                stint.slowest = stint.slowest.max((started.elapsed(), position));
            }
            let is_over = is_fatal || tasks.get(position + 1).is_some_and(is_late);
            stint.outcomes.push(outcome);
            if is_over || self.client.is_stopped() {
                return stint;
            }
        }
        // A subject that leaks, a little with each case, is replaced before it fills the machine.
        let is_due = seat.history.len() / 4_096 > stint.offset / 4_096;
        if !is_due || process.memory() < self.client.config.max_memory_mib << 19 {
            seat.process = Some(process);
        }
        stint
    }
}

pub(super) fn compress(operands: &Operands) -> Option<Operands> {
    operands.narrowed(|_, _| 1)
}
