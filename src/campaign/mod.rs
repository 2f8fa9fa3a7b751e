//! The road that every case travels: schedule, compare, confirm, shrink, group and store.

mod ask;
mod batch;
mod budget;
mod ceiling;
mod collector;
mod compare;
mod confirm;
mod confirmed;
mod files;
mod finding;
mod follow_up;
mod group;
mod known;
mod merge;
mod needs;
mod notes;
mod oversize;
mod parallel;
mod plan;
mod pool;
mod reduce;
mod repeats;
mod report;
mod run;
mod sample;
mod scheduled;
mod score;
mod sequence;
mod settings;
mod shard;
mod shrinker;
mod store;
mod tally;
mod triage;

pub(crate) use collector::Event;
pub use compare::compare;
#[cfg(all(feature = "arbitrary", feature = "geo-types"))]
pub(crate) use compare::compare_case;
pub(crate) use files::{parse_finding, write_atomically};
pub use finding::Finding;
pub(crate) use known::{Known, KnownFindings};
pub(crate) use merge::merge;
pub(crate) use needs::in_words;
pub(crate) use parallel::in_order;
pub(crate) use plan::Plan;
pub use report::Report;
pub(crate) use score::{Coverage, Score};
pub use settings::Campaign;
pub(crate) use settings::{DEFAULT_SHRINK_TIME, ShrinkTime};
pub(crate) use shard::Shard;
pub(crate) use tally::Verdicts;
#[cfg(feature = "fuzzing")]
pub(crate) use {compare::compare_quickly, files::digest};
