//! The integration tests, in one binary so that they link once.

mod campaign;
mod checkers;
#[cfg(feature = "cli")]
mod command;
mod contour;
mod generators;
mod paper;
mod shrinking;
mod support;
