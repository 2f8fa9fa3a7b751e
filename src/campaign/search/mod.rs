//! The first stage: each case is scheduled, put to the subjects and graded. Any thread can do that.

pub(super) mod ask;
pub(super) mod batch;
pub(super) mod budget;
pub(super) mod ceiling;
pub(super) mod compare;
pub(super) mod parallel;
pub(super) mod plan;
pub(super) mod record;
pub(super) mod scheduled;
pub(super) mod workers;
