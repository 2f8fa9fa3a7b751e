//! Which failures are one bug: those with the same symptom, and with what a known cause needs.

use serde::{Deserialize, Serialize};

use crate::campaign::stored::{Finding, Symptom};
use crate::case::Features;

/// With this many findings, a subject gets only those with a new symptom.
const MOST_FINDINGS: usize = 7;

/// The cases among which a finding was shrunk, which also say when it is news.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ShrinkBound {
    /// All. It is the first with its symptom.
    #[default]
    Any,
    /// Those with no other features, so that it cannot slide to a cause that needs more.
    Within(Features),
    /// As `Within`, but only those that pass without any one of the `extra` features, so that it
    /// cannot slide to a cause that needs less.
    #[serde(rename = "beyond")]
    KeepsFeatures { features: Features, extra: Features },
    /// As `Within`, for a saved finding, which was told from the others when it was made.
    Saved(Features),
}

impl ShrinkBound {
    pub(crate) fn is_any(&self) -> bool {
        *self == ShrinkBound::Any
    }

    pub(crate) fn features(self) -> Option<Features> {
        match self {
            ShrinkBound::Any => None,
            ShrinkBound::Within(features)
            | ShrinkBound::KeepsFeatures { features, .. }
            | ShrinkBound::Saved(features) => Some(features),
        }
    }

    /// Whether none of these findings would explain one of this scope.
    pub(crate) fn is_news<'a>(
        self,
        symptom: &Symptom,
        findings: impl IntoIterator<Item = &'a Finding>,
    ) -> bool {
        let explains = |finding: &Finding| match (self, finding.needs) {
            (ShrinkBound::Any, _) | (_, None) => true,
            (ShrinkBound::Within(features), Some(needs)) => features.includes(needs),
            (ShrinkBound::KeepsFeatures { features, extra }, Some(needs)) => {
                features.includes(needs) && finding.features.includes(extra)
            }
            (ShrinkBound::Saved(features), Some(needs)) => features == needs,
        };
        !findings.into_iter().any(|finding| finding.has(symptom) && explains(finding))
    }

    /// Whether one of this scope is reported after these.
    pub(crate) fn is_reported(self, symptom: &Symptom, earlier: &[&Finding]) -> bool {
        let has_room = matches!(self, ShrinkBound::Any | ShrinkBound::Saved(_))
            || earlier.iter().filter(|it| it.subject == symptom.subject).count() < MOST_FINDINGS;
        has_room && self.is_news(symptom, earlier.iter().copied())
    }
}
