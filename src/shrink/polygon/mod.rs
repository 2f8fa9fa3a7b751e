//! Shrinking a case of polygons: on its grid, on its rings and on its cells, both operands at once.

mod cells;
mod explore;
mod grid;
mod passes;
mod rings;
mod search;

pub(crate) use passes::shrink_polygons;
pub(crate) use search::is_simpler;

#[cfg(all(feature = "quickcheck", feature = "geo-types"))]
pub(crate) use passes::polygon_candidates;
