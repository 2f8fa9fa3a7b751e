//! The checkers. They share the word and verdict types and no logic, so that one bug cannot
//! hide in all of them at once.

pub mod cell;
pub mod fast;
pub mod printed_sweep;
pub mod sort;
pub mod sweep;
mod verdict;

pub use verdict::{Defect, OverBudget, Verdict};
