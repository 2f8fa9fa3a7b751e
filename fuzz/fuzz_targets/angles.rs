//! Cases at any angle keep to their domain, read back as they were sent, and accuse no right answer.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| _ = contourfuzz::fuzz::angles(bytes));
