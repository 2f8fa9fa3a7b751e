//! Making an input as small as it can be while some test still fails on it. There is one search,
//! and a list of passes for each kind of input.

mod geometry;
mod input;
mod polygon;
mod search;
mod word;

#[cfg(all(feature = "quickcheck", feature = "geo-types"))]
pub(crate) use input::polygon_candidates;
#[cfg(feature = "quickcheck")]
pub(crate) use input::word_candidates;
pub(crate) use input::{Depth, is_smaller_input, shrink};
pub(crate) use search::Trial;
