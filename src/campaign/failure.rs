//! What passes between the stages: a failure as it was seen, and a bug once it has been looked into.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::identity::Symptom;
use crate::case::{Claim, Features, Input};
use crate::judge::{Kind, Mistake};
use crate::subject::{Subject, SubjectConfig};

/// A case that a subject got wrong.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) symptom: Symptom,
    pub(crate) input: Input,
    /// The cases that must be sent first.
    pub(crate) sequence: Vec<Input>,
    pub(crate) expected: String,
    pub(crate) got: String,
    pub(crate) mistake: Mistake,
    /// The end of the subject's standard error.
    pub(crate) stderr: Option<String>,
    /// The generator's answer, while the case is still the generator's.
    pub(crate) claim: Option<Claim>,
    /// How the subject was asked. A checker of words has none.
    pub(crate) config: Option<SubjectConfig>,
    /// The name and version of the library that the subject calls.
    pub(crate) library: Option<Arc<str>>,
}

impl Failure {
    pub(crate) fn kind(&self) -> Kind {
        self.symptom.kind
    }

    /// A command may have the name of a built-in checker, so the name alone does not tell.
    pub(crate) fn is_against(&self, subject: &Subject) -> bool {
        self.symptom.subject == subject.name()
            && self.config.is_some() == subject.config().is_some()
    }

    /// Whether its subject is a baseline, so that it shows a bug which has been fixed.
    pub(crate) fn is_against_baseline(&self) -> bool {
        self.config.as_ref().is_some_and(|config| config.is_baseline)
    }

    /// As a failure that needs these cases to be sent before its own.
    pub(crate) fn after(self, sequence: Vec<Input>) -> Failure {
        match sequence.is_empty() {
            true => self,
            false => Failure { sequence, ..self.with_kind(Kind::StateDependent) },
        }
    }

    pub(crate) fn with_kind(mut self, kind: Kind) -> Failure {
        self.symptom = Symptom::new(&self.symptom.subject, kind, None, None, &self.got);
        self.mistake.cells = None;
        self
    }
}

/// The case in which a bug first showed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Origin {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) seed: Option<u64>,
    pub(crate) case: u64,
    pub(crate) family: String,
    /// The file and line of a case that the user gave.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) place: Option<String>,
    /// Before shrinking.
    #[serde(flatten, serialize_with = "Input::serialize_with_words")]
    pub(crate) input: Input,
    /// The signature of the finding that was being shrunk when this bug turned up.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) via: Option<String>,
}

/// How far a case has been shrunk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shrunk {
    /// The time ran out, or the run was stopped. The next `test` goes on with it.
    Unfinished,
    /// As far as was asked, or as the number of tries allowed.
    Enough,
    /// Every move was tried on it in vain.
    Minimal,
}

/// A failure, with all that has been learnt about it.
#[derive(Clone, Debug)]
pub(crate) struct Bug {
    pub(crate) failure: Failure,
    pub(crate) origin: Option<Origin>,
    pub(crate) shrunk: Shrunk,
    /// The features of its case, if they have been worked out.
    pub(crate) features: Option<Features>,
    pub(crate) needs: Option<Features>,
    /// The needs for which its own case is the only evidence.
    pub(crate) unproven: Features,
    /// Its needs in words, with the changes that it survives.
    pub(crate) cause: Option<String>,
    /// What else the reader should know, in whole sentences.
    pub(crate) notes: Vec<String>,
}

impl Bug {
    pub(crate) fn new(failure: Failure, origin: Option<Origin>) -> Bug {
        Bug {
            failure,
            origin,
            shrunk: Shrunk::Enough,
            features: None,
            needs: None,
            unproven: Features::NONE,
            cause: None,
            notes: Vec::new(),
        }
    }
}
