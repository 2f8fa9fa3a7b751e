//! Pinning a failure on the right case.
//!
//! In a pipeline an answer can be wrong for another case's sake: a line too many or too few shifts
//! the rest, and state may carry over. So a case is blamed only if it fails in a fresh process.
//! If it does not, the process's history is cut down until the cause is left.

use super::oversize::{FEW_RUNS, MANY_RUNS, too_large};
use super::sequence;
use crate::campaign::search::ask::Asker;
use crate::campaign::search::batch::Failure;
use crate::campaign::search::budget::Budget;
use crate::campaign::search::ceiling::{Ceiling, Dimension};
use crate::campaign::search::compare::{Graded, Mark};
use crate::campaign::search::plan::Plan;
use crate::campaign::stored::Finding;
use crate::case::{Input, Size};
use crate::judge::Kind;
use crate::subject::{Subject, Wait};

/// A case of many runs gets this many times its limit before it counts as a hang. Real libraries have cliffs that
/// no ladder of smaller cases shows.
const PATIENCE: f64 = 8.0;
/// And any case this many, before its lateness is blamed on the cases before it.
const TRACING_PATIENCE: f64 = 3.0;

pub(crate) enum Confirmation {
    Found(Box<Finding>),
    /// The case is not to blame, and gets this mark.
    Cleared(Mark),
    /// The subject is merely slow on cases of this size.
    TooLarge(Dimension, Size),
}

pub(crate) struct Confirmer<'a> {
    pub(crate) subject: &'a Subject,
    pub(crate) plan: &'a Plan,
    pub(crate) ceiling: Ceiling,
    pub(crate) wait: Wait<'a>,
    /// Whether a bug is known that explains a failure which does not recur alone.
    pub(crate) has_explanation: bool,
    pub(crate) budget: Budget<'a>,
}

impl Confirmer<'_> {
    pub(crate) fn confirm(&self, failure: &Failure) -> Confirmation {
        let (finding, mut case) = (&failure.finding, self.plan.scheduled(failure.index));
        case.is_in_domain = false;
        let ask = |factor| {
            Asker::new(self.subject, Wait { factor, ..self.wait }).ask_afresh(&case.sequence, &case)
        };
        let own =
            |graded: Graded| graded.findings.into_iter().find(|it| it.is_against(self.subject));
        let alone = ask(1.0);
        let cleared = Confirmation::Cleared(alone.marks[0]);
        if alone.marks[0] == Mark::Unsent {
            return cleared;
        }
        if let Some(mut found) = own(alone) {
            if let Some(dimension) =
                too_large(self.subject, &found, self.wait).filter(|_| case.sequence.is_empty())
            {
                return Confirmation::TooLarge(dimension, found.input().size());
            }
            if found.kind == Kind::Hang && found.input().intricacy() > MANY_RUNS {
                let patient = ask(PATIENCE);
                let mark = patient.marks[0];
                let Some(again) = own(patient) else { return Confirmation::Cleared(mark) };
                found = again;
            }
            // A ladder that was cut short has shown nothing.
            if found.kind.is_over_limit() && (self.wait.is_cancelled)() {
                return Confirmation::Cleared(Mark::TimedOut);
            }
            return Confirmation::Found(found.after(case.sequence).into());
        }
        // A case that takes about as long as it may is on time in one process, and late in the next.
        let is_borderline = finding.kind.is_over_limit() && finding.input().intricacy() > FEW_RUNS;
        if self.has_explanation || is_borderline {
            return cleared;
        }
        match self.trace(failure) {
            Some(found) => Confirmation::Found(found.into()),
            // The machine may have been busy.
            None if finding.kind.is_over_limit() || (self.wait.is_cancelled)() => cleared,
            None => Confirmation::Found(
                Finding { kind: Kind::Unrepeatable, site: None, cells: None, ..finding.clone() }
                    .into(),
            ),
        }
    }

    /// The failure with the fewest cases of its history that bring it about.
    fn trace(&self, failure: &Failure) -> Option<Finding> {
        let recall = |index| {
            let case = self.plan.scheduled(index);
            let is_allowed = self.ceiling.allows(case.size, index < self.plan.required());
            Some(case.input(case.form_for(self.subject).filter(|_| is_allowed)?).clone())
        };
        let history: Vec<Input> =
            failure.history.iter().cloned().flatten().filter_map(recall).collect();
        let replay = |cases: &[Input], wait: Wait| {
            let (last, earlier) = cases.split_last()?;
            Asker::new(self.subject, wait).charging(&self.budget).failure(earlier, last)
        };
        let (last, earlier) = history.split_last()?;
        let patient = Wait { factor: TRACING_PATIENCE, ..self.wait };
        let symptom = Asker::new(self.subject, patient).failure(earlier, last)?;
        // A breakdown may come anywhere, but a wrong answer belongs to the last case.
        let is_breakdown =
            symptom.kind.is_over_limit() || matches!(symptom.kind, Kind::Crash | Kind::Flood);
        let wait = if symptom.kind == Kind::Hang { self.wait.hurried() } else { self.wait };
        let mut needed = sequence::minimise(history.clone(), usize::from(!is_breakdown), |part| {
            !self.budget.is_spent()
                && replay(part, wait).is_some_and(|found| found.is_same_symptom(&symptom))
        });
        // A hurried wait may have misled the search.
        let found = replay(&needed, patient).unwrap_or_else(|| {
            needed = history;
            symptom
        });
        needed.pop();
        let mut found = found.after(needed);
        self.budget.note_time_out(&mut found);
        Some(found)
    }
}
