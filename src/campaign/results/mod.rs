//! What is left of a campaign: findings are stored and ranked, and cases are counted.

pub(super) mod counts;
mod default_hint;
pub(super) mod files;
pub(super) mod ledger;
pub(super) mod merge;
pub(super) mod rank;
pub(super) mod report;
pub(super) mod score;
pub(super) mod seal;
pub(super) mod shard;
pub(super) mod tally;
pub(super) mod trail;
