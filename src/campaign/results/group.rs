//! Which of the findings that were shrunk are reported.

use serde::{Deserialize, Serialize};

use crate::campaign::investigate::bound::ShrinkBound;
use crate::campaign::stored::Finding;

/// A finding, and how many shrinkings lie between it and a case of the campaign.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(crate) depth: u8,
    #[serde(default, skip_serializing_if = "ShrinkBound::is_any")]
    pub(crate) scope: ShrinkBound,
    pub(crate) finding: Finding,
}

/// The first finding of each cause. What was met in shrinking a later one goes with it.
pub(crate) fn distinct(trail: &[Entry]) -> Vec<&Finding> {
    let mut findings = Vec::new();
    let mut dropped_at = u8::MAX;
    for Entry { depth, scope, finding } in trail {
        if *depth > dropped_at {
            continue;
        }
        if scope.is_reported(&finding.symptom(), &findings) {
            dropped_at = u8::MAX;
            findings.push(finding);
        } else {
            dropped_at = *depth;
        }
    }
    findings
}
