//! A wrong answer, as it is reported and saved.

use std::path::PathBuf;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::case::{Case, Claim, Features, Input, TestCase};
use crate::contour::{Contour, Point};
use crate::exact;
use crate::judge::{Cells, Kind};
use crate::question::{Asked, Op, Truth};
use crate::subject::{Subject, SubjectConfig};

/// The version of saved findings and reports.
pub(crate) const FORMAT: u32 = 1;

/// The subject that is blamed when the checkers refute a generator's answer.
pub(crate) const CONSTRUCTION: &str = "construction";
/// The one that is blamed when they refute the answer written in a file.
pub(crate) const EXPECTATION: &str = "expectation";

/// The note on a finding whose shrinking was cut short.
pub(crate) const OUT_OF_TIME: &str = "Shrinking ran out of time, so another run may end at another case. --shrink-time gives it longer.";
/// That of the file of a finding that is yet to be shrunk.
pub(crate) const DRAFT_ENDING: &str = "unshrunk.json";

/// A word that a subject gets wrong.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(remote = "Self")]
#[non_exhaustive]
pub struct Finding {
    pub(crate) format: u32,
    /// Who is wrong.
    pub subject: String,
    /// The name and version of the library that it calls.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) library: Option<String>,
    /// In what way.
    pub kind: Kind,
    /// On what word. For polygons on the grid, it is the rings of the first operand, joined by
    /// bridges. A case off the grid is no word, and leaves this empty.
    #[serde(skip)]
    pub contour: Contour,
    #[serde(flatten, serialize_with = "Input::serialize_with_words")]
    pub(crate) input: Input,
    /// The cases that must come first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) sequence: Vec<Input>,
    /// The line that an outside subject was sent, without its newline.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) sent: Option<String>,
    /// The right answer.
    pub expected: String,
    /// The subject's answer.
    pub got: String,
    /// Why the right answer is right.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) reason: Option<String>,
    /// Those of its case, once it is shrunk.
    #[serde(default, skip_serializing_if = "Features::is_empty")]
    pub(crate) features: Features,
    /// The features that a case must have to fail for this cause. With none, it stands for all of its symptom.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) needs: Option<Features>,
    /// The same in words, with the changes that it survives.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) cause: Option<String>,
    /// How many more cases failed with its symptom and its needs. It is known at the end of the run.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub(crate) repeats: u64,
    /// Those of its library's questions that have the same bug. It is known at the end of the run.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) questions: Vec<Op>,
    /// Whether the finding before it that has `questions` stands for it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) duplicate: bool,
    /// What else the reader should know, in whole sentences.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) notes: Vec<String>,
    /// A cell that makes the word invalid.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) cell: Option<Point>,
    /// A point at which the answer is wrong.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) point: Option<Point>,
    /// A point, as it would be sent, that shows a region to be wrong by more than the margin.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) witness: Option<exact::Point>,
    /// By how many powers of ten its witness is nearer to an edge than its case is large.
    #[serde(skip)]
    pub(crate) faintness: u8,
    /// For a region, whether its cells are wrong or only its structure.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) cells: Option<Cells>,
    /// The file and line of a panic, the type of an exception, or the rule that an output breaks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) site: Option<String>,
    /// The end of an outside subject's standard error.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) stderr: Option<String>,
    /// How an outside subject was run.
    #[serde(rename = "terms", default, skip_serializing_if = "Option::is_none")]
    pub(crate) config: Option<SubjectConfig>,
    /// The generator's answer, kept while the word is still the generator's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) claim: Option<Claim>,
    /// Whether the shrinker tried all its moves on the word in vain.
    pub minimal: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) origin: Option<Origin>,
    /// Where it is saved.
    #[serde(default, skip_serializing_if = "Option::is_none", serialize_with = "lossy")]
    pub file: Option<PathBuf>,
}

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Finding::serialize(self, serializer)
    }
}

/// As derived, and then `contour` is worked out from the input.
impl<'de> Deserialize<'de> for Finding {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Finding, D::Error> {
        let finding = Finding::deserialize(deserializer)?;
        Ok(Finding { contour: finding.input.to_words().first, ..finding })
    }
}

/// The case in which a bug first showed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Origin {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) seed: Option<u64>,
    pub(crate) case: u64,
    pub(crate) family: String,
    /// The file and line of an input.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) place: Option<String>,
    /// Before shrinking.
    #[serde(flatten, serialize_with = "Input::serialize_with_words")]
    pub(crate) input: Input,
    /// The signature of the finding that was being shrunk when this one turned up.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) via: Option<String>,
}

