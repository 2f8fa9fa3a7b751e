//! Pinning a failure on the right case.
//!
//! In a pipeline an answer can be wrong for another case's sake: a line too many or too few shifts
//! the rest, and state may carry over. So a case is blamed only if it fails in a fresh process.
//! If it does not, the process's history is cut down until the cause is left.

use std::time::{Duration, Instant};

use super::appetite::Curve;
use super::client::{Fault, Outcome, Query, fault_of};
use super::examine::{Stint, compress};
use super::pool::{Seat, Sent};
use super::{Outside, growth, sequence};
use crate::campaign::compare::compare;
use crate::campaign::finding::Finding;
use crate::campaign::plan::Plan;
use crate::case::Operands;
use crate::question::{Kind, Op};
use crate::subject::{GRACE, Subject};

/// An answer that takes this part of the time limit is looked into.
const SLOW: u32 = 4;
/// A large case gets this many times its limit before it counts as a hang. Real libraries have
/// cliffs that no ladder of smaller cases shows.
const PATIENCE: u32 = 8;
/// No more curves than this are fitted for the sake of slow answers.
const MOST_CURVES: usize = 24;

type Sightings = Vec<(u64, Finding)>;

impl Outside {
    /// Confirms the stint's faults, and turns those that are nobody's into skips.
    pub(super) fn triage(
        &self,
        stint: &mut Stint,
        seat: &mut Seat,
        plan: &Plan,
        sightings: &mut Sightings,
    ) {
        let unexplained = self.confirm_alone(stint, sightings);
        let (time, position) = stint.slowest;
        if time > self.client.config.timeout() / SLOW && self.appetite().curves.len() < MOST_CURVES
        {
            let task = &stint.tasks[position];
            if task.is_large() {
                self.appetite().curves.push(Curve::quadratic(&task.query.operands, time));
            } else {
                self.is_slow_on(&task.query);
            }
        }
        let wait = if unexplained.is_empty() { Duration::ZERO } else { GRACE };
        let surplus = seat.process.as_mut().and_then(|process| process.surplus(wait));
        let last = stint.outcomes.len().saturating_sub(1);
        let ending =
            stint.outcomes.last().and_then(Outcome::fault).filter(|f| f.is_fatal()).cloned();
        let timed_out = ending.as_ref().is_some_and(|fault| fault.kind() == Kind::Hang);

        let found = if let Some(surplus) = surplus {
            seat.process = None;
            // No answer can be matched to its case.
            stint.outcomes.fill(Outcome::Skipped);
            let is_news = !self.has_confirmed(Kind::Flood, None, u64::MAX);
            is_news
                .then(|| self.trace_breakdown(&seat.history, &Fault::flood(&surplus), plan))
                .flatten()
        } else if self.has_confirmed(Kind::StateDependent, None, u64::MAX) {
            None
        } else if let Some(fault) = ending.filter(|_| unexplained.contains(&last)) {
            self.trace_breakdown(&seat.history, &fault, plan)
                .or_else(|| (!timed_out).then(|| self.unrepeatable(stint, last)).flatten())
        } else if let Some(&position) = unexplained.first().filter(|_| !timed_out) {
            self.trace_answer(
                &seat.history[..=stint.offset + position],
                &stint.tasks[position].query,
                plan,
            )
            .or_else(|| self.unrepeatable(stint, position))
        } else {
            None
        };
        if timed_out {
            // A time-out counts only where it was confirmed, and it may be a missing line.
            let is_confirmed =
                |position: usize| sightings.iter().any(|s| s.0 == stint.tasks[position].sent.index);
            for position in unexplained.into_iter().chain([last]).filter(|&at| !is_confirmed(at)) {
                stint.outcomes[position] = Outcome::Skipped;
            }
        }
        // The cause may lie in an earlier batch, which has been counted.
        let first = stint.tasks[0].sent.index;
        found
            .into_iter()
            .for_each(|(index, finding)| self.sight(index.max(first), finding, sightings));
    }

