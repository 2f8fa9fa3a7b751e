//! The road that every case travels: schedule, compare, confirm, shrink, group and store.

mod compare;
mod finding;
mod investigate;
mod ledger;
mod outside;
mod panel;
mod parallel;
mod plan;
mod report;
mod run;
mod shard;
mod store;
mod tally;

pub use compare::compare;
pub use finding::Finding;
pub(crate) use outside::{Known, Outside, Untimed};
pub(crate) use panel::Panel;
pub(crate) use parallel::in_order;
pub(crate) use plan::Plan;
pub use report::Report;
pub use run::Campaign;
pub(crate) use run::Event;
pub(crate) use shard::{Shard, merge};
pub(crate) use store::{parse_finding, write_atomically};
pub(crate) use tally::Verdicts;
#[cfg(feature = "fuzzing")]
pub(crate) use {compare::compare_quickly, store::digest};
