//! The search: each case is scheduled, put to the subjects and graded. Limits go in, and failures
//! come out. Any thread can do that.

pub(super) mod ask;
pub(super) mod batch;
pub(super) mod budget;
pub(super) mod ceiling;
pub(super) mod compare;
pub(super) mod parallel;
pub(super) mod pipeline;
pub(super) mod plan;
pub(super) mod record;
pub(super) mod scheduled;
pub(super) mod turns;
mod workers;
