//! An expression has the words that trying every placement gives.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| contourfuzz::fuzz::expressions(bytes));
