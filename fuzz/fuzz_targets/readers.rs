//! Any bytes give contours or errors in every format, and conversions round-trip.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| contourfuzz::fuzz::readers(bytes));
