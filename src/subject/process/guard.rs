//! Keeping a subject's whole process tree in hand.
//!
//! A small shell leads the subject's process group and waits on a pipe from us. When that closes
//! it kills the group, so nothing is left even if this process is killed outright.

use std::io;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicU64, Ordering};

/// Descendants that left the group still carry the tag in their environment. That reads as empty
/// while one starts another program, so it takes several searches in a row to show that none is left.
const SCRIPT: &str = r#"trap '' HUP INT TERM; read -r _
searches=0 empty=0
while [ $empty -lt 4 ] && [ $searches -lt 50 ]; do
    searches=$((searches + 1)) empty=$((empty + 1))
    for file in $(grep -lsF "$1" /proc/[0-9]*/environ); do
        file=${file#/proc/}; kill -9 "${file%/environ}"; empty=0
    done
done; kill -9 0"#;

pub(super) struct Guard {
    /// Only on Unix.
    leader: Option<Child>,
}

impl Guard {
    /// A guard, and a shell that will run `line` under it.
    pub(super) fn over(line: &str) -> io::Result<(Guard, Command)> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        if cfg!(not(unix)) {
            let mut command = Command::new("cmd");
            command.args(["/C", line]);
            return Ok((Guard { leader: None }, command));
        }
        let tag = format!("<{}-{}>", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let mut leader = Command::new("/bin/sh");
        leader.args(["-c", SCRIPT, "contourfuzz-guard", &format!("CONTOURFUZZ_TAG={tag}")]);
        leader.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let leader = in_group(&mut leader, 0).spawn()?;
        let mut command = Command::new("/bin/sh");
        in_group(&mut command, leader.id()).args(["-c", line]).env("CONTOURFUZZ_TAG", tag);
        Ok((Guard { leader: Some(leader) }, command))
    }

    /// The resident bytes of the group. 0 where there is no `/proc`.
    pub(super) fn memory(&self) -> u64 {
        let Some(group) = self.leader.as_ref().map(|leader| leader.id().to_string()) else {
            return 0;
        };
        let resident = |process: std::fs::DirEntry| {
            process.file_name().to_str()?.parse::<u32>().ok()?;
            let stat = std::fs::read_to_string(process.path().join("stat")).ok()?;
            // After the name come the state, the parent and the group.
            stat.rsplit_once(')')?.1.split_whitespace().nth(2).filter(|&id| id == group)?;
            let status = std::fs::read_to_string(process.path().join("status")).ok()?;
            status.split_once("VmRSS:")?.1.split_whitespace().next()?.parse::<u64>().ok()
        };
        let processes = std::fs::read_dir("/proc").into_iter().flatten().flatten();
        processes.filter_map(resident).sum::<u64>() << 10
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        // Waiting closes the pipe first.
        let _ = self.leader.as_mut().map(Child::wait);
    }
}

/// Group 0 is a new one.
fn in_group(command: &mut Command, group: u32) -> &mut Command {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, group as i32);
    #[cfg(not(unix))]
    let _ = group;
    command
}
