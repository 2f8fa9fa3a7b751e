//! Commands that are no subject: they build one, or print its version. Like a subject, each runs under
//! the supervisor, so that none of its processes outlives the run.

use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::{ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::child::{Limits, Process, TICK, supervised};
use super::shell::{end, grouped, then_echo};

const NO_MEMORY_LIMIT: u64 = u64::MAX;
const LONGEST_LINE: usize = 1 << 16;

/// The supervisor waits for background processes too, so this line tells that a command has ended.
const ENDED: &str = "contourfuzz-ended";

pub(crate) enum Build {
    Done,
    Failed(ExitStatus),
    Cancelled,
}

/// Its output goes to our standard error.
pub(crate) fn build(
    command: &str,
    folder: &Path,
    is_cancelled: &dyn Fn() -> bool,
) -> io::Result<Build> {
    let line = format!("{} 1>&2 && echo {ENDED}", grouped(command)?);
    let mut shell = supervised(&line, NO_MEMORY_LIMIT)?;
    let mut child =
        shell.current_dir(folder).stdin(Stdio::null()).stdout(Stdio::piped()).spawn()?;
    let (output, (sender, lines)) = (child.stdout.take().expect("it is piped"), mpsc::channel());
    std::thread::Builder::new()
        .spawn(move || BufReader::new(output).lines().next().map(|line| sender.send(line)))?;
    loop {
        match lines.recv_timeout(TICK) {
            // It may have started a server for the subject. The supervisor ends that when we are gone.
            Ok(_) => return Ok(Build::Done),
            Err(RecvTimeoutError::Disconnected) => return child.wait().map(Build::Failed),
            Err(RecvTimeoutError::Timeout) if is_cancelled() => {
                end(&mut child);
                return Ok(Build::Cancelled);
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

/// The last line that is not blank, of those that the command prints in this time. Its exit status
/// does not count, since a library may abort as its process ends.
pub(crate) fn last_line(
    command: &str,
    folder: &Path,
    time: Duration,
    is_cancelled: &dyn Fn() -> bool,
) -> Option<String> {
    let line = then_echo(command, ENDED).ok()?;
    let mut process = Process::spawn(&line, Some(folder), &[], NO_MEMORY_LIMIT).ok()?;
    process.close_input();
    let deadline = Instant::now() + time;
    let is_over = || is_cancelled() || Instant::now() > deadline;
    let mut last = None;
    while !is_over()
        && let Ok(line) = process.answer(Limits { time, line: LONGEST_LINE }, &is_over)
    {
        match line.trim() {
            ENDED => break,
            "" => {}
            text => last = Some(text.to_owned()),
        }
    }
    last
}
