//! Lists as programs print them read as what was written.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| contourfuzz::fuzz::lists(bytes));
