//! One entry for each bug: saved, shrunk, and saved again.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::files::{self, Stage};
use super::finding::{Finding, Origin};

/// A bug that is met in shrinking is shrunk in its turn, down to this depth. There it is entered
/// as it is, which bounds the trail of a shard.
const DEEPEST: u8 = 2;

/// A finding, and how many shrinkings lie between it and a case of the campaign.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Entry {
    pub(super) depth: u8,
    pub(super) finding: Finding,
}

/// The first finding of each bug. What was met in shrinking a later one goes with it.
pub(super) fn distinct(trail: Vec<Entry>) -> Vec<Finding> {
    let mut findings: Vec<Finding> = Vec::new();
    let mut dropped_at = u8::MAX;
    for Entry { depth, finding } in trail {
        if depth > dropped_at {
            continue;
        }
        if findings.iter().any(|known| known.is_same_bug(&finding)) {
            dropped_at = depth;
        } else {
            dropped_at = u8::MAX;
            findings.push(finding);
        }
    }
    findings
}

/// Gives the finding on its smallest case, and the other bugs that it met on the way.
type Shrink<'a> = &'a dyn Fn(&Finding) -> (Finding, Vec<Finding>);

pub(super) struct FindingStore<'a> {
    /// `None` leaves findings as they are.
    pub(super) shrink: Option<Shrink<'a>>,
    pub(super) out: Option<&'a Path>,
    pub(super) capacity: usize,
    /// A shard must follow up a bug that it knows only from shrinking, as the whole campaign may
    /// never have done that shrinking.
    pub(super) is_shard: bool,
    pub(super) trail: Vec<Entry>,
    /// Why some findings could not be saved.
    pub(super) errors: Vec<String>,
}

impl FindingStore<'_> {
    pub(super) fn is_full(&self) -> bool {
        self.trail.len() >= self.capacity
    }

    /// Enters a failure unless its bug is known, and then the bugs that shrinking it turns up.
    pub(super) fn enter(&mut self, failure: Finding, announce: &mut dyn FnMut(&Finding)) {
        self.enter_at(0, failure, announce);
    }

    fn enter_at(&mut self, depth: u8, failure: Finding, announce: &mut dyn FnMut(&Finding)) {
        let mut earlier = self.trail.iter().filter(|entry| entry.finding.is_same_bug(&failure));
        let is_news = earlier.clone().next().is_none();
        if self.is_full() || earlier.any(|entry| entry.depth == 0 || !self.is_shard) {
            return;
        }
        // Shrinking can take seconds, and a subject may bring the process down meanwhile.
        let shrinks = self.shrink.is_some() && depth < DEEPEST;
        let draft = if shrinks && is_news { self.save(&failure, Stage::Unshrunk) } else { None };
        let (mut finding, others) = match &self.shrink {
            Some(shrink) if shrinks => shrink(&failure),
            _ => (failure.clone(), Vec::new()),
        };
        // Shrinking may have shown it to be a bug that is known.
        if is_news && !self.trail.iter().any(|entry| entry.finding.is_same_bug(&finding)) {
            finding.file = self.save(&finding, Stage::Final);
            announce(&finding);
        }
        if let (Some(draft), Some(_)) = (draft, &finding.file) {
            // A draft that cannot be removed is only a second copy.
            let _ = std::fs::remove_file(draft);
        }
        self.trail.push(Entry { depth, finding });
        for mut other in others {
            other.origin = failure.origin.clone().map(|origin| Origin {
                contour: other.contour.clone(),
                polygons: other.polygons.clone(),
                via: Some(failure.signature()),
                ..origin
            });
            self.enter_at(depth + 1, other, announce);
        }
    }

    fn save(&mut self, finding: &Finding, stage: Stage) -> Option<PathBuf> {
        let saved = files::save(finding, self.out?, stage);
        if let (Err(error), Stage::Final) = (&saved, stage) {
            self.errors.push(error.to_string());
        }
        saved.ok()
    }
}
