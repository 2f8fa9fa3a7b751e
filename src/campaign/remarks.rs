//! What a report says of its subjects, beyond their findings.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Remarks {
    pub(crate) hints: Vec<String>,
    /// Known entries that still fail.
    pub(crate) known: Vec<String>,
    /// Known entries that have stopped failing.
    pub(crate) stale: Vec<String>,
    pub(crate) warnings: Vec<String>,
    /// The files of stored findings that no longer fail.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) passing: Vec<String>,
}

impl Remarks {
    /// Adds the lines that are not here yet.
    pub(crate) fn absorb(&mut self, other: &Remarks) {
        for (own, others) in [
            (&mut self.hints, &other.hints),
            (&mut self.known, &other.known),
            (&mut self.stale, &other.stale),
            (&mut self.warnings, &other.warnings),
            (&mut self.passing, &other.passing),
        ] {
            let new = Vec::from_iter(others.iter().filter(|line| !own.contains(line)).cloned());
            own.extend(new);
        }
    }
}
