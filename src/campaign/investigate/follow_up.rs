//! Looking for a new cause in a failure whose symptom is known.

use super::bound::ShrinkBound;
use super::features::Triaged;
use super::needs::inherent;
use super::reduce::Reducer;
use super::sample::Sample;
use crate::campaign::search::ask::Asker;
use crate::campaign::search::budget::Budget;
use crate::campaign::search::ceiling::Ceiling;
use crate::campaign::search::plan::Plan;
use crate::campaign::stored::Finding;
use crate::case::{Feature, Features};
use crate::subject::{Subject, Wait};

pub(crate) struct FollowUp<'a> {
    pub(crate) failure: &'a Finding,
    pub(crate) triaged: &'a Triaged,
    pub(crate) subject: &'a Subject,
    pub(crate) plan: &'a Plan,
    pub(crate) wait: Wait<'a>,
    pub(crate) budget: Budget<'a>,
}

impl FollowUp<'_> {
    /// That of a cause which needs none of the features that the case lacks.
    pub(crate) fn scope_within(&self) -> ShrinkBound {
        match self.plan {
            Plan::Listed(..) => ShrinkBound::Saved(self.triaged.features),
            _ => ShrinkBound::Within(self.triaged.features),
        }
    }

    /// That of a cause which needs all the features of the case, if there seems to be one.
    pub(crate) fn scope_beyond(&self, sample: &Sample, ceiling: Ceiling) -> Option<ShrinkBound> {
        let features = self.triaged.features;
        // Any bug shows more often in a larger or more intricate case.
        let bystanders =
            Features::from_iter([Feature::RetracedEdge, Feature::Hole, Feature::SeveralParts]);
        if features.has(Feature::ManyRuns) || features.minus(bystanders).iter().count() > 2 {
            return None;
        }
        let mut reducer = Reducer {
            asker: Asker::new(self.subject, self.wait).charging(&self.budget),
            symptom: self.failure.symptom(),
            domain: self.plan.domain(),
        };
        let extra =
            sample.decisive(features, &mut reducer, ceiling).minus(inherent(self.failure.kind));
        (!extra.is_empty() && !self.budget.is_spent())
            .then_some(ShrinkBound::KeepsFeatures { features, extra })
    }

    /// The failure on the case as it was triaged, if a new worker has it too.
    pub(crate) fn confirmed(&self) -> Option<Finding> {
        let found = Asker::new(self.subject, self.wait).failure(&[], &self.triaged.case)?;
        found
            .is_same_symptom(self.failure)
            .then(|| Finding { origin: self.failure.origin.clone(), ..found })
    }
}
