//! How many cases failed for each cause.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::score::add;
use crate::campaign::stored::{Finding, Symptom};
use crate::case::Features;

/// What failing cases are counted by.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct FailureClass {
    pub(crate) symptom: Symptom,
    /// `None` where failures are grouped by their symptom alone.
    pub(crate) features: Option<Features>,
    /// Whether the subject list knows a cause that explains it.
    pub(crate) is_listed: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(from = "Vec<(FailureClass, u64)>", into = "Vec<(FailureClass, u64)>")]
pub(crate) struct FailureCounts(HashMap<FailureClass, u64>);

impl FailureCounts {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn count(&mut self, class: FailureClass, cases: u64) {
        add(self.0.entry(class).or_default(), cases);
    }

    pub(crate) fn absorb(&mut self, other: &FailureCounts) {
        other.0.iter().for_each(|(class, &cases)| self.count(class.clone(), cases));
    }

    /// Counts each case for the finding that needs the most of its features. Says how many cases
    /// have the symptom of a finding, and lack what every one needs.
    pub(crate) fn share_out(&self, findings: &mut [Finding]) -> u64 {
        let (mut totals, mut unexplained) = (vec![0; findings.len()], 0);
        for (FailureClass { symptom, features, is_listed }, &cases) in &self.0 {
            let explains = |finding: &Finding| match features.zip(finding.needs) {
                Some((features, needs)) if *is_listed => features == needs,
                Some((features, needs)) => features.includes(needs),
                None => !is_listed,
            };
            let alike = || findings.iter().enumerate().filter(|(_, it)| it.has(symptom));
            let best = alike().filter(|(_, it)| explains(it)).rev();
            match best.max_by_key(|(_, it)| it.needs.unwrap_or_default().iter().count()) {
                Some((position, _)) => add(&mut totals[position], cases),
                None if !is_listed && alike().next().is_some() => add(&mut unexplained, cases),
                None => {}
            }
        }
        for (finding, total) in findings.iter_mut().zip(totals) {
            let is_own_case_counted = finding.origin.as_ref().is_some_and(|it| it.via.is_none());
            finding.repeats = total.saturating_sub(is_own_case_counted.into());
        }
        unexplained
    }
}

impl From<Vec<(FailureClass, u64)>> for FailureCounts {
    fn from(counts: Vec<(FailureClass, u64)>) -> FailureCounts {
        FailureCounts(counts.into_iter().collect())
    }
}

impl From<FailureCounts> for Vec<(FailureClass, u64)> {
    fn from(counts: FailureCounts) -> Self {
        let mut counts = Vec::from_iter(counts.0);
        counts.sort_by_cached_key(|(class, _)| format!("{class:?}"));
        counts
    }
}
