//! Decoding an input, and detecting its format.

mod doubts;
mod foreign;
pub(super) mod lines;
mod numeric;
pub(super) mod reader;
mod sniff;
mod text;
pub(super) mod window;
