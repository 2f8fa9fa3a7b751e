//! The failures that need no looking into again. Any thread may ask.

use std::collections::HashSet;
use std::sync::{PoisonError, RwLock};

use super::features::Triaged;
use super::known::KnownFindings;
use crate::campaign::stored::{Finding, Symptom};
use crate::case::Features;
use crate::judge::Kind;
use crate::subject::Subject;

pub(crate) struct Confirmed<'a> {
    pub(crate) listed: &'a KnownFindings,
    /// One of each symptom that a case of the campaign has shown.
    found: RwLock<Vec<Finding>>,
    /// As those, but where the counterpart was not right either.
    shared: RwLock<Vec<Finding>>,
    followed_up: RwLock<HashSet<(Symptom, Features, bool)>>,
}

impl<'a> Confirmed<'a> {
    pub(crate) fn new(listed: &'a KnownFindings) -> Confirmed<'a> {
        let (found, shared, followed_up) = Default::default();
        Confirmed { listed, found, shared, followed_up }
    }

    pub(crate) fn add(&self, finding: Finding) {
        self.found.write().unwrap_or_else(PoisonError::into_inner).push(finding);
    }

    pub(crate) fn add_shared(&self, finding: Finding) {
        self.shared.write().unwrap_or_else(PoisonError::into_inner).push(finding);
    }

    pub(crate) fn knows_symptom(&self, finding: &Finding) -> bool {
        self.listed.knows_symptom(finding) || has(&self.found, |it| it.is_same_symptom(finding))
    }

    pub(crate) fn has_kind(&self, subject: &Subject, is_such: impl Fn(Kind) -> bool) -> bool {
        let is_its = |finding: &Finding| finding.is_against(subject) && is_such(finding.kind);
        self.listed.whole_kinds().any(&is_such)
            || has(&self.found, is_its)
            || has(&self.shared, is_its)
    }

    /// Says whether it is the first of its kind.
    pub(crate) fn begin_follow_up(&self, finding: &Finding, triaged: &Triaged) -> bool {
        let mut followed_up = self.followed_up.write().unwrap_or_else(PoisonError::into_inner);
        followed_up.insert((finding.symptom(), triaged.features, triaged.is_reduced))
    }
}

fn has(findings: &RwLock<Vec<Finding>>, is_such: impl Fn(&Finding) -> bool) -> bool {
    findings.read().unwrap_or_else(PoisonError::into_inner).iter().any(is_such)
}
