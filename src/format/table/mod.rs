//! Tables: CSV, and columns with other delimiters.

pub(super) mod fields;
pub(super) mod header;
pub(super) mod preamble;
mod thousands;
pub(super) mod vertices;
