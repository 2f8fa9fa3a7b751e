//! The ways in which a process fails to answer, and how each is reported.

use std::process::ExitStatus;
use std::time::Duration;

use crate::judge::Kind;
use crate::subject::error_answer::ErrorAnswer;
use crate::subject::worker::Breakdown;

const KEPT_CHARACTERS: usize = 2_000;
const SIGABRT: i32 = 6;
/// A shell gives these for a command that signal 1 to 31 has ended.
const SIGNAL_CODES: std::ops::Range<i32> = 129..160;

/// Why there is no answer.
#[derive(Debug)]
pub(super) enum Failure {
    /// `None` if it only closed its output.
    Ended(Option<ExitStatus>),
    Time(Duration),
    Memory(u64),
    LongLine(usize),
    /// The line is too long for us, though the case is so large that it may be right.
    Unread,
    /// The start of output beyond the answers.
    Surplus(String),
    /// The machine gave it too little time to answer in.
    Starved,
    /// The answer is no longer wanted.
    Cancelled,
}

impl Failure {
    /// `None` if it is no fault of the subject's.
    pub(super) fn breakdown(&self, stderr: &str) -> Option<Breakdown> {
        let mut site = None;
        let (kind, got) = match *self {
            Failure::Cancelled | Failure::Starved | Failure::Unread => return None,
            Failure::Time(limit) => return Some(Breakdown::hang(limit)),
            Failure::Memory(limit) => {
                (Kind::OutOfMemory, format!("over {} MiB in use", limit >> 20))
            }
            Failure::LongLine(limit) => {
                (Kind::Flood, format!("a line of over {} KiB", limit >> 10))
            }
            Failure::Surplus(ref text) => (Kind::Flood, format!("more than one line: {text:?}")),
            Failure::Ended(status) => {
                // Its last words may be those of an earlier case, unless it aborted itself.
                let is_killed = status.and_then(signal_of).is_some_and(|signal| signal != SIGABRT);
                site = Some(
                    crash_site(stderr)
                        .filter(|_| !is_killed)
                        .map_or_else(|| ending(status), str::to_owned),
                );
                (Kind::Crash, format!("no answer: {}", ending(status)))
            }
        };
        Some(Breakdown { kind, got, site, is_fatal: true })
    }
}

/// For the answer `error TEXT`, which says that the library threw and the process lives on.
pub(super) fn reported_error(answer: &str) -> Option<Breakdown> {
    let ErrorAnswer { message, place } = ErrorAnswer::parse(answer)?;
    let site = Some(crash_site(message).unwrap_or("error").to_owned());
    let mut got: String = answer.chars().take(KEPT_CHARACTERS).collect();
    if got.len() < answer.len() {
        got.extend(place.filter(|it| it.len() <= KEPT_CHARACTERS).map(|it| format!(" at {it}")));
    }
    Some(Breakdown { kind: Kind::Crash, got, site, is_fatal: false })
}

fn signal_of(status: ExitStatus) -> Option<i32> {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Some(signal);
    }
    status.code().filter(|code| SIGNAL_CODES.contains(code)).map(|code| code - 128)
}

/// Whether the site of a crash is a signal, and not an exception or a panic.
pub(crate) fn is_signal(site: &str) -> bool {
    let code = site.strip_prefix("exit status ").and_then(|code| code.parse().ok());
    // Windows ends a process with a status from 0xc0000000 on, where Unix sends a signal.
    site.starts_with("signal ")
        || site.starts_with("exit status 0xc")
        || code.is_some_and(|code| SIGNAL_CODES.contains(&code))
}

fn ending(status: Option<ExitStatus>) -> String {
    // The same on Windows, since a known entry may name it.
    let text = |status: ExitStatus| {
        status.to_string().replace(':', "").replace("exit code", "exit status")
    };
    status.map_or("its output was closed".to_owned(), text)
}

/// The place of a Rust panic or the type of a Python exception: the part of a subject's last words
/// that does not vary with the case.
fn crash_site(stderr: &str) -> Option<&str> {
    if let Some((_, rest)) = stderr.rsplit_once("panicked at ") {
        return rest.lines().next().map(|place| place.trim_end_matches(':'));
    }
    let name = stderr.lines().last()?.split([':', '(']).next()?;
    let is_name = name.chars().all(|c| c.is_alphanumeric() || "._".contains(c));
    (is_name && (name.ends_with("Error") || name.ends_with("Exception"))).then_some(name)
}
