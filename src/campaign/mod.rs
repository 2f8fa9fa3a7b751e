//! The road that every case travels: schedule, compare, confirm, shrink, group and store.

mod clock;
mod collector;
mod digest;
mod driver;
mod finding;
#[cfg(feature = "cli")]
mod library;
mod results;
mod run;
mod settings;
mod triage;

pub(crate) use clock::{DEFAULT_SHRINK_TIME, ShrinkTime};
pub(crate) use collector::Event;
pub(crate) use digest::digest;
pub use finding::Finding;
#[cfg(feature = "cli")]
pub(crate) use library::{LibraryEvent, run_library};
pub(crate) use results::files::{parse_finding, write_atomically};
pub(crate) use results::merge::merge;
pub use results::report::Report;
pub(crate) use results::score::{Coverage, Score};
#[cfg(feature = "cli")]
pub(crate) use results::seal::{is_replaceable, sealed};
pub(crate) use results::shard::Shard;
pub(crate) use results::tally::Verdicts;
pub use run::compare::compare;
#[cfg(all(feature = "arbitrary", feature = "geo-types"))]
pub(crate) use run::compare::compare_case;
#[cfg(feature = "fuzzing")]
pub(crate) use run::compare::compare_quickly;
pub(crate) use run::parallel::in_order;
pub(crate) use run::plan::Plan;
pub use settings::Campaign;
pub(crate) use triage::known::{Known, KnownFindings};
pub(crate) use triage::needs::in_words;
