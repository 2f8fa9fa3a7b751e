//! The report of a comparison of libraries: for the terminal, and as HTML, Markdown and JSON.

mod charts;
mod json;
mod league;
mod method;
mod pages;
mod results;
mod tables;

pub(crate) use results::Results;
