//! How long answers are left to gather in a subject's pipe. Waking for each one would cost more than a
//! quick subject takes to give it.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// It is well under the shortest time between two looks at a subject's time limit.
const LONGEST_PAUSE: Duration = Duration::from_millis(3);
/// A pause is at most this many times as long as the time over which the pace was measured.
const GROWTH: f64 = 4.0;
/// Half of what a pipe holds, so that the subject does not have to wait for room.
const MOST_BYTES: f64 = 32_768.0;
/// So few answers are read as they come.
const FEW_ANSWERS: usize = 4;

pub(super) struct Pace(Mutex<Awaited>);

struct Awaited {
    answers: usize,
    /// When the last cases were sent, or the last output was read.
    since: Instant,
}

impl Pace {
    pub(super) fn new() -> Pace {
        Pace(Mutex::new(Awaited { answers: 0, since: Instant::now() }))
    }

    pub(super) fn expect(&self, answers: usize) {
        let mut awaited = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *awaited = Awaited { answers: awaited.answers + answers, since: Instant::now() };
    }

    /// How long to wait before the next read.
    pub(super) fn pause_after(&self, output: &[u8]) -> Duration {
        let lines = memchr::memchr_iter(b'\n', output).count();
        let mut awaited = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let elapsed = awaited.since.elapsed();
        *awaited =
            Awaited { answers: awaited.answers.saturating_sub(lines), since: Instant::now() };
        pause(elapsed, lines, output.len(), awaited.answers)
    }
}

/// Until two-thirds of the answers that are due should have come, so that the last are not read late.
fn pause(elapsed: Duration, lines: usize, bytes: usize, due: usize) -> Duration {
    // A full pipe hides the pace, and so does a line that comes in parts.
    if due <= FEW_ANSWERS || lines == 0 || bytes as f64 > 1.5 * MOST_BYTES {
        return Duration::ZERO;
    }
    let times = (due as f64 / 1.5 / lines as f64).min(MOST_BYTES / bytes as f64).min(GROWTH);
    elapsed.mul_f64(times).min(LONGEST_PAUSE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pause_ends_before_the_last_answer_and_before_the_pipe_is_full() {
        let micros = |lines, bytes, due| {
            pause(Duration::from_micros(100), lines, bytes, due).as_secs_f64().mul_add(1e6, 0.5)
                as u64
        };
        assert_eq!(
            [micros(10, 100, 240), micros(10, 100, 15), micros(10, 16_384, 240)],
            [400, 100, 200]
        );
        assert_eq!([micros(1, 100, 1), micros(0, 100, 240), micros(10, 65_536, 240)], [0; 3]);
        assert_eq!(pause(Duration::from_secs(9), 1, 10, 240), LONGEST_PAUSE);
    }
}
