//! One entry for each cause: saved, shrunk, and saved again.

use std::path::{Path, PathBuf};

use super::files::{self, Stage};
use super::group::{Entry, distinct};
use crate::campaign::finding::{Finding, Origin, Symptom};
use crate::campaign::run::ceiling::Ceiling;
use crate::campaign::triage::bound::ShrinkBound;

/// A bug that is met in shrinking is shrunk in its turn, down to this depth. There it is entered
/// as it is, which bounds the trail of a shard.
const DEEPEST: u8 = 2;

/// Gives the finding on its smallest case, and the other symptoms that it met on the way.
type Shrink<'a> = &'a dyn Fn(&Finding, ShrinkBound, Ceiling) -> (Finding, Vec<Finding>);

pub(crate) struct FindingStore<'a> {
    /// `None` leaves findings as they are.
    pub(crate) shrink: Option<Shrink<'a>>,
    /// That of the subject whose failure is being entered.
    pub(crate) ceiling: Ceiling,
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

    /// Enters a failure unless its cause is known, and then the bugs that shrinking it turns up.
    pub(crate) fn enter(
        &mut self,
        failure: Finding,
        scope: ShrinkBound,
        announce: &mut dyn FnMut(&Finding),
    ) {
        self.enter_at(0, failure, scope, announce);
    }

    fn enter_at(
        &mut self,
        depth: u8,
        failure: Finding,
        scope: ShrinkBound,
        announce: &mut dyn FnMut(&Finding),
    ) {
        if !self.wants(&failure.symptom(), scope) {
            return;
        }
        let is_news = |store: &FindingStore, finding: &Finding| {
            !finding.is_fixed() && scope.is_reported(&finding.symptom(), &distinct(&store.trail))
        };
        // Shrinking can take seconds, and a subject may bring the process down meanwhile.
        let shrink = self.shrink.filter(|_| depth < DEEPEST);
        let is_draft = shrink.is_some() && is_news(self, &failure);
        let draft = if is_draft { self.save(&failure, Stage::Unshrunk) } else { None };
        let (mut finding, others) = match shrink {
            Some(shrink) => shrink(&failure, scope, self.ceiling),
            None => (failure.clone(), Vec::new()),
        };
        finding.needs = finding.needs.or(scope.features());
        // Shrinking may have shown it to be a bug that is known.
        if is_news(self, &finding) {
            finding.file = self.save(&finding, Stage::Final);
            announce(&finding);
        }
        if let (Some(draft), Some(_)) = (draft, &finding.file) {
            // A draft that cannot be removed is only a second copy.
            let _ = std::fs::remove_file(draft);
        }
        self.trail.push(Entry { depth, scope, finding });
        for mut other in others {
            other.origin = failure.origin.clone().map(|origin| Origin {
                input: other.stored_input(),
                via: Some(failure.signature()),
                ..origin
            });
            self.enter_at(depth + 1, other, ShrinkBound::Any, announce);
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
