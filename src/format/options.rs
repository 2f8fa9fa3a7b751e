//! What the user has said about an input, and where warnings about it go.

use std::fmt::Display;

use super::name::Format;

#[derive(Clone, Default)]
pub(crate) struct ReadOptions {
    /// Without one, the content decides.
    pub(crate) format: Option<Format>,
    /// Whether a word that is made of polygons comes with them.
    pub(crate) keeps_rings: bool,
    /// Is told what a reader has guessed or left out.
    pub(crate) on_warning: Option<fn(&str)>,
}

impl ReadOptions {
    pub(crate) fn of(format: Option<Format>) -> ReadOptions {
        ReadOptions { format, ..ReadOptions::default() }
    }

    pub(super) fn warn(&self, place: &dyn Display, message: impl Display) {
        if let Some(tell) = self.on_warning {
            tell(&format!("{place}: {message}"));
        }
    }
}
