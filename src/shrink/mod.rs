//! Making a word as small as it can be while some test still fails on it.

mod grid;
mod halving;
mod operands;
mod path;
mod polygon;
mod search;
mod small;
mod word;

pub(crate) use operands::shrink_operands;
pub(crate) use polygon::{is_simpler, shrink_polygons};
pub(crate) use search::Trial;
#[cfg(feature = "quickcheck")]
pub(crate) use word::candidates;

#[cfg(all(feature = "quickcheck", feature = "geo-types"))]
pub(crate) use polygon::polygon_candidates;
