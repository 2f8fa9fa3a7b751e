//! Tables of vertices and of WKT read as what was written.
#![no_main]

contourfuzz_fuzz::target!(|bytes: &[u8]| contourfuzz::fuzz::tables(bytes));
