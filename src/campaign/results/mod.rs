//! The third stage: findings are grouped and stored, and cases are counted.

mod default_hint;
pub(super) mod files;
pub(super) mod group;
pub(super) mod merge;
pub(super) mod repeats;
pub(super) mod report;
pub(super) mod score;
pub(super) mod seal;
pub(super) mod shard;
pub(super) mod store;
pub(super) mod tally;
