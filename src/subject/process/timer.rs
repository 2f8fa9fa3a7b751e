//! How much of its time limit a silent subject has used. On a busy machine that is less than the
//! time that has passed.

use std::time::{Duration, Instant};

use super::activity::Activity;
use super::failure::Failure;
use super::tree::Tree;

/// One that is kept from running is waited for this many times as long, and so much more.
const PATIENCE: (u32, Duration) = (20, Duration::from_secs(10));
/// After a longer gap between two looks, the harness was held up too.
const LONGEST_GAP: Duration = Duration::from_millis(100);

pub(super) struct Timer {
    limit: Duration,
    started: Instant,
    last_look: Instant,
    cpu_at_first_look: Option<Duration>,
    asleep: Duration,
}

impl Timer {
    pub(super) fn start(limit: Duration) -> Timer {
        let started = Instant::now();
        Timer {
            limit,
            started,
            last_look: started,
            cpu_at_first_look: None,
            asleep: Duration::ZERO,
        }
    }

    pub(super) fn since_last_look(&self) -> Duration {
        self.last_look.elapsed()
    }

    /// It hangs once it has used the whole limit in CPU time, or has been asleep for it.
    pub(super) fn look(&mut self, tree: &Tree) -> Result<(), Failure> {
        let gap = std::mem::replace(&mut self.last_look, Instant::now()).elapsed();
        let (cpu, activity, elapsed) = (tree.cpu_time(), tree.activity(), self.started.elapsed());
        if activity == Activity::Asleep {
            self.asleep += gap.min(LONGEST_GAP);
        }
        let used = cpu.saturating_sub(*self.cpu_at_first_look.get_or_insert(cpu));
        let is_patience_over = elapsed >= self.limit * PATIENCE.0 + PATIENCE.1;
        if elapsed >= self.limit && used.max(self.asleep) >= self.limit {
            Err(Failure::Time(self.limit))
        } else if is_patience_over && activity == Activity::Stopped {
            Err(Failure::Time(elapsed))
        } else if is_patience_over {
            Err(Failure::Starved)
        } else {
            Ok(())
        }
    }
}
