//! One entry for each cause, saved before it is shrunk and after.

use std::path::{Path, PathBuf};

use super::files::{self, Stage};
use super::group::{Entry, distinct};
use super::seal::is_replaceable;
use crate::campaign::investigate::bound::ShrinkBound;
use crate::campaign::stored::{Finding, Symptom};

pub(crate) struct FindingStore<'a> {
    pub(crate) out: Option<&'a Path>,
    pub(crate) capacity: usize,
    /// A shard must follow up what only its own findings explain, as the whole campaign may never
    /// have made those.
    pub(crate) is_shard: bool,
    pub(crate) trail: Vec<Entry>,
    /// Why some findings could not be saved.
    pub(crate) errors: Vec<String>,
}

impl FindingStore<'_> {
    pub(crate) fn is_full(&self) -> bool {
        self.trail.iter().filter(|it| !it.finding.is_fixed()).count() >= self.capacity
    }

    pub(crate) fn has_finding_against(&self, subject: &str) -> bool {
        self.trail.iter().any(|it| it.finding.subject == subject)
    }

    /// Whether a failure is worth shrinking within this scope.
    pub(crate) fn wants(&self, symptom: &Symptom, scope: ShrinkBound) -> bool {
        if !self.is_shard {
            return !self.is_full() && scope.is_reported(symptom, &distinct(&self.trail));
        }
        let has_settled = |entry: &Entry| match (entry.scope, scope) {
            (ShrinkBound::Any, ShrinkBound::Any) => true,
            (ShrinkBound::Within(earlier), ShrinkBound::Within(features)) => {
                features.includes(earlier)
            }
            (
                ShrinkBound::KeepsFeatures { features: earlier, extra: more },
                ShrinkBound::KeepsFeatures { features, extra },
            ) => features.includes(earlier) && more.includes(extra),
            _ => false,
        };
        !self.trail.iter().any(|it| it.depth == 0 && it.finding.has(symptom) && has_settled(it))
    }

    fn is_news(&self, finding: &Finding, scope: ShrinkBound) -> bool {
        !finding.is_fixed() && scope.is_reported(&finding.symptom(), &distinct(&self.trail))
    }

    /// Shrinking can take seconds, and a subject may bring the process down meanwhile.
    pub(crate) fn save_draft(&mut self, failure: &Finding, scope: ShrinkBound) -> Option<PathBuf> {
        if self.is_news(failure, scope) { self.save(failure, Stage::Unshrunk) } else { None }
    }

    /// Gives the finding back if it is news. Shrinking may have shown it to be a bug that is known.
    pub(crate) fn add(&mut self, mut entry: Entry, draft: Option<PathBuf>) -> Option<&Finding> {
        let is_news = self.is_news(&entry.finding, entry.scope);
        if is_news {
            entry.finding.file = self.save(&entry.finding, Stage::Final);
        }
        if let (Some(draft), Some(_)) = (draft, &entry.finding.file) {
            // A draft that cannot be removed is only a second copy.
            let _ = std::fs::remove_file(draft);
        }
        self.trail.push(entry);
        self.trail.last().filter(|_| is_news).map(|entry| &entry.finding)
    }

    /// As [`add`](Self::add), for one that has its file already.
    pub(crate) fn add_saved(&mut self, finding: Finding, scope: ShrinkBound) -> Option<&Finding> {
        if !self.wants(&finding.symptom(), scope) {
            return None;
        }
        self.trail.push(Entry { depth: 0, scope, finding });
        self.trail.last().map(|entry| &entry.finding)
    }

    /// Removes the files of an unfinished finding, if the entry that was shrunk from it has its own.
    pub(crate) fn remove_forerunner(&self, position: usize, forerunner: &Finding) {
        let new = self.trail.get(position).and_then(|entry| entry.finding.file.as_ref());
        if let (Some(old), Some(new)) = (&forerunner.file, new)
            && old != new
        {
            // One that cannot be removed is only a second copy.
            let _ = std::fs::remove_file(old);
            let markdown = old.with_extension("md");
            if is_replaceable(&markdown) {
                let _ = std::fs::remove_file(markdown);
            }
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
