//! Tables: CSV, and columns with other delimiters.

pub(super) mod fields;
pub(super) mod geometries;
mod header;
mod held;
pub(super) mod preamble;
pub(super) mod rows;
mod split;
mod thousands;
pub(super) mod vertices;