/// Who is wrong, in what way, and for a crash or an invalid output, which.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Symptom {
    pub(crate) subject: String,
    kind: Kind,
    site: Option<String>,
    /// So that a fault of structure does not hide one that gives wrong cells.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    has_right_cells: bool,
}

pub(super) fn is_zero(count: &u64) -> bool {
    *count == 0
}

fn lossy<S: Serializer>(path: &Option<PathBuf>, serializer: S) -> Result<S::Ok, S::Error> {
    path.as_ref().map(|path| path.to_string_lossy()).serialize(serializer)
}

impl Finding {
    /// Its symptom: the subject, the kind, and for a panic its place in the source. Findings with
    /// the same one differ in what they need.
    pub fn signature(&self) -> String {
        match &self.site {
            Some(site) => format!("{} {} ({site})", self.subject, self.kind),
            None => format!("{} {}", self.subject, self.kind),
        }
    }

    /// The index of the campaign's case in which the bug first showed.
    pub fn first_case(&self) -> Option<u64> {
        self.origin.as_ref().map(|origin| origin.case)
    }

    /// The fields of its [`Symptom`], borrowed.
    fn symptom_fields(&self) -> (&String, Kind, &Option<String>, bool) {
        (&self.subject, self.kind, &self.site, self.cells == Some(Cells::Right))
    }

    pub(crate) fn symptom(&self) -> Symptom {
        let (subject, kind, site, has_right_cells) = self.symptom_fields();
        Symptom { subject: subject.clone(), kind, site: site.clone(), has_right_cells }
    }

    pub(crate) fn has(&self, symptom: &Symptom) -> bool {
        let Symptom { subject, kind, site, has_right_cells } = symptom;
        self.symptom_fields() == (subject, *kind, site, *has_right_cells)
    }

    /// Whether its case is one of the user's, or was made from one.
    pub(crate) fn is_from_input(&self) -> bool {
        self.origin.as_ref().is_some_and(|it| it.place.is_some())
    }

    /// Whether it is against a baseline, on a case that the subject gets right.
    pub(crate) fn is_fixed(&self) -> bool {
        self.config.as_ref().is_some_and(|config| config.is_baseline)
    }

    pub(crate) fn is_same_symptom(&self, other: &Finding) -> bool {
        self.symptom_fields() == other.symptom_fields()
    }

    /// Whether it has the same symptom, whoever it is against.
    pub(crate) fn is_like(&self, other: &Finding) -> bool {
        let ((_, kind, site, cells), theirs) = (self.symptom_fields(), other.symptom_fields());
        (kind, site, cells) == (theirs.1, theirs.2, theirs.3)
    }

    /// Whether there was time to shrink and explain it.
    pub(crate) fn is_finished(&self) -> bool {
        let is_draft = |file: &PathBuf| file.to_string_lossy().ends_with(DRAFT_ENDING);
        (self.cause.is_some() || !self.kind.depends_on_case_alone())
            && !self.notes.iter().any(|note| note == OUT_OF_TIME)
            && !self.file.as_ref().is_some_and(is_draft)
    }

    /// As a failure that needs these cases before its own.
    pub(crate) fn after(self, sequence: Vec<Input>) -> Finding {
        match sequence.is_empty() {
            true => self,
            false => {
                Finding { kind: Kind::StateDependent, site: None, cells: None, sequence, ..self }
            }
        }
    }

    /// Whether it is against this subject, which a command may share its name with.
    pub(crate) fn is_against(&self, subject: &Subject) -> bool {
        self.subject == subject.name() && self.config.is_some() == subject.config().is_some()
    }

    /// Whether the fault lies with the case's own answer, and not with a subject.
    pub(crate) fn blames_claim(&self) -> bool {
        [CONSTRUCTION, EXPECTATION].contains(&self.subject.as_str())
    }

    /// The case that shows it again.
    pub(crate) fn case(&self) -> TestCase {
        let family = if self.subject == EXPECTATION { Case::INPUT } else { Case::FINDING };
        TestCase {
            claim: self.claim,
            sequence: self.sequence.clone(),
            ..TestCase::new(self.input(), family)
        }
    }

    pub(crate) fn input(&self) -> Input {
        self.input.clone()
    }

    /// How far the edges of other right answers may be from those of `expected`, beyond the margin.
    pub(crate) fn leeway(&self) -> f64 {
        let Some(config) = &self.config else { return 0.0 };
        let input = &self.input();
        let asked = Asked { input, truth: Truth::Unknown, conventions: config.conventions() };
        config.op.question().expected(asked).map_or(0.0, |it| it.leeway())
    }
}
