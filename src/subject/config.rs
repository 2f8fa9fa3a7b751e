//! How an outside subject is started, what it is asked, and what it is allowed.

use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::case::{Domain, Operands};
use crate::format::Spelling;
use crate::generate::Strategy;
use crate::question::{Op, Rule};

/// A case gets the time limit once more for each so many runs.
const RUNS_PER_LIMIT: f64 = 20_000.0;

/// They are saved with each finding, so that it replays under the same ones.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct SubjectConfig {
    pub(crate) exec: String,
    /// The subject list that names it. The command runs in that file's folder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) list: Option<PathBuf>,
    pub(crate) op: Op,
    pub(crate) rule: Rule,
    pub(crate) send: Spelling,
    pub(crate) domain: Domain,
    pub(crate) timeout_ms: u64,
    pub(crate) max_memory_mib: u64,
}

impl SubjectConfig {
    pub(crate) fn new(exec: &str, op: Op) -> SubjectConfig {
        SubjectConfig {
            exec: exec.to_owned(),
            list: None,
            op,
            rule: Rule::default(),
            send: Spelling::default(),
            domain: Domain { class: op.default_class(), ..Domain::ALL },
            timeout_ms: 2_000,
            max_memory_mib: 1_024,
        }
    }

    pub(crate) fn strategy(&self) -> Strategy {
        match self.op {
            Op::Simple => Strategy::Rings,
            op if op.takes_pairs() => Strategy::Pairs { placed: self.send.has_coordinates() },
            _ => Strategy::Plain,
        }
    }

    pub(crate) fn timeout(&self) -> Duration {
        // A saved finding may hold any number.
        Duration::from_millis(self.timeout_ms.clamp(1, 1 << 36))
    }

    pub(crate) fn time_limit(&self, operands: &Operands) -> Duration {
        self.timeout().mul_f64(1.0 + operands.runs() as f64 / RUNS_PER_LIMIT)
    }
}
