//! Subjects in any language: child processes that read a case a line and print an answer a line.

mod appetite;
mod client;
mod examine;
mod growth;
mod investigate;
mod known;
mod pool;
mod probe;
mod sequence;
mod stopwatch;
mod triage;

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use super::finding::Finding;
use crate::case::Operands;
use crate::question::Kind;
use crate::subject::SubjectConfig;
use appetite::Appetite;
use client::{Client, Outcome, Query};
pub(super) use examine::Context;
pub(crate) use known::Known;
use pool::Pool;
use probe::StartError;
pub(crate) use stopwatch::Untimed;

/// An outside subject that has shown that it can answer.
pub(crate) struct Outside {
    client: Client,
    pool: Pool,
    shrink_time: Duration,
    appetite: Mutex<Appetite>,
    /// The kind and site of each bug, and the index of its earliest confirmed case.
    confirmed: Mutex<Vec<(Kind, Option<String>, u64)>>,
    /// Listed findings that still fail, and those that do not.
    known: Vec<Known>,
    stale: Vec<Known>,
    /// Why no new process could be started.
    error: OnceLock<String>,
}

/// What a campaign's report says of its outside subjects, beyond their findings.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
pub(crate) struct Remarks {
    pub(crate) hints: Vec<String>,
    /// Listed findings that still fail.
    pub(crate) known: Vec<String>,
    /// Listed findings that have stopped failing.
    pub(crate) stale: Vec<String>,
}

impl Remarks {
    pub(super) fn absorb(&mut self, other: &Remarks) {
        let mine = [&mut self.hints, &mut self.known, &mut self.stale];
        for (mine, theirs) in mine.into_iter().zip([&other.hints, &other.known, &other.stale]) {
            let new: Vec<String> =
                theirs.iter().filter(|line| !mine.contains(line)).cloned().collect();
            mine.extend(new);
        }
    }
}

impl Outside {
    /// Up to `processes` of it will run at once. Setting `stop` ends any wait for it.
    pub(crate) fn start(
        name: &str,
        config: SubjectConfig,
        processes: usize,
        shrink_time: Duration,
        stop: Arc<AtomicBool>,
    ) -> Result<Outside, StartError> {
        let mut client = Client { name: name.to_owned(), config, start_up: Duration::ZERO, stop };
        client.start_up = 4 * probe::probe(&client)?;
        Ok(Outside {
            appetite: Mutex::new(Appetite::new(growth::calibrate(&client))),
            client,
            pool: Pool::new(processes),
            shrink_time,
            confirmed: Mutex::default(),
            known: Vec::new(),
            stale: Vec::new(),
            error: OnceLock::new(),
        })
    }

    /// Tries each listed finding. Findings of the kinds that still fail are not reported.
    pub(crate) fn knowing(mut self, listed: &[Known]) -> Result<Outside, String> {
        for known in listed {
            let query = self.client.query(known.operands.clone()).ok_or_else(|| {
                format!(
                    "{}: this finding does not suit the subject's question and domain",
                    known.place
                )
            })?;
            let found = self.replay(&query, &known.sequence);
            if known.kind == Kind::Unrepeatable
                || found.is_some_and(|found| found.kind == known.kind)
            {
                self.known.push(known.clone());
            } else if !self.client.is_stopped() {
                self.stale.push(known.clone());
            }
        }
        Ok(self)
    }

    pub(crate) fn name(&self) -> &str {
        &self.client.name
    }

    pub(crate) fn config(&self) -> &SubjectConfig {
        &self.client.config
    }

    pub(super) fn error(&self) -> Option<String> {
        self.error.get().cloned()
    }

    pub(super) fn remarks(&self) -> Remarks {
        let name = self.name();
        let stale = |Known { place, kind, .. }: &Known| {
            format!(
                "{place}: the known {kind} of `{name}` has stopped failing. Remove that \
                 [[subject.known]] entry, or give it a contour that still fails."
            )
        };
        Remarks {
            hints: self.appetite().hint(name).into_iter().collect(),
            known: self.known.iter().map(|known| format!("{name} {}", known.kind)).collect(),
            stale: self.stale.iter().map(stale).collect(),
        }
    }

    /// The finding, if a fresh process gets the case wrong after the sequence.
    fn replay(&self, query: &Query, sequence: &[Operands]) -> Option<Finding> {
        let request = |operands: &Operands| Some(self.client.query(operands.clone())?.request);
        let earlier: Vec<_> = sequence.iter().filter_map(request).collect();
        match self.client.afresh(&earlier, query, query.request.time) {
            Outcome::Wrong(fault) => Some(self.client.finding(query, fault, sequence.to_vec())),
            Outcome::Right | Outcome::Skipped => None,
        }
    }

    fn is_known(&self, finding: &Finding) -> bool {
        self.known.iter().any(|known| known.kind == finding.kind)
    }

    /// Whether the bug is known, or was confirmed on a case before `index`.
    fn has_confirmed(&self, kind: Kind, site: Option<&str>, index: u64) -> bool {
        let confirmed = self.confirmed.lock().unwrap_or_else(PoisonError::into_inner);
        self.known.iter().any(|known| known.kind == kind)
            || confirmed
                .iter()
                .any(|bug| (bug.0, bug.1.as_deref()) == (kind, site) && bug.2 < index)
    }

    fn note_confirmed(&self, kind: Kind, site: Option<String>, index: u64) {
        self.confirmed.lock().unwrap_or_else(PoisonError::into_inner).push((kind, site, index));
    }

    fn appetite(&self) -> MutexGuard<'_, Appetite> {
        self.appetite.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn lost(&self, error: &std::io::Error) {
        self.error.get_or_init(|| format!("cannot start `{}` again: {error}", self.name()));
    }
}
