//! All that one comparison found.

use crate::campaign::Finding;
use crate::comparison::Contest;
use crate::report::machine::Machine;

pub(crate) struct Results {
    pub(crate) machine: Machine,
    /// That of the generated sets.
    pub(crate) seed: u64,
    /// One for each question.
    pub(crate) contests: Vec<Contest>,
    /// The counts of failures refer to these by their indices.
    pub(crate) findings: Vec<Finding>,
    /// What was said of the input before the comparison began.
    pub(crate) early_warnings: Vec<String>,
    /// What the user says of the libraries.
    pub(crate) notes: Vec<String>,
    pub(crate) is_interrupted: bool,
}
