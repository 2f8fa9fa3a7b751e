//! The second stage: a failure is confirmed, told from others of its symptom, and shrunk.

pub(super) mod bound;
pub(super) mod confirm;
pub(super) mod confirmed;
pub(super) mod features;
pub(super) mod follow_up;
pub(super) mod investigation;
pub(super) mod known;
pub(super) mod needs;
pub(super) mod notes;
pub(super) mod oversize;
pub(super) mod recheck;
pub(super) mod reduce;
pub(super) mod replay;
pub(super) mod sample;
pub(super) mod sequence;
pub(super) mod setting;
pub(super) mod shrinker;
