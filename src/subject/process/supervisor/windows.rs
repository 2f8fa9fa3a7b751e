//! On Windows the supervisor joins a job object, which its descendants inherit. They all end when the
//! supervisor does, however that ends.

use std::convert::Infallible;
use std::io;
use std::mem::ManuallyDrop;
use std::os::windows::process::CommandExt;
use std::process::{Command, exit};
use std::time::{Duration, Instant};

use sysinfo::Pid;

use crate::subject::process::shell::{OUT_OF_MEMORY, join_new_job};
use crate::subject::process::tree::{LOOK_PERIOD, Tree};

/// How often it looks whether the command has ended.
const TICK: Duration = Duration::from_millis(5);

/// Runs the command until it fails or uses more than so many bytes. Then it ends as the command did.
/// The harness has a job object too, so its end needs no watching.
pub(crate) fn supervise(_harness: u32, most_memory: u64, command: &str) -> io::Result<Infallible> {
    // Dropping it would end this process before it could report an error.
    let job = ManuallyDrop::new(join_new_job()?);
    // With `/S`, cmd takes off the outer quotation marks, and leaves all others as they are.
    let mut shell = Command::new("cmd").raw_arg(format!("/D /S /C \"{command}\"")).spawn()?;
    let mut last_look = Instant::now();
    loop {
        std::thread::sleep(TICK);
        let status = shell.try_wait()?;
        let mut members = job.query_process_id_list()?;
        members.retain(|&id| id != std::process::id() as usize);
        // After a shell that ends well, a process that it started may be the subject.
        if let Some(status) = status.filter(|status| !status.success() || members.is_empty()) {
            exit(status.code().unwrap_or(1));
        }
        if last_look.elapsed() >= LOOK_PERIOD {
            if Tree::Members(members.into_iter().map(Pid::from).collect())
                .uses_more_than(most_memory)
            {
                exit(OUT_OF_MEMORY);
            }
            last_look = Instant::now();
        }
    }
}
