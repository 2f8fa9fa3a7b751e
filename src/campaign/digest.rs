//! A hash for the names of files, the settings of shards, and given cases that passed.

use crate::case::Input;

/// FNV-1a, because names must not change with the standard library's hasher.
pub(crate) fn digest(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811c_9dc5, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

pub(crate) fn digest_of_case(case: &Input) -> u32 {
    digest(&serde_json::to_vec(case).expect("a case can be stored"))
}
