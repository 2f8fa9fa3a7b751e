//! Seeded generators of contours, most of which know their answer by construction.
//!
//! ```
//! use contourfuzz::check::sweep;
//! use contourfuzz::generate::{Family, Generator};
//!
//! let dense = Generator::new(7).families([Family::Dense]);
//! assert!(sweep::check(&dense.case(0).contour).is_valid());
//! ```

mod bitmap;
mod box_tree;
mod choices;
mod closed_words;
mod every_region;
mod family;
mod flaw;
mod generator;
mod geometry;
mod graft;
mod grouping;
mod mutant;
mod mutate;
mod neighbours;
#[cfg(feature = "cli")]
mod ordinary;
mod polygon;
mod respell;
mod shape;
mod size;
mod strategy;
mod stretch;
mod swarm;

pub use crate::case::{Case, Claim, Class};
pub(crate) use choices::Choices;
pub(crate) use closed_words::ClosedWords;
pub use family::Family;
pub use generator::Generator;
pub(crate) use mutant::Turn;
#[cfg(feature = "cli")]
pub(crate) use ordinary::ordinary;
pub(crate) use size::{STAGE_LIMITS, Schedule};
pub(crate) use strategy::Strategy;
#[cfg(feature = "fuzzing")]
pub(crate) use {
    mutate::closed, mutate::excerpt, mutate::mutate, mutate::splice, respell::respellings,
};

pub(crate) use every_region::{EveryRegion, GridSize};
pub(crate) use geometry::EveryTriangle;
pub(crate) use stretch::enlarge;
