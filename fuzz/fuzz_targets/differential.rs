//! The checkers agree on every word.
#![no_main]

use contourfuzz::fuzz::{conclude, differential};

contourfuzz_fuzz::target!(|text: &[u8]| conclude(differential(text)));
contourfuzz_fuzz::inputs_are_words!();
