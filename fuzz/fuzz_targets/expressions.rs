//! An expression has the words that trying every placement gives.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| contourfuzz::fuzz::expressions(bytes));
