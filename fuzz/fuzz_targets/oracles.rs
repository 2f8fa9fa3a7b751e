//! The oracles for outside subjects accept their own answers, and agree with each other.
#![no_main]

contourfuzz_fuzz::target!(|text: &[u8]| contourfuzz::fuzz::oracles(text));
contourfuzz_fuzz::inputs_are_words!();
