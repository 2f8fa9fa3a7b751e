//! Shrinking a finding without letting it turn into another.

use std::sync::atomic::{AtomicBool, Ordering};

use super::compare::{Effort, judge};
use super::{Finding, Subject};
use crate::contour::Contour;
use crate::shrink::{Trial, shrink};

/// The finding on its smallest word, and the first sighting of each other bug met on the way.
pub(super) fn investigate(
    finding: &Finding,
    subjects: &[Subject],
    stop: &AtomicBool,
) -> (Finding, Vec<Finding>) {
    let suspect: Vec<Subject> =
        subjects.iter().filter(|s| s.name() == finding.subject).cloned().collect();
    let subjects = if suspect.is_empty() { subjects } else { &suspect };
    let shows_with = |&effort: &Effort| {
        judge(&finding.contour, None, subjects, effort)
            .findings
            .iter()
            .any(|f| f.is_same_bug(finding))
    };
    // A smaller word has no answer by construction, so a finding that rests on one stays as it
    // is. So does one that will not happen twice.
    let Some(effort) = [Effort::Quick, Effort::Thorough].into_iter().find(shows_with) else {
        return (finding.clone(), Vec::new());
    };

    let mut smallest = finding.clone();
    let mut others: Vec<Finding> = Vec::new();
    let mut test = |candidate: &Contour| {
        if stop.load(Ordering::Relaxed) {
            return Trial::Stop;
        }
        let mut trial = Trial::Passes;
        for found in judge(candidate, None, subjects, effort).findings {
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
