//! The bugs that need no looking into again. Any thread may ask.

use std::sync::{PoisonError, RwLock};

use super::finding::Finding;
use super::known::KnownFindings;
use crate::question::Kind;
use crate::subject::Subject;

pub(super) struct Confirmed<'a> {
    listed: &'a KnownFindings,
    /// One of each bug that a case of the campaign has shown.
    found: RwLock<Vec<Finding>>,
}

impl<'a> Confirmed<'a> {
    pub(super) fn new(listed: &'a KnownFindings) -> Confirmed<'a> {
        Confirmed { listed, found: RwLock::default() }
    }

    pub(super) fn add(&self, finding: Finding) {
        self.found.write().unwrap_or_else(PoisonError::into_inner).push(finding);
    }

    pub(super) fn covers(&self, finding: &Finding) -> bool {
        self.listed.covers(finding) || self.has(|it| it.is_same_bug(finding))
    }

    pub(super) fn has_kind(&self, subject: &Subject, is_such: impl Fn(Kind) -> bool) -> bool {
        self.listed.kinds.iter().any(|&kind| is_such(kind))
            || self.has(|it| it.is_against(subject) && is_such(it.kind))
    }

    fn has(&self, is_such: impl Fn(&Finding) -> bool) -> bool {
        self.found.read().unwrap_or_else(PoisonError::into_inner).iter().any(is_such)
    }
}
