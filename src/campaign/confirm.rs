//! Pinning a failure on the right case.
//!
//! In a pipeline an answer can be wrong for another case's sake: a line too many or too few shifts
//! the rest, and state may carry over. So a case is blamed only if it fails in a fresh process.
//! If it does not, the process's history is cut down until the cause is left.

use super::ask::Asker;
use super::batch::Failure;
use super::budget::Budget;
use super::compare::Mark;
use super::finding::Finding;
use super::plan::Plan;
use super::sequence;
use crate::case::Operands;
use crate::question::Kind;
use crate::subject::{Subject, Wait};

/// A case with more runs than this can be slow in many ways.
const LARGE: usize = 2_000;
/// It gets this many times its limit before it counts as a hang. Real libraries have cliffs that
/// no ladder of smaller cases shows.
const PATIENCE: f64 = 8.0;

pub(super) enum Confirmation {
    Found(Box<Finding>),
    /// The case is not to blame, and gets this mark.
    Cleared(Mark),
    /// The subject is merely slow on cases of this size.
    TooLarge,
}

pub(super) struct Confirmer<'a> {
    pub(super) subject: &'a Subject,
    pub(super) plan: &'a Plan,
    pub(super) wait: Wait<'a>,
    /// Whether a bug is known that explains a failure which does not recur alone.
    pub(super) has_explanation: bool,
    pub(super) budget: Budget<'a>,
}

impl Confirmer<'_> {
    pub(super) fn confirm(&self, failure: &Failure) -> Confirmation {
        let (finding, case) = (&failure.finding, self.plan.scheduled(failure.index));
        let operands = finding.operands();
        let is_fatal = finding.kind.is_over_limit() || finding.kind == Kind::Crash;
        if is_fatal && self.subject.is_slow_on(&operands, self.wait.is_cancelled) {
            return Confirmation::TooLarge;
        }
        let is_late = finding.kind == Kind::Hang && operands.runs() > LARGE;
        let wait = Wait { factor: if is_late { PATIENCE } else { 1.0 }, ..self.wait };
        let mut alone = Asker::new(self.subject, wait).ask_afresh(&case.sequence, &case);
        alone.findings.retain(|found| found.is_against(self.subject));
        if let Some(found) = alone.findings.pop() {
            return Confirmation::Found(found.after(case.sequence).into());
        }
        let cleared = Confirmation::Cleared(alone.marks[0]);
        if is_late || self.has_explanation {
            return cleared;
        }
        match self.trace(failure) {
            Some(found) => Confirmation::Found(found.into()),
            // The machine may have been busy.
            None if finding.kind == Kind::Hang || (self.wait.is_cancelled)() => cleared,
            None => Confirmation::Found(
                Finding { kind: Kind::Unrepeatable, site: None, ..finding.clone() }.into(),
            ),
        }
    }

    /// The failure with the fewest cases of its history that bring it about.
    fn trace(&self, failure: &Failure) -> Option<Finding> {
        let recall = |index| {
            let case = self.plan.scheduled(index);
            Some(case.operands(case.form_for(self.subject)?).clone())
        };
        let history: Vec<Operands> =
            failure.history.iter().cloned().flatten().filter_map(recall).collect();
        let replay = |cases: &[Operands], wait: Wait| {
            let (last, earlier) = cases.split_last()?;
            Asker::new(self.subject, wait).failure(earlier, last)
        };
        let symptom = replay(&history, self.wait)?;
        // A breakdown may come anywhere, but a wrong answer belongs to the last case.
        let is_breakdown =
            symptom.kind.is_over_limit() || matches!(symptom.kind, Kind::Crash | Kind::Flood);
        let wait = if symptom.kind == Kind::Hang { self.wait.hurried() } else { self.wait };
        let mut needed = sequence::minimise(history, usize::from(!is_breakdown), |part| {
            !self.budget.is_spent()
                && replay(part, wait).is_some_and(|found| found.is_same_bug(&symptom))
        });
        let found = replay(&needed, self.wait)?;
        needed.pop();
        Some(found.after(needed))
    }
}
