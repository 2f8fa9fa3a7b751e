//! Finds wrong answers, crashes and hangs in geometry libraries, by fuzzing them against exact answers.
//!
//! The command tests a library in any language. To test Rust code on polygons, lines and points, turn
//! on the feature `geo-types`, and use `property::geo::Test`.
//!
//! The rest of this crate is about the integer grid. A [`Contour`] is a word over `u d l r`, walked from the origin with y upwards. It is valid
//! when it is closed, and goes round each cell either not at all or once clockwise.
//!
//! ```
//! use contourfuzz::{Verdict, check::sweep};
//!
//! // A 3 by 3 square, with a tunnel to a hole in its middle.
//! let ring = "r3d3l3u2 r drul l u".parse()?;
//! assert_eq!(sweep::check(&ring), Verdict::Valid { area: 8 });
//! # Ok::<(), contourfuzz::ParseError>(())
//! ```
//!
//! [`check`] has the checkers, [`generate`] makes cases, and [`harness`] runs campaigns.
//! [`property`] is the short way to test a checker of yours. [`shape`] has normal forms and
//! composition, and [`regexp`] two-dimensional regular expressions.

// Some crate-private helpers serve only the command.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod campaign;
mod case;
pub mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod comparison;
mod contour;
mod exact;
mod format;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzz;
pub mod generate;
pub mod harness;
mod judge;
mod limits;
pub mod property;
mod question;
pub mod regexp;
mod report;
pub mod shape;
mod shrink;
mod subject;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod timing;

pub use check::{Defect, Verdict};
pub use contour::{Bounds, Contour, Direction, Overflow, ParseError, Point, Run};
