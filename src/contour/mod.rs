//! Runs and words: building, parsing, printing and symmetries.

mod measure;
mod parse;
mod plain;
mod point;
mod print;
mod ranks;
mod run;
mod symmetry;
mod word;

pub use parse::ParseError;
pub(crate) use point::Axis;
pub use point::{Bounds, Point};
pub(crate) use print::Spelt;
pub(crate) use ranks::Ranks;
pub use run::{Direction, Run};
pub(crate) use run::{RunMerger, backwards, bridged, elbow};
pub(crate) use word::Builder;
pub use word::{Contour, Overflow};
