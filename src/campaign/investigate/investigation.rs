//! All that is done with a confirmed failure: it is shrunk, and its cause is put in words.

use std::time::Instant;

use super::bound::ShrinkBound;
use super::known::KnownFindings;
use super::needs::explain;
use super::notes::notes;
use super::reduce::Reducer;
use super::sample::{INCIDENTAL, Sample};
use super::shrinker::Shrinker;
use crate::campaign::search::ask::Asker;
use crate::campaign::search::budget::Budget;
use crate::campaign::search::ceiling::Ceiling;
use crate::campaign::search::plan::Plan;
use crate::campaign::stored::Finding;
use crate::case::Features;
use crate::subject::{Subject, Wait};

pub(crate) struct Investigation<'a> {
    pub(crate) subject: &'a Subject,
    pub(crate) plan: &'a Plan,
    pub(crate) known: &'a KnownFindings,
    pub(crate) sample: &'a Sample<'a>,
    pub(crate) ceiling: Ceiling,
    /// When a step that begins now must end.
    pub(crate) deadline: &'a dyn Fn() -> Instant,
    pub(crate) is_stopped: &'a dyn Fn() -> bool,
}

impl Investigation<'_> {
    /// The finding on its smallest case, and the other symptoms that it met on the way.
    pub(crate) fn run(&self, finding: &Finding, scope: ShrinkBound) -> (Finding, Vec<Finding>) {
        let Investigation { subject, plan, sample, ceiling, is_stopped, .. } = *self;
        if finding.kind.is_over_limit() && !subject.starts_afresh() {
            let note = "A closure cannot be stopped, so the run ends here and the case is not shrunk. \
                        Behind an adapter, `contourfuzz shrink` can do that.";
            return (Finding { notes: vec![note.to_owned()], ..finding.clone() }, Vec::new());
        }
        let budget = || Budget::new(subject, (self.deadline)(), is_stopped);
        let wait = Wait::full(is_stopped);
        let (mut shrunk, mut others) =
            Shrinker { subject, plan, scope, wait, budget: budget() }.shrink(finding);
        if let ShrinkBound::KeepsFeatures { features, extra } = scope {
            shrunk.needs = Some(features.minus(Features::from_iter(INCIDENTAL).minus(extra)));
        }
        if shrunk.kind.depends_on_case_alone() {
            let (budget, symptom, domain) = (budget(), shrunk.symptom(), plan.domain());
            let asker = Asker::new(subject, wait).charging(&budget);
            explain(&mut shrunk, &mut Reducer { asker, symptom, domain }, sample, ceiling);
        }
        shrunk.notes.extend(notes(&shrunk, subject, wait, &budget()));
        others.retain(|other| !self.known.knows_symptom(other));
        (shrunk, others)
    }
}
