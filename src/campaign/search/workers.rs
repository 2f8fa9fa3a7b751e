//! The long-lived workers of a campaign, each with a record of what it has been sent.

use std::io;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::subject::{Subject, Worker};

pub(crate) struct Hired {
    pub(crate) worker: Box<dyn Worker>,
    /// The indices of the cases that it was offered. Its failures share them.
    pub(crate) history: Arc<Vec<Range<u64>>>,
    /// In how many batches it has failed.
    pub(crate) failing_batches: u32,
}

/// The idle workers of each subject. A thread has one of each at most.
pub(crate) struct Workers(Mutex<Vec<Vec<Hired>>>);

impl Workers {
    pub(crate) fn new(subjects: usize) -> Workers {
        Workers(Mutex::new(std::iter::repeat_with(Vec::new).take(subjects).collect()))
    }

    pub(crate) fn take(&self, position: usize, subject: &Subject) -> io::Result<Hired> {
        let idle = self.idle()[position].pop();
        match idle {
            Some(hired) => Ok(hired),
            None => {
                Ok(Hired { worker: subject.start()?, history: Arc::default(), failing_batches: 0 })
            }
        }
    }

    pub(crate) fn put_back(&self, position: usize, mut hired: Hired) {
        if !hired.worker.is_due_for_restart() {
            self.idle()[position].push(hired);
        }
    }

    /// At the end of a search. The workers finish side by side, since there may be many.
    pub(crate) fn finish(self) {
        let idle = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        thread::scope(|scope| {
            for mut hired in idle.into_iter().flatten() {
                // With no thread to spare, the worker is ended at once.
                let _ = thread::Builder::new().spawn_scoped(scope, move || hired.worker.finish());
            }
        });
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Vec<Hired>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
