//! Words drawn as cells with their windings, in the terminal and as SVG.

#[cfg(feature = "cli")]
pub(super) mod figure;
#[cfg(feature = "cli")]
mod overview;
pub(super) mod scene;
mod strokes;
#[cfg(feature = "cli")]
pub(crate) mod svg;
pub(crate) mod terminal;
mod view;

pub(crate) use view::{Marks, Panel};
