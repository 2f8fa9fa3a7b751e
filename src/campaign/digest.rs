//! A hash for the names of files and the settings of shards.

/// FNV-1a, because names must not change with the standard library's hasher.
pub(crate) fn digest(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811c_9dc5, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
