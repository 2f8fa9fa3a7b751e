//! Making sure that the failures which a subject list covers are the bug that it knows.
//!
//! A subject that goes wrong after some cases, or at random, may do so with a known symptom. Such a
//! failure does not happen again in a new process. So now and then the latest are sent to one.

use crate::campaign::search::ask::Asker;
use crate::campaign::search::batch::Sighting;
use crate::subject::{Subject, Wait};

/// How many are sent at a time.
const MOST_KEPT: usize = 16;

#[derive(Default)]
pub(crate) struct Recheck {
    latest: Vec<Sighting>,
    seen: u64,
    /// It doubles, so that a long run starts few processes.
    due_at: u64,
}

impl Recheck {
    pub(crate) fn add(&mut self, sighting: &Sighting) {
        self.latest.drain(..(self.latest.len() + 1).saturating_sub(MOST_KEPT));
        self.latest.push(sighting.clone());
        self.seen += 1;
    }

    pub(crate) fn is_due(&self) -> bool {
        self.seen > self.due_at
    }

    /// Those of the latest failures that a new process does not have. They are sent backwards, so
    /// that none has the same cases before it.
    pub(crate) fn suspects(&mut self, subject: &Subject, wait: Wait) -> Vec<Sighting> {
        self.due_at = 2 * self.seen;
        let mut asker = Asker::new(subject, wait);
        let is_suspect = |Sighting { failure, .. }: &Sighting| {
            let again = asker.quick_failure(&failure.input);
            again.is_none_or(|it| it.symptom != failure.symptom) && !(wait.is_cancelled)()
        };
        self.latest.drain(..).rev().filter(is_suspect).collect()
    }
}
