//! Respellings keep the verdict and the area.
#![no_main]

use contourfuzz::fuzz::{conclude, metamorphic};

contourfuzz_fuzz::target!(|text: &[u8]| conclude(metamorphic(text)));
contourfuzz_fuzz::inputs_are_words!();
