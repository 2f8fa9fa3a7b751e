//! Findings that a subject list knows.

use crate::case::Operands;
use crate::question::Kind;

/// A bug that the user knows of, with a case that shows it.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    pub(crate) kind: Kind,
    pub(crate) operands: Operands,
    pub(crate) sequence: Vec<Operands>,
    /// The file and line that list it.
    pub(crate) place: String,
}
