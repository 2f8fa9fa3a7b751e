//! Any bytes give a contour or an error, and printing round-trips.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| contourfuzz::fuzz::parse(bytes));
