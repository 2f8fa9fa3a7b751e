//! The integration tests, in one binary so that they link once.

mod campaign;
mod checkers;
#[cfg(feature = "cli")]
mod command;
mod contour;
mod detection;
mod faulty;
#[cfg(feature = "fuzzing")]
mod fuzzing;
mod generators;
mod paper;
#[cfg(all(feature = "arbitrary", feature = "quickcheck"))]
mod properties;
mod shrinking;
mod support;
