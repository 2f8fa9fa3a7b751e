//! The process that stands between the harness and a subject. It keeps the subject to its limit on
//! memory, and ends the subject's whole tree.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub(crate) use unix::supervise;
#[cfg(windows)]
pub(crate) use windows::supervise;
