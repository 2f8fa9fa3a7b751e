//! Each oracle for polygons agrees with its twin on plain sets of cells.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| contourfuzz::fuzz::naive::check_polygons(bytes));
