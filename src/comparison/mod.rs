//! Comparing libraries: all get the same cases, each answer is graded, and the right ones are timed.
//! `contest.rs` is the place to start.

mod contest;
mod entrant;
mod examples;
mod race;
mod sets;
mod standing;

pub(crate) use contest::{Contest, Schedule};
pub(crate) use entrant::Entrant;
pub(crate) use examples::shrink_examples;
pub(crate) use sets::{CaseSet, SetKind};
pub(crate) use standing::{Fault, SetResult, Standing};
