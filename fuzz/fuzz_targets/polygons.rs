//! Each oracle for polygons agrees with its twin on plain sets of cells.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| contourfuzz::fuzz::polygons(bytes));
