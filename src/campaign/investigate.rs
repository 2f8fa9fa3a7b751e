//! Shrinking a finding without letting it turn into another.

use std::sync::atomic::{AtomicBool, Ordering};

use super::compare::{Effort, judge};
use super::finding::Finding;
use super::panel::Panel;
use super::plan::Plan;
use crate::contour::Contour;
use crate::shrink::{Trial, shrink};
use crate::subject::Subject;

pub(super) struct Investigator<'a> {
    pub(super) panel: &'a Panel,
    pub(super) plan: &'a Plan,
    pub(super) stop: &'a AtomicBool,
}

impl Investigator<'_> {
    /// The finding on its smallest word, and the first sighting of each other bug met on the way.
    pub(super) fn investigate(&self, finding: &Finding) -> (Finding, Vec<Finding>) {
        let Panel { subjects, outside } = self.panel;
        if let Some(outside) =
            outside.iter().find(|o| o.name() == finding.subject && finding.config.is_some())
        {
            return outside.investigate(finding, self.plan);
        }
        let suspect: Vec<Subject> =
            subjects.iter().filter(|s| s.name() == finding.subject).cloned().collect();
        let subjects = if suspect.is_empty() { subjects } else { &suspect };
        let findings = |word: &Contour, effort| judge(word, None, subjects, effort).findings;
        let shows_with = |&effort: &Effort| {
            findings(&finding.contour, effort).iter().any(|found| found.is_same_bug(finding))
        };
        // A smaller word has no answer by construction, so a finding that rests on one stays as
        // it is. So does one that will not happen twice.
        let Some(effort) = [Effort::Quick, Effort::Thorough].into_iter().find(shows_with) else {
            return (finding.clone(), Vec::new());
        };

        let mut smallest = finding.clone();
        let mut others: Vec<Finding> = Vec::new();
        let mut test = |candidate: &Contour| {
            if self.stop.load(Ordering::Relaxed) {
                return Trial::Stop;
            }
            let mut trial = Trial::Passes;
            if !self.plan.domain().admits(candidate) {
                return trial;
            }
            for found in findings(candidate, effort) {
                if found.is_same_bug(finding) {
                    (smallest, trial) = (found, Trial::Fails);
                } else if !others.iter().any(|other| other.is_same_bug(&found)) {
                    others.push(found);
                }
            }
            trial
        };
        let minimal = shrink(finding.contour.clone(), &mut test);
        (Finding { minimal, origin: finding.origin.clone(), ..smallest }, others)
    }
}
