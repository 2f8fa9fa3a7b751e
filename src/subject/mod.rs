//! The code under test: cases in, answers out. A subject knows no oracle.

mod config;
mod function;
mod interface;
mod migration;
mod normal_form;
mod options;
mod panics;
mod process;
mod watched;
mod worker;

pub(crate) use config::{QUESTION_VARIABLE, SubjectConfig};
pub(crate) use interface::CellBudget;
pub use interface::Subject;
pub(crate) use worker::{GRACE, Reply, Wait, Worker};

#[cfg(feature = "geo-types")]
pub(crate) use function::Closure;
pub(crate) use options::Options;
pub(crate) use process::is_signal;
#[cfg(all(unix, feature = "cli"))]
pub(crate) use process::supervisor::supervise;
