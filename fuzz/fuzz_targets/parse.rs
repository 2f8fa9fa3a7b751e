//! Any bytes give a contour or an error, and printing round-trips.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| contourfuzz::fuzz::parse(bytes));
