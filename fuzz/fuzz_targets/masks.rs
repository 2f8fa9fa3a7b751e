//! PBM, PNG and tables of bits read as what was written.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| contourfuzz::fuzz::masks(bytes));
