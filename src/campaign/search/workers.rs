//! The long-lived workers of a campaign, each with a record of what it has been sent.

use std::io;
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::subject::{Subject, Worker};

pub(crate) struct IdleWorker {
    pub(crate) worker: Box<dyn Worker>,
    /// The indices of the cases that it was offered.
    pub(crate) history: Vec<Range<u64>>,
}

/// The idle workers of each subject. A thread has one of each at most.
pub(crate) struct Workers(Mutex<Vec<Vec<IdleWorker>>>);

impl Workers {
    pub(crate) fn new(subjects: usize) -> Workers {
        Workers(Mutex::new(std::iter::repeat_with(Vec::new).take(subjects).collect()))
    }

    pub(crate) fn take(&self, position: usize, subject: &Subject) -> io::Result<IdleWorker> {
        let idle = self.idle()[position].pop();
        idle.map_or_else(|| Ok(IdleWorker { worker: subject.start()?, history: Vec::new() }), Ok)
    }

    pub(crate) fn take_idle(&self, position: usize) -> Option<Box<dyn Worker>> {
        self.idle()[position].pop().map(|pooled| pooled.worker)
    }

    pub(crate) fn put_back(&self, position: usize, mut pooled: IdleWorker) {
        if !pooled.worker.is_due_for_restart() {
            self.idle()[position].push(pooled);
        }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Vec<IdleWorker>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
