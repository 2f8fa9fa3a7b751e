//! Taking features out of a failing case, and asking again.

use crate::campaign::identity::Symptom;
use crate::campaign::search::ask::Asker;
use crate::campaign::search::scheduled::Scheduled;
use crate::case::{Domain, Feature, Features, Input};
use crate::subject::CellBudget;

pub(crate) struct Reducer<'a> {
    pub(crate) asker: Asker<'a>,
    pub(crate) symptom: Symptom,
    pub(crate) domain: Domain,
}

impl Reducer<'_> {
    pub(crate) fn features(&self, case: &Input) -> Features {
        self.asker.subject.features(case)
    }

    pub(crate) fn admits(&self, case: &Input) -> bool {
        self.domain.holds(case) && self.asker.subject.can_be_sent(case)
    }

    pub(crate) fn fails(&mut self, case: &Input) -> bool {
        !self.asker.is_spent() && {
            let graded = self.asker.ask(&Scheduled::of(case.clone(), CellBudget::Thorough));
            graded.failures.iter().any(|found| found.symptom == self.symptom)
        }
    }

    fn ways(&self, case: &Input, feature: Feature) -> Vec<(Input, Features)> {
        let ways = case.without(feature, self.asker.subject.norms());
        let mut admitted: Vec<(Input, Features)> = Vec::new();
        for way in ways {
            if !admitted.contains(&way) && self.admits(&way.0) {
                admitted.push(way);
            }
        }
        admitted
    }

    /// The failing case without each feature that it fails without, and the features that are left.
    pub(crate) fn reduce(&mut self, mut case: Input) -> (Input, Features) {
        let mut features = self.features(&case);
        for feature in features.iter() {
            if features.has(feature)
                && !self.asker.is_spent()
                && let Some(way) =
                    self.ways(&case, feature).into_iter().find(|it| self.fails(&it.0))
            {
                (case, features) = way;
            }
        }
        (case, features)
    }

    /// The case with all its other features taken out, if that can be done. Nobody is asked.
    pub(crate) fn with_just(
        &self,
        (mut case, mut features): (Input, Features),
        wanted: Features,
    ) -> Option<Input> {
        for feature in features.minus(wanted).iter() {
            if features.has(feature) {
                let mut ways = case.without(feature, self.asker.subject.norms());
                (case, features) = ways.find(|(_, left)| left.includes(wanted))?;
            }
        }
        self.admits(&case).then_some(case)
    }

    /// As [`passes_without`](Self::passes_without), but a contour may lose its bridge with the
    /// hole or the part that it led to.
    pub(crate) fn passes_without_extra(
        &mut self,
        case: &Input,
        feature: Feature,
        wanted: Features,
    ) -> Option<bool> {
        self.passes_without(case, feature, wanted.minus(Feature::RetracedEdge))
    }

    /// Whether the failing case passes without this one of the `wanted` features. `None` if it
    /// cannot be taken out while the others stay.
    pub(crate) fn passes_without(
        &mut self,
        case: &Input,
        feature: Feature,
        wanted: Features,
    ) -> Option<bool> {
        let (ways, rest) = (self.ways(case, feature), wanted.minus(feature.with_dependents()));
        ways.iter()
            .any(|(_, features)| features.includes(rest))
            .then(|| !ways.iter().any(|(way, _)| self.fails(way)))
    }
}