    /// Tries the first case of each new bug by itself. Gives the positions of those that pass.
    fn confirm_alone(&self, stint: &mut Stint, sightings: &mut Sightings) -> Vec<usize> {
        let (mut unexplained, mut tried) = (Vec::new(), Vec::<Fault>::new());
        for (position, (task, outcome)) in stint.tasks.iter().zip(&mut stint.outcomes).enumerate() {
            let Some(fault) = outcome.fault() else { continue };
            let is_confirmed =
                |kind| self.has_confirmed(kind, fault.site.as_deref(), task.sent.index);
            // After either, waits are hurried, and a time-out says nothing new.
            let is_old = is_confirmed(fault.kind())
                || fault.kind() == Kind::Hang && is_confirmed(Kind::OutOfMemory);
            if is_old || tried.iter().any(|earlier| earlier.is_same_bug(fault)) {
                continue;
            }
            let fault = fault.clone();
            tried.push(fault.clone());
            if fault.is_fatal() && self.is_slow_on(&task.query) {
                self.appetite().withheld += 1;
                *outcome = Outcome::Skipped;
                continue;
            }
            let is_late = fault.kind() == Kind::Hang && task.is_large();
            let time = task.query.request.time * if is_late { PATIENCE } else { 1 };
            match self.client.afresh(&[], &task.query, time) {
                Outcome::Wrong(_) if self.referees_differ(&task.query) => {
                    *outcome = Outcome::Skipped
                }
                Outcome::Wrong(fault) => {
                    self.sight(
                        task.sent.index,
                        self.client.finding(&task.query, fault, Vec::new()),
                        sightings,
                    );
                }
                // It only needed more than a large case is given at first.
                right if is_late => *outcome = right,
                _ if self.client.is_stopped() => *outcome = Outcome::Skipped,
                _ => unexplained.push(position),
            }
        }
        unexplained
    }

    /// Whether size alone explains the trouble with this case. If so, others like it are held back.
    fn is_slow_on(&self, query: &Query) -> bool {
        let curves = growth::explain(&self.client, &query.operands);
        self.appetite().curves.extend(&curves);
        !curves.is_empty()
    }

    /// Before anyone is blamed for a verdict, every checker of ours is heard.
    fn referees_differ(&self, query: &Query) -> bool {
        self.client.config.op == Op::Valid
            && !compare(&query.operands.contour.clone().into(), &Subject::correct()).is_empty()
    }

    fn sight(&self, index: u64, finding: Finding, sightings: &mut Sightings) {
        if !self.is_known(&finding) {
            self.note_confirmed(finding.kind, finding.site.clone(), index);
            sightings.push((index, finding));
        }
    }

    /// For a wrong answer to the last case of `history`.
    fn trace_answer(&self, history: &[Sent], query: &Query, plan: &Plan) -> Option<(u64, Finding)> {
        let fails = |history: &[Sent]| {
            let earlier: Vec<_> =
                history[..history.len() - 1].iter().map(|sent| sent.request.clone()).collect();
            self.client.afresh(&earlier, query, query.request.time).fault().is_some()
        };
        self.cut_down(history, 1, plan, fails)
    }

    /// For a crash, a hang or a surplus line, wherever in `history` it comes.
    fn trace_breakdown(
        &self,
        history: &[Sent],
        fault: &Fault,
        plan: &Plan,
    ) -> Option<(u64, Finding)> {
        let fails = |history: &[Sent]| {
            let Ok(mut process) = self.client.spawn() else { return false };
            process.send(history.iter().map(|sent| &*sent.request.line).collect(), true);
            let time = |sent: &Sent| match fault.kind() {
                Kind::Hang => sent.request.hurried().time,
                _ => sent.request.time,
            };
            match history.iter().find_map(|sent| self.client.answer(&mut process, time(sent)).err())
            {
                Some(failure) => {
                    fault_of(&failure, &process).is_some_and(|new| new.is_same_bug(fault))
                }
                None => fault.kind() == Kind::Flood && process.surplus(2 * GRACE).is_some(),
            }
        };
        self.cut_down(history, 0, plan, fails)
    }

    fn cut_down(
        &self,
        history: &[Sent],
        kept: usize,
        plan: &Plan,
        fails: impl Fn(&[Sent]) -> bool,
    ) -> Option<(u64, Finding)> {
        fails(history).then_some(())?;
        let deadline = Instant::now() + self.shrink_time;
        let needed = sequence::minimise(history.to_vec(), kept, deadline, |part| {
            !self.client.is_stopped() && fails(part)
        });
        let recall = |sent: &Sent| {
            let operands = plan.case(sent.index).operands();
            if sent.compressed { compress(&operands) } else { Some(operands) }
        };
        let mut cases: Vec<Operands> = needed.iter().map(recall).collect::<Option<_>>()?;
        let query = self.client.query(cases.pop()?)?;
        Some((needed.last()?.index, self.replay(&query, &cases)?))
    }

    fn unrepeatable(&self, stint: &Stint, position: usize) -> Option<(u64, Finding)> {
        let (task, fault) = (&stint.tasks[position], stint.outcomes[position].fault()?.clone());
        let finding = self.client.finding(&task.query, fault, Vec::new());
        let finding = Finding { kind: Kind::Unrepeatable, site: None, ..finding };
        (!self.client.is_stopped()).then_some((task.sent.index, finding))
    }
}
