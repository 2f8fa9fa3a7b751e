//! Shrinking a finding against an outside subject, within a time budget.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, Instant};

use super::Outside;
use super::client::{Fault, Outcome, Query};
use crate::campaign::finding::Finding;
use crate::campaign::plan::Plan;
use crate::case::Operands;
use crate::question::Kind;
use crate::shrink::{Trial, shrink_operands};
use crate::subject::{GRACE, Process};

/// One kind of move may go on in vain for this part of the budget.
const PATIENCE: u32 = 10;
/// The cases of a longer sequence are not shrunk one by one.
const SHORT_SEQUENCE: usize = 3;
const SCOUT_RUNS: usize = 100;
const SCOUT_CASES: u64 = 5_000;

impl Outside {
    /// The finding on its smallest operands, and the first sighting of each other bug met on the way.
    pub(in crate::campaign) fn investigate(
        &self,
        finding: &Finding,
        plan: &Plan,
    ) -> (Finding, Vec<Finding>) {
        let deadline = Instant::now() + self.shrink_time;
        let (shrunk, others) = match finding.kind {
            Kind::Unrepeatable => (None, Vec::new()),
            Kind::StateDependent => (self.shrink_sequence(finding, deadline), Vec::new()),
            _ => self.shrink_alone(finding, self.scout(finding, plan), deadline),
        };
        let shrunk = shrunk.unwrap_or_else(|| finding.clone());
        (Finding { origin: finding.origin.clone(), ..shrunk }, others)
    }

    /// Looks briefly for the same bug among small generated cases. With a subject that is slow on
    /// the finding's own, that saves most of the budget.
    fn scout(&self, finding: &Finding, plan: &Plan) -> Operands {
        let (operands, until) =
            (finding.operands(), Instant::now() + self.shrink_time / (2 * PATIENCE));
        let Plan::Fuzz { generator, .. } = plan else { return operands };
        if operands.runs() < 4 * SCOUT_RUNS {
            return operands;
        }
        let (small, mut process) = (generator.clone().runs(SCOUT_RUNS), None);
        let shows = |query: &Query| {
            let outcome = self.ask(&mut process, query, finding.kind);
            outcome
                .fault()
                .is_some_and(|fault| (fault.kind(), &fault.site) == (finding.kind, &finding.site))
        };
        (0..SCOUT_CASES)
            .take_while(|_| Instant::now() < until && !self.client.is_stopped())
            .map(|index| small.case(index).operands())
            .filter(|case| case.runs() < operands.runs() && self.is_sendable(case))
            .filter_map(|case| self.client.query(case))
            .find(shows)
            .map_or(operands.clone(), |query| query.operands)
    }

    fn is_sendable(&self, operands: &Operands) -> bool {
        self.appetite().takes(operands, self.client.config.time_limit(operands), true)
    }

    fn shrink_alone(
        &self,
        finding: &Finding,
        start: Operands,
        deadline: Instant,
    ) -> (Option<Finding>, Vec<Finding>) {
        // A loop that allocates meets either limit first.
        let is_runaway = |kind| matches!(kind, Kind::Hang | Kind::OutOfMemory);
        let is_like = |kind, site: &Option<String>| {
            (kind, site) == (finding.kind, &finding.site)
                || is_runaway(kind) && is_runaway(finding.kind)
        };
        let is_it = |fault: &Fault| is_like(fault.kind(), &fault.site);
        let mut met: Vec<(Fault, Operands)> = Vec::new();
        let mut attempt = |reuse: bool| {
            let mut process = None;
            let (smallest, minimal) = self.shrink(
                if reuse { start.clone() } else { finding.operands() },
                deadline,
                |query| {
                    let outcome = match reuse {
                        true => self.ask(&mut process, query, finding.kind),
                        false => self.client.afresh(&[], query, query.request.time),
                    };
                    let Outcome::Wrong(fault) = outcome else { return false };
                    if !is_it(&fault) && !met.iter().any(|(other, _)| other.is_same_bug(&fault)) {
                        met.push((fault.clone(), query.operands.clone()));
                    }
                    is_it(&fault)
                },
            );
            let confirmed = self.replay(&self.client.query(smallest)?, &[])?;
            is_like(confirmed.kind, &confirmed.site).then_some(Finding { minimal, ..confirmed })
        };
        // One process is far quicker, but what it remembers, or a hurried wait, can mislead.
        let shrunk =
            attempt(true).or_else(|| (Instant::now() < deadline).then(|| attempt(false))?);
        let confirm = |(_, operands)| self.replay(&self.client.query(operands)?, &[]);
        (
            shrunk,
            met.into_iter().filter_map(confirm).filter(|other| !self.is_known(other)).collect(),
        )
    }

