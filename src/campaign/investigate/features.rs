//! The features by which a failing case is grouped. They depend on the case and its index alone,
//! and not on what is known, so that every shard works out the same.

use super::known::KnownFindings;
use super::reduce::Reducer;
use crate::campaign::search::ask::Asker;
use crate::campaign::search::plan::Plan;
use crate::campaign::search::scheduled::Scheduled;
use crate::campaign::search::workers::{IdleWorker, Workers};
use crate::campaign::stored::Finding;
use crate::case::{Case, Features, Input};
use crate::judge::Kind;
use crate::subject::{Subject, Wait};

/// Reducing takes several more answers, so only one case in so many is reduced. The second is for
/// where each failure costs a new process.
const PERIODS: [u64; 2] = [3, 11];
const MOST_RUNS: usize = 2_000;

/// A failing case as it is followed up.
pub(crate) struct Triaged {
    pub(crate) case: Input,
    pub(crate) features: Features,
    /// Whether each feature that it fails without has been taken out.
    pub(crate) is_reduced: bool,
}

pub(crate) struct Triage<'a> {
    pub(crate) plan: &'a Plan,
    pub(crate) subjects: &'a [Subject],
    /// Without shrinking, only saved findings are told apart.
    pub(crate) shrinks: bool,
    pub(crate) known: &'a KnownFindings,
    /// They keep no history.
    pub(crate) workers: Workers,
}

impl Triage<'_> {
    /// Whether a failure like this is told from others of its symptom. A panic has its place in
    /// the source, and a built-in checker has one fault for each symptom at most.
    pub(crate) fn applies_to(
        &self,
        finding: &Finding,
        case: &Scheduled,
        subject: &Subject,
    ) -> bool {
        let is_wanted = match self.plan {
            Plan::Listed(..) => case.family == Case::FINDING,
            _ => self.shrinks,
        };
        is_wanted
            && finding.kind.depends_on_case_alone()
            && finding.kind != Kind::Panic
            && case.sequence.is_empty()
            && !subject.is_built_in
            && !self.known.covers_kind(finding)
    }

    pub(crate) fn run(
        &self,
        finding: &Finding,
        index: u64,
        has_died: bool,
        wait: Wait,
    ) -> Option<Triaged> {
        let position = self.subjects.iter().position(|it| finding.is_against(it))?;
        let (subject, case) = (&self.subjects[position], finding.input());
        let is_due =
            index.is_multiple_of(PERIODS[usize::from(has_died)]) && case.runs() <= MOST_RUNS;
        if !is_due && !matches!(self.plan, Plan::Listed(..)) || (wait.is_cancelled)() {
            return Some(Triaged { features: subject.features(&case), case, is_reduced: false });
        }
        let other = subject.counterpart_among(self.subjects);
        let mut asker = Asker::new(subject, wait);
        asker.worker = self.workers.take_idle(position);
        asker.other_worker = other.and_then(|it| self.workers.take_idle(it));
        let mut reducer = Reducer { asker, symptom: finding.symptom(), domain: self.plan.domain() };
        let (case, features) = reducer.reduce(case);
        let Asker { worker, other_worker, .. } = reducer.asker;
        for (position, worker) in
            [Some(position).zip(worker), other.zip(other_worker)].into_iter().flatten()
        {
            self.workers.put_back(position, IdleWorker { worker, history: Vec::new() });
        }
        Some(Triaged { case, features, is_reduced: true })
    }
}
