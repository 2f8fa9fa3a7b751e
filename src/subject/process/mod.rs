//! Subjects in any language: child processes that read a case a line and print an answer a line.

mod child;
mod guard;

pub(crate) use child::{Failure, GRACE, Limits, Process};
