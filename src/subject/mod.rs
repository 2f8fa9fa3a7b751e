//! The code under test: cases in, answers out. A subject knows no oracle.

mod config;
mod function;
mod normal_form;
pub(crate) mod panics;
mod process;

pub(crate) use config::SubjectConfig;
pub use function::Subject;
pub(crate) use panics::Panic;
pub(crate) use process::{Failure, GRACE, Limits, Process};
