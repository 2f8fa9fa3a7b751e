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
pub(crate) mod picture;
pub(crate) mod replay;
mod table;
pub(crate) mod text;

mod words;

pub(crate) use words::{counted, distinct, grouped, name_of, printable};
