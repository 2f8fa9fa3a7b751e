//! The checkers find what the generators built.
#![no_main]

use contourfuzz::fuzz::{Generated, conclude, generated};

contourfuzz_fuzz::target!(|case: Generated| conclude(generated(&case)));
