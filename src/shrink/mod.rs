//! Making a word as small as it can be while some test still fails on it.

mod grid;
mod halving;
mod input;
mod operands;
mod padding;
mod path;
mod polygon;
mod search;
mod small;
mod walk;
mod word;

pub(crate) use input::{is_smaller_input, shrink};
pub(crate) use search::Trial;
#[cfg(feature = "quickcheck")]
pub(crate) use word::candidates;

#[cfg(all(feature = "quickcheck", feature = "geo-types"))]
pub(crate) use polygon::polygon_candidates;
