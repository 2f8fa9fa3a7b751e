//! A finding as a regression test in the user's language, which needs no contourfuzz to run.

mod check;
mod probes;
mod render;

pub(super) use render::{RegressionTest, language_of};
