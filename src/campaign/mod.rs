//! A campaign: search for failures, tell them apart, shrink them, and rank them. `driver.rs` is the
//! place to start.

mod choose;
mod clock;
mod deferred;
mod digest;
mod driver;
mod failure;
mod identity;
mod intake;
mod investigate;
mod leads;
#[cfg(feature = "cli")]
mod library;
mod pool;
mod preflight;
#[cfg(feature = "cli")]
mod questions;
mod remarks;
mod results;
mod search;
#[cfg(feature = "cli")]
mod search_only;
mod settings;
mod stored;
mod undecided;
mod variants;

pub(crate) use clock::{DEFAULT_SHRINK_TIME, ShrinkTime, usual_overrun};
pub(crate) use digest::digest;
#[cfg(feature = "cli")]
pub(crate) use investigate::controls::{ControlTime, Controls};
pub(crate) use investigate::known::{Known, KnownFindings};
pub(crate) use investigate::needs::in_words;
pub(crate) use leads::Event;
#[cfg(feature = "cli")]
pub(crate) use library::{LibraryEvent, run_library};
pub(crate) use remarks::Note;
#[cfg(feature = "cli")]
pub(crate) use remarks::{joined, listed};
pub(crate) use results::files::{parse_finding, write_atomically};
pub(crate) use results::merge::merge;
pub use results::report::Report;
pub(crate) use results::score::{Coverage, Score};
#[cfg(feature = "cli")]
pub(crate) use results::seal::{is_replaceable, sealed};
pub(crate) use results::shard::Shard;
pub(crate) use results::tally::Verdicts;
pub use search::compare::compare;
#[cfg(all(feature = "arbitrary", feature = "geo-types"))]
pub(crate) use search::compare::compare_case;
#[cfg(feature = "fuzzing")]
pub(crate) use search::compare::compare_quickly;
pub(crate) use search::parallel::in_order;
pub(crate) use search::plan::Plan;
#[cfg(feature = "cli")]
pub(crate) use search::{ask::grade_reply, compare::Mark};
#[cfg(feature = "cli")]
pub(crate) use search_only::search_only;
pub use settings::Campaign;
pub use stored::Finding;
#[cfg(feature = "cli")]
pub(crate) use stored::OUT_OF_TIME;
