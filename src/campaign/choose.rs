//! Choosing failures that are as unlike each other as possible.
//!
//! Each time, the failure that is furthest from all those taken so far is taken. That is the
//! furthest-point-first order of Chen and others, "Taming compiler fuzzers" (PLDI 2013). Failures of
//! one bug tend to look alike, so rare bugs come early.

use super::failure::Failure;
use super::identity::{Symptom, words_of};
use super::stored::Finding;
use crate::case::{Feature, Features, Structure};

/// What a difference counts for. From no contact of some kind to one such contact is 0.69.
const OTHER_SYMPTOM: f32 = 100.0;
const OTHER_MISTAKE: f32 = 1.0;
const OTHER_FEATURE: f32 = 0.5;
/// A case that is not plain must be further away by this factor to be taken first.
const PLAIN_PREFERENCE: f32 = 1.4;

/// A failure, with what its case is like.
pub(crate) struct Described {
    pub(crate) failure: Failure,
    pub(crate) features: Features,
    pub(crate) structure: Structure,
}

impl Described {
    pub(crate) fn look(&self) -> Look {
        Look {
            symptom: self.failure.symptom.clone(),
            mistake: words_of(&self.failure.mistake.reason),
            features: self.features,
            coordinates: self.structure.coordinates(),
        }
    }
}

/// All by which failures are compared.
#[derive(Clone)]
pub(crate) struct Look {
    symptom: Symptom,
    /// Such as that a part is missing, or is covered twice.
    mistake: String,
    features: Features,
    /// The first is for the number of vertices.
    coordinates: Vec<f32>,
}

impl Look {
    pub(crate) fn of_finding(finding: &Finding) -> Look {
        Look {
            symptom: finding.symptom(),
            mistake: words_of(finding.reason.as_deref().unwrap_or_default()),
            features: finding.features,
            coordinates: Structure::of(&finding.input).coordinates(),
        }
    }

    pub(crate) fn symptom(&self) -> &Symptom {
        &self.symptom
    }

    /// For telling what a case must keep while it gets smaller.
    pub(crate) fn apart_from_size(mut self) -> Look {
        self.coordinates[0] = 0.0;
        Look { features: self.features.minus(Feature::ManyRuns), ..self }
    }

    pub(crate) fn distance(&self, other: &Look) -> f32 {
        if self.symptom != other.symptom {
            return OTHER_SYMPTOM;
        }
        let steps = self.coordinates.iter().zip(&other.coordinates).map(|(a, b)| (a - b).powi(2));
        let features =
            self.features.minus(other.features).plus(other.features.minus(self.features));
        let mistakes = f32::from(self.mistake != other.mistake) * OTHER_MISTAKE.powi(2);
        (steps.sum::<f32>() + features.count() as f32 * OTHER_FEATURE.powi(2) + mistakes).sqrt()
    }

    /// To the nearest of these.
    pub(crate) fn distance_to(&self, others: &[Look]) -> f32 {
        others.iter().map(|other| self.distance(other)).fold(OTHER_SYMPTOM, f32::min)
    }

    fn weight(&self) -> f32 {
        if self.features.are_plain() { PLAIN_PREFERENCE } else { 1.0 }
    }
}

/// Items that wait to be taken.
pub(crate) struct Chooser<T> {
    waiting: Vec<Waiting<T>>,
}

struct Waiting<T> {
    item: T,
    look: Look,
    /// To the nearest look that has been taken.
    distance: f32,
}

impl<T> Chooser<T> {
    pub(crate) fn new(items: impl IntoIterator<Item = (T, Look)>) -> Chooser<T> {
        let waiting = |(item, look): (T, Look)| Waiting { item, look, distance: OTHER_SYMPTOM };
        Chooser { waiting: items.into_iter().map(waiting).collect() }
    }

    /// What comes next must be unlike this.
    pub(crate) fn avoid(&mut self, taken: &Look) {
        for waiting in &mut self.waiting {
            waiting.distance = waiting.distance.min(waiting.look.distance(taken));
        }
    }

    /// Of the items that `is_ready` allows, the one that is least like what is avoided, with its
    /// distance from that. Of equals, the first.
    pub(crate) fn take(&mut self, is_ready: impl Fn(&T) -> bool) -> Option<(T, Look, f32)> {
        let ready = self.waiting.iter().enumerate().filter(|(_, it)| is_ready(&it.item));
        let score = |waiting: &Waiting<T>| waiting.distance * waiting.look.weight();
        let (position, _) = ready.rev().max_by(|(_, a), (_, b)| score(a).total_cmp(&score(b)))?;
        let Waiting { item, look, distance } = self.waiting.remove(position);
        Some((item, look, distance))
    }
}
