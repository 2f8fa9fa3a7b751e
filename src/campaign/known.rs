//! Findings that a subject list knows.

use super::ask::Asker;
use super::finding::Finding;
use crate::case::Operands;
use crate::question::Kind;
use crate::subject::{Subject, Wait};

/// A bug that the user knows of, with a case that shows it.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    pub(crate) kind: Kind,
    pub(crate) operands: Operands,
    pub(crate) sequence: Vec<Operands>,
    /// The file and line that list it.
    pub(crate) place: String,
}

/// What a campaign's report says of its outside subjects, beyond their findings.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
pub(crate) struct Remarks {
    pub(crate) hints: Vec<String>,
    /// Listed findings that still fail.
    pub(crate) known: Vec<String>,
    /// Listed findings that have stopped failing.
    pub(crate) stale: Vec<String>,
}

impl Remarks {
    pub(super) fn absorb(&mut self, other: &Remarks) {
        let mine = [&mut self.hints, &mut self.known, &mut self.stale];
        for (mine, theirs) in mine.into_iter().zip([&other.hints, &other.known, &other.stale]) {
            let new: Vec<String> =
                theirs.iter().filter(|line| !mine.contains(line)).cloned().collect();
            mine.extend(new);
        }
    }
}

/// The listed findings of one subject, as they stand today.
#[derive(Default)]
pub(crate) struct KnownFindings {
    /// The kinds that still fail, and so are not reported.
    pub(super) kinds: Vec<Kind>,
    pub(super) remarks: Remarks,
}

impl KnownFindings {
    /// Tries each listed finding.
    pub(crate) fn check(
        subject: &Subject,
        listed: &[Known],
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<KnownFindings, String> {
        let (mut known, name) = (KnownFindings::default(), subject.name());
        let asker = Asker::new(subject, Wait::full(is_cancelled));
        for Known { kind, operands, sequence, place } in listed {
            if !subject.admits(operands) {
                return Err(format!(
                    "{place}: this finding does not suit the subject's question and domain"
                ));
            }
            let found = asker.failure(sequence, operands).map(|it| it.after(sequence.clone()).kind);
            if *kind == Kind::Unrepeatable || found == Some(*kind) {
                known.kinds.push(*kind);
                known.remarks.known.push(format!("{name} {kind}"));
            } else if !is_cancelled() {
                known.remarks.stale.push(format!(
                    "{place}: the known {kind} of `{name}` has stopped failing. Remove that \
                     [[subject.known]] entry, or give it a contour that still fails."
                ));
            }
        }
        Ok(known)
    }

    pub(super) fn covers(&self, finding: &Finding) -> bool {
        finding.config.is_some() && self.kinds.contains(&finding.kind)
    }
}
