//! The long-lived processes of one subject, each with a record of what it has been sent.

use std::sync::{Condvar, Mutex, PoisonError};

use super::client::Request;
use crate::subject::Process;

/// A process is replaced after this much, which bounds its record.
const MOST_CASES: usize = 200_000;
const MOST_BYTES: usize = 32 << 20;

/// A case that a process was sent, and how to make its operands again.
#[derive(Clone)]
pub(super) struct Sent {
    pub(super) request: Request,
    pub(super) index: u64,
    pub(super) compressed: bool,
}

/// The right to run one process.
#[derive(Default)]
pub(super) struct Seat {
    pub(super) process: Option<Process>,
    pub(super) history: Vec<Sent>,
    bytes: usize,
}

impl Seat {
    pub(super) fn record(&mut self, sent: Sent) {
        self.bytes += sent.request.line.len();
        self.history.push(sent);
    }
}

pub(super) struct Pool {
    free: Mutex<Vec<Seat>>,
    returned: Condvar,
}

impl Pool {
    pub(super) fn new(seats: usize) -> Pool {
        let free = std::iter::repeat_with(Seat::default).take(seats).collect();
        Pool { free: Mutex::new(free), returned: Condvar::new() }
    }

    /// Waits for a seat. Its process stays only if `work` leaves it there.
    pub(super) fn with_seat<T>(&self, work: impl FnOnce(&mut Seat) -> T) -> T {
        let free = self.free.lock().unwrap_or_else(PoisonError::into_inner);
        let free = self.returned.wait_while(free, |free| free.is_empty());
        let seat = free.unwrap_or_else(PoisonError::into_inner).pop().unwrap_or_default();
        work(&mut Loan { pool: self, seat }.seat)
    }
}

/// Returns its seat even in a panic, or the other threads would wait for ever.
struct Loan<'a> {
    pool: &'a Pool,
    seat: Seat,
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        let seat = std::mem::take(&mut self.seat);
        let is_fit =
            seat.process.is_some() && seat.history.len() < MOST_CASES && seat.bytes < MOST_BYTES;
        let seat = if is_fit { seat } else { Seat::default() };
        self.pool.free.lock().unwrap_or_else(PoisonError::into_inner).push(seat);
        self.pool.returned.notify_one();
    }
}
