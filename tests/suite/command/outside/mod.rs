//! Subjects in other processes.

mod counting;
mod grading;
mod lists;
mod mock;
#[cfg(target_os = "linux")]
mod processes;
mod runner;
mod verdict;
