//! The cells that contours enclose, worked on by their corners and never one by one.

mod field;
mod rings;
mod simple;

pub(crate) use field::Field;
pub(crate) use rings::{Component, components};
pub(crate) use simple::is_simple;
