//! What was written with a release, or against it, keeps working.

mod api;
#[cfg(feature = "geo-types")]
mod geo;
