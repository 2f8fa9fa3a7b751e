//! Exit statuses, and messages on standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use crate::report::printable;

/// In ascending order of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    Clean = 0,
    /// An invalid contour or a finding.
    Found = 1,
    Error = 2,
    /// As a shell reports SIGPIPE.
    PipeClosed = 141,
}

pub(super) fn complain(message: impl Display) {
    remark(format_args!("error: {message}"));
}

pub(super) fn remark(message: impl Display) {
    // A tab stays, since a message may quote a command.
    let message = message.to_string();
    let parts: Vec<_> = message.split('\t').map(printable).collect();
    // There is nowhere left to report that standard error is closed.
    let _ = writeln!(io::stderr(), "{}", parts.join("\t"));
}

/// For a person, who would not otherwise know of the file.
pub(super) fn point_out(report: &Path) {
    if io::stderr().is_terminal() {
        remark(format_args!("The report is {}", report.display()));
    }
}

/// An error, and the last words of the subject that caused it.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub(super) struct ErrorWithStderr {
    pub(super) message: String,
    pub(super) tail: String,
}
