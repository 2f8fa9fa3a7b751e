//! Respellings keep the verdict and the area.
#![no_main]

use contourfuzz::fuzz::{conclude, metamorphic};

libfuzzer_sys::fuzz_target!(|text: &[u8]| conclude(metamorphic(text)));
contourfuzz_fuzz::inputs_are_words!();
