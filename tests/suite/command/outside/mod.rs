//! Subjects in other processes.

mod baseline;
mod causes;
mod counting;
mod grading;
mod hiding;
mod limits;
mod lists;
mod mock;
#[cfg(target_os = "linux")]
mod processes;
mod reports;
mod runner;
mod verdict;
