//! Decoding an input, and detecting its format.

pub(super) mod lines;
pub(super) mod reader;
pub(super) mod sniff;
