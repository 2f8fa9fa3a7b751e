//! The integration tests, in one binary so that they link once.

mod campaign;
mod checkers;
#[cfg(feature = "cli")]
mod closures;
mod command;
mod contour;
mod detection;
mod expressions;
#[cfg(feature = "fuzzing")]
mod fast;
mod faulty;
#[cfg(feature = "fuzzing")]
mod fuzzing;
mod generators;
#[cfg(all(feature = "fuzzing", feature = "quickcheck"))]
mod geo_closures;
mod layout;
mod paper;
#[cfg(feature = "geo-types")]
mod planted;
mod planted_questions;
#[cfg(all(feature = "fuzzing", feature = "quickcheck"))]
mod properties;
#[cfg(all(feature = "fuzzing", feature = "quickcheck"))]
mod released;
mod shapes;
mod shrinking;
mod support;
