//! The findings and variants of a running campaign. Each is saved as soon as it is made.

use std::path::{Path, PathBuf};

use super::files;
use super::seal::is_replaceable;
use super::trail::{Entry, Listing};
use crate::campaign::identity::{FindingLimit, Novelty, Symptom};
use crate::campaign::stored::Finding;

pub(crate) struct Ledger<'a> {
    out: Option<&'a Path>,
    /// A shard must also follow up what only its own findings explain.
    is_shard: bool,
    pub(crate) trail: Vec<Entry>,
    pub(crate) listing: Listing,
    pub(crate) variants: Vec<Variant>,
    /// Why some findings could not be saved.
    pub(crate) errors: Vec<String>,
}

/// A variant, and an estimate of how many cases failed as it does.
pub(crate) struct Variant {
    pub(crate) finding: Finding,
    pub(crate) cases: f64,
}

impl<'a> Ledger<'a> {
    pub(crate) fn new(out: Option<&'a Path>, is_shard: bool, limit: FindingLimit) -> Ledger<'a> {
        let (trail, variants, errors) = Default::default();
        Ledger { out, is_shard, trail, listing: Listing::new(limit), variants, errors }
    }

    /// How many findings there are against subjects that are no baselines.
    pub(crate) fn count(&self) -> usize {
        let leaders =
            self.listing.causes.leaders().into_iter().zip(&self.listing.findings).enumerate();
        leaders
            .filter(|(position, (leader, it))| position == leader && !it.is_against_baseline())
            .count()
    }

    /// Whether a failure is worth looking into.
    pub(crate) fn lacks(&self, symptom: &Symptom, novelty: Novelty) -> bool {
        if !self.is_shard {
            return self.listing.causes.has_place_for(symptom, novelty);
        }
        let settles = |entry: &Entry| {
            entry.depth == 0
                && entry.novelty.settles(novelty)
                && entry.finding.kind == symptom.kind
                && entry.finding.symptom() == *symptom
        };
        !self.trail.iter().any(settles)
    }

    /// Shrinking can take seconds, and a subject may bring the process down meanwhile.
    pub(crate) fn save_draft(&self, draft: &Entry) -> Option<PathBuf> {
        files::save_draft(&draft.finding, self.out.filter(|_| self.is_news(draft))?).ok()
    }

    /// Gives the finding back if it is news. A finding that has no file yet is saved.
    pub(crate) fn add(&mut self, mut entry: Entry) -> Option<&Finding> {
        let is_news = self.is_news(&entry);
        if is_news {
            self.save(&mut entry.finding);
        }
        self.listing.offer(&entry);
        self.trail.push(entry);
        self.listing.findings.last().filter(|_| is_news)
    }

    pub(crate) fn add_variant(&mut self, mut finding: Finding, cases: f64) {
        finding.is_variant = true;
        self.save(&mut finding);
        self.variants.push(Variant { finding, cases });
    }

    /// What a baseline gets wrong is only mentioned at the end.
    fn is_news(&self, entry: &Entry) -> bool {
        !entry.finding.is_against_baseline() && self.listing.admits(entry)
    }

    fn save(&mut self, finding: &mut Finding) {
        if let (Some(folder), None) = (self.out, &finding.file) {
            match files::save(finding, folder) {
                Ok(file) => finding.file = Some(file),
                Err(error) => self.errors.push(error.to_string()),
            }
        }
    }
}

/// Removes the files of a draft, or of a finding that has been shrunk further and saved again.
pub(crate) fn remove_superseded(file: &Path) {
    // A file that cannot be removed is only a second copy.
    let _ = std::fs::remove_file(file);
    let markdown = file.with_extension("md");
    if is_replaceable(&markdown) {
        let _ = std::fs::remove_file(markdown);
    }
}
