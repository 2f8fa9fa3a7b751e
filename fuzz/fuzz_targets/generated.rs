//! The checkers find what the generators built.
#![no_main]

use contourfuzz::fuzz::{Generated, conclude, generated};

libfuzzer_sys::fuzz_target!(|case: Generated| conclude(generated(&case)));
