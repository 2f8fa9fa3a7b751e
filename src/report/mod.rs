//! Results as text, pictures, JSON, Markdown and HTML.

#[cfg(feature = "cli")]
mod article;
#[cfg(feature = "cli")]
pub(crate) mod bench;
pub(crate) mod brief;
#[cfg(feature = "cli")]
pub(crate) mod bug_report;
#[cfg(feature = "cli")]
pub(crate) mod campaign;
#[cfg(feature = "cli")]
mod chart;
#[cfg(feature = "cli")]
pub(crate) mod comparison;
mod counts;
mod fields;
pub(crate) mod json;
#[cfg(feature = "cli")]
pub(crate) mod junit;
#[cfg(feature = "cli")]
pub(crate) mod machine;
#[cfg(feature = "cli")]
pub(crate) mod markup;
#[cfg(feature = "cli")]
pub(crate) mod nightly;
mod notation;
#[cfg(feature = "cli")]
pub(crate) mod overview;
mod panels;
pub(crate) mod picture;
#[cfg(feature = "cli")]
pub(crate) mod program;
#[cfg(feature = "cli")]
pub(crate) mod questions;
mod ranking;
mod remarks;
pub(crate) mod replay;
#[cfg(feature = "cli")]
pub(crate) mod run;
#[cfg(feature = "cli")]
pub(crate) mod summary;
mod table;
pub(crate) mod text;
pub(crate) mod title;
mod words;

pub(crate) use fields::known_entry;
pub(crate) use picture::{Marks, Panel};
pub(crate) use words::{counted, distinct, grouped, printable};
