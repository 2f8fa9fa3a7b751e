//! GDSII layouts read as what was written.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| contourfuzz::fuzz::layouts(bytes));
