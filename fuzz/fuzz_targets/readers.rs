//! Any bytes give contours or errors in every format, and conversions round-trip.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| contourfuzz::fuzz::readers(bytes));
