//! PBM, PNG and tables of bits read as what was written.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| contourfuzz::fuzz::masks(bytes));
