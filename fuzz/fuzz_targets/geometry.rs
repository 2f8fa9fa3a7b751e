//! The exact oracles and the witness judge agree with their twin in plain fractions.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| contourfuzz::fuzz::geometry(bytes));
