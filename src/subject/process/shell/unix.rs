//! Command lines for `sh`, and how their supervisor is started and ended.

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, ExitStatus};

use rustix::process::{Pid, Signal, kill_process};

/// The supervisor dies of this when it has ended a subject for its memory.
pub(crate) const OUT_OF_MEMORY: Signal = Signal::USR2;

/// This program. In a group of its own, it is out of reach of Ctrl-C.
pub(crate) fn own_program() -> io::Result<Command> {
    // That link holds even after the file has been replaced.
    let link = Path::new("/proc/self/exe");
    let mut command =
        Command::new(if link.exists() { link.to_owned() } else { std::env::current_exe()? });
    command.process_group(0);
    Ok(command)
}

/// Ends a supervisor, with its descendants.
pub(crate) fn end(supervisor: &mut Child) {
    if let Ok(None) = supervisor.try_wait() {
        let _ = kill_process(Pid::from_child(supervisor), Signal::USR1);
    }
    let _ = supervisor.wait();
}

pub(crate) fn is_out_of_memory(status: ExitStatus) -> bool {
    status.signal() == Some(OUT_OF_MEMORY.as_raw())
}

/// As one command, which others can follow on the line.
#[cfg(feature = "cli")]
pub(crate) fn grouped(command: &str) -> io::Result<String> {
    Ok(format!("/bin/sh -c {}", shlex::try_quote(command).map_err(io::Error::other)?))
}

/// Whatever becomes of the command, the word then has a line of its own.
#[cfg(feature = "cli")]
pub(crate) fn then_echo(command: &str, word: &str) -> io::Result<String> {
    Ok(format!("{}; echo; echo {word}", grouped(command)?))
}

#[cfg(feature = "cli")]
pub(crate) fn in_folder(quoted_folder: &str, command: &str) -> String {
    format!("cd {quoted_folder} || exit; {command}")
}
