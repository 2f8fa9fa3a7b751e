//! Each question about lines, points, distances or boxes agrees with its twin in plain fractions.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| _ = contourfuzz::fuzz::questions(bytes));
