//! Lists as programs print them read as what was written.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| contourfuzz::fuzz::lists(bytes));
