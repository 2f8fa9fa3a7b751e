//! The normal form, equivalence and composition agree with plain sets of cells.
#![no_main]

contourfuzz_fuzz::target!(|text: &[u8]| contourfuzz::fuzz::shapes(text));
contourfuzz_fuzz::inputs_are_words!();
