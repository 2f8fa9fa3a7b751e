//! Pairs that lie to each other in every way that the DE-9IM tells apart.
//!
//! Chance alone seldom draws most of those ways, so they are searched for. The search is on a board
//! of 8 by 8 nodes, where a set is a word of bits and relating two figures takes nanoseconds.

mod bits;
mod cells;
mod figure;
mod parts;
mod placed;
mod search;
mod start;
#[cfg(test)]
mod tests;
mod walks;
mod wish;

pub(super) use figure::Kind;
pub(super) use placed::placed;
pub(super) use search::{any_pair, pair_in_hole};
