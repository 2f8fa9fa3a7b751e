//! One entry for each bug: saved, shrunk, and saved again.

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use super::finding::Origin;
use super::investigate::investigate;
use super::store::{self, Stage};
use super::{Finding, Subject};

pub(super) struct Ledger<'a> {
    pub(super) subjects: &'a [Subject],
    pub(super) out: Option<&'a Path>,
    pub(super) shrink: bool,
    pub(super) capacity: usize,
    pub(super) stop: &'a AtomicBool,
    pub(super) findings: Vec<Finding>,
    /// Why some findings could not be saved.
    pub(super) errors: Vec<String>,
}

impl Ledger<'_> {
    pub(super) fn is_full(&self) -> bool {
        self.findings.len() >= self.capacity
    }

    /// Enters a sighting unless its bug is known, and then the bugs that shrinking it turns up.
    pub(super) fn enter(&mut self, sighting: Finding, announce: &mut dyn FnMut(&Finding)) {
        if self.is_full() || self.findings.iter().any(|known| known.is_same_bug(&sighting)) {
            return;
        }
        if !self.shrink {
            return self.publish(sighting, announce);
        }
        // Shrinking can take seconds, and a subject may bring the process down meanwhile.
        let draft = self.save(&sighting, Stage::Unshrunk);
        let (shrunk, others) = investigate(&sighting, self.subjects, self.stop);
        self.publish(shrunk, announce);
        if let (Some(draft), Some(Finding { file: Some(_), .. })) = (draft, self.findings.last()) {
            // A draft that cannot be removed is only a second copy.
            let _ = std::fs::remove_file(draft);
        }
        for mut other in others {
            other.origin = sighting.origin.clone().map(|origin| Origin {
                contour: other.contour.clone(),
                via: Some(sighting.signature()),
                ..origin
            });
            self.enter(other, announce);
        }
    }

    fn publish(&mut self, mut finding: Finding, announce: &mut dyn FnMut(&Finding)) {
        finding.file = self.save(&finding, Stage::Final);
        announce(&finding);
        self.findings.push(finding);
    }

    fn save(&mut self, finding: &Finding, stage: Stage) -> Option<PathBuf> {
        let out = self.out?;
        let saved = store::save(finding, out, stage);
        if let (Err(error), Stage::Final) = (&saved, stage) {
            self.errors.push(format!("cannot save a finding in {}: {error}", out.display()));
        }
        saved.ok()
    }
}
