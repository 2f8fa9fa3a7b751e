//! Putting cases to subjects, and shrinking and saving what they get wrong.
//!
//! ```
//! use contourfuzz::harness::{Campaign, Kind, Subject};
//!
//! let gullible = Subject::new("gullible", |contour| contour.is_closed());
//! let report = Campaign::new(1).subjects([gullible]).cases(1_000).run();
//! assert_eq!(report.findings[0].kind, Kind::FalseAccept);
//! assert_eq!(report.findings[0].contour.steps(), 4);
//! ```

mod campaign;
mod compare;
mod finding;
mod investigate;
mod ledger;
mod normal_form;
mod outside;
mod panel;
mod panics;
mod parallel;
mod plan;
mod question;
mod report;
mod shard;
mod store;
mod subject;
mod tally;
mod truth;

pub use campaign::Campaign;
pub(crate) use campaign::Event;
pub use compare::compare;
pub use finding::{Finding, Kind};
pub(crate) use outside::{Known, Outside, SubjectConfig, Untimed};
pub(crate) use panel::Panel;
pub(crate) use parallel::in_order;
pub(crate) use plan::Plan;
pub(crate) use question::{Op, Rule};
pub use report::Report;
pub(crate) use shard::{Shard, merge};
pub(crate) use store::{parse_finding, write_atomically};
pub use subject::{Answer, Subject};
pub(crate) use tally::Verdicts;
#[cfg(feature = "fuzzing")]
pub(crate) use {compare::compare_quickly, question::Expected, store::digest};