    fn ask(&self, process: &mut Option<Process>, query: &Query, sought: Kind) -> Outcome {
        let Some(mut running) = process.take().or_else(|| self.client.spawn().ok()) else {
            return Outcome::Skipped;
        };
        running.send(query.request.line.to_string(), false);
        let outcome =
            self.client.outcome(&mut running, &query.expected, query.request.hurried().time);
        if outcome.fault().is_some_and(Fault::is_fatal) {
            return outcome;
        }
        if let Some(surplus) =
            running.surplus(if sought == Kind::Flood { GRACE / 8 } else { Duration::ZERO })
        {
            return Outcome::Wrong(Fault::flood(&surplus));
        }
        *process = Some(running);
        outcome
    }

    /// The failing case first, and then each that comes before it.
    fn shrink_sequence(&self, finding: &Finding, deadline: Instant) -> Option<Finding> {
        let mut cases = [&finding.sequence[..], &[finding.operands()]].concat();
        let shows = |cases: &[Operands]| {
            let (last, earlier) = cases.split_last()?;
            self.replay(&self.client.query(last.clone())?, earlier)
        };
        let passes_alone = |query: &Query| self.client.alone(query).fault().is_none();
        let count = if finding.sequence.len() <= SHORT_SEQUENCE { cases.len() } else { 1 };
        let mut minimal = count == cases.len();
        for (position, left) in (0..cases.len()).rev().zip((1..=count as u32).rev()) {
            let share = Instant::now() + deadline.saturating_duration_since(Instant::now()) / left;
            let (smallest, finished) = self.shrink(cases[position].clone(), share, |query| {
                let mut changed = cases.clone();
                changed[position] = query.operands.clone();
                shows(&changed).is_some() && passes_alone(query)
            });
            (cases[position], minimal) = (smallest, minimal && finished);
        }
        Some(Finding { minimal, ..shows(&cases)? })
    }

    /// The smallest operands in the domain on which `fails` holds, and whether it is minimal.
    fn shrink(
        &self,
        start: Operands,
        deadline: Instant,
        mut fails: impl FnMut(&Query) -> bool,
    ) -> (Operands, bool) {
        let (mut smallest, mut progress) = (start.clone(), Instant::now());
        let (hasher, mut tried) = (RandomState::new(), HashSet::new());
        let minimal = shrink_operands(start, &mut |candidate| {
            if self.client.is_stopped() || Instant::now() >= deadline {
                return Trial::Stop;
            } else if !tried.insert(hasher.hash_one(candidate)) {
                return Trial::Passes;
            }
            let query =
                self.is_sendable(candidate).then(|| self.client.query(candidate.clone())).flatten();
            if query.is_some_and(|query| fails(&query)) {
                (smallest, progress) = (candidate.clone(), Instant::now());
                Trial::Fails
            } else if progress.elapsed() > self.shrink_time / PATIENCE {
                progress = Instant::now();
                Trial::MoveOn
            } else {
                Trial::Passes
            }
        });
        (smallest, minimal)
    }
}
