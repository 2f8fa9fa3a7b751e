//! The seed of a campaign in a test.

/// 0, or the value of `CONTOURFUZZ_SEED`.
pub(super) fn seed() -> u64 {
    match std::env::var("CONTOURFUZZ_SEED").map(|seed| seed.parse()) {
        Ok(Ok(seed)) => seed,
        Err(std::env::VarError::NotPresent) => 0,
        _ => panic!("CONTOURFUZZ_SEED is not a whole number"),
    }
}
