//! Telling the Markdown that we wrote beside a finding from a user's own notes under that name.
//!
//! Our text ends with a comment that holds its digest. An edit anywhere makes the file the user's.

use std::path::Path;

use crate::campaign::digest::digest;

const OPENING: &str = "\n<!-- contourfuzz replaces this file unless you edit it: ";

pub(crate) fn sealed(text: &str) -> String {
    format!("{text}{OPENING}{:08x} -->\n", digest(text.as_bytes()))
}

/// Whether nothing of the user's is lost if the file is replaced or removed.
pub(crate) fn is_replaceable(path: &Path) -> bool {
    let Ok(text) = std::fs::read_to_string(path) else { return path.symlink_metadata().is_err() };
    // git may have changed the line ends.
    let text = text.replace("\r\n", "\n");
    text.rsplit_once(OPENING).is_some_and(|(body, _)| sealed(body) == text)
}
