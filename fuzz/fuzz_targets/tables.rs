//! Tables of vertices and of WKT read as what was written.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| contourfuzz::fuzz::tables(bytes));
