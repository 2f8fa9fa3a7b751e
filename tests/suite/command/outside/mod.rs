//! Subjects in other processes.

mod counting;
mod grading;
mod lists;
mod mock;
mod runner;
