//! Work on many threads whose results arrive in order.
//!
//! Rayon's ordered collections would hold every result, or make all threads wait at the end of
//! each batch for one huge case. This keeps a bounded window of tasks in flight instead.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, mpsc};
use std::thread;

/// As much as a main thread usually has, for subjects that recurse.
const STACK_BYTES: usize = 8 << 20;

/// Gives `consume` the result of each task in turn, on the calling thread, until it breaks.
///
/// Each thread may get `ahead` tasks ahead of the slowest. With no threads, the caller does the work.
pub(crate) fn in_order<T: Send, R: Send>(
    threads: usize,
    ahead: usize,
    mut tasks: impl Iterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
    mut consume: impl FnMut(R) -> ControlFlow<()>,
) {
    let (queue, queued) = mpsc::channel::<(T, mpsc::SyncSender<R>)>();
    let queued = Mutex::new(queued);
    let abandoned = AtomicBool::new(false);
    let worker = || {
        let next = || queued.lock().ok()?.recv().ok();
        while let Some((task, result)) = next().filter(|_| !abandoned.load(Ordering::Relaxed)) {
            // Nobody listens once the consumer has stopped.
            let _ = result.send(work(task));
        }
    };
    thread::scope(|scope| {
        let spawn = |_: &usize| {
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker).is_ok()
        };
        // The system may grant fewer threads than were asked for, or none.
        let threads = (0..threads).take_while(spawn).count();
        if threads == 0 {
            let _ = tasks.try_for_each(|task| consume(work(task)));
            return;
        }
        let mut tasks = tasks.fuse();
        let mut pending = VecDeque::new();
        loop {
            for task in tasks.by_ref().take(threads * ahead - pending.len()) {
                let (result, receiver) = mpsc::sync_channel(1);
                pending.push_back(receiver);
                let _ = queue.send((task, result));
            }
            // A worker that panics sends nothing, and the scope passes its panic on.
            let Some(Ok(result)) = pending.pop_front().map(|receiver| receiver.recv()) else {
                break;
            };
            if consume(result).is_break() {
                break;
            }
        }
        abandoned.store(true, Ordering::Relaxed);
        drop(queue);
    });
}
