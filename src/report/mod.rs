//! Results as text, pictures, JSON, Markdown and HTML.

#[cfg(feature = "cli")]
pub(crate) mod bench;
#[cfg(feature = "cli")]
pub(crate) mod campaign;
pub(crate) mod json;
#[cfg(feature = "cli")]
pub(crate) mod markup;
#[cfg(feature = "cli")]
pub(crate) mod nightly;
mod panels;
pub(crate) mod picture;
pub(crate) mod replay;
mod table;
pub(crate) mod text;

mod words;

pub(crate) use picture::{Marks, Panel};
pub(crate) use words::{counted, distinct, grouped, printable};
