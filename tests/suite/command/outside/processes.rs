//! Signals to the harness, and the process trees of its subjects.

use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::command::{PROGRAM, run, run_in};

fn within_a_minute(done: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !done() {
        assert!(Instant::now() < deadline);
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// A harness whose subject has made the file `stuck`. `env` sets how it takes signals.
fn stuck(folder: &Path, signals: &str, arguments: &[&str]) -> Child {
    let mut command = Command::new("env");
    command.args([signals, PROGRAM, "diff", "--json", "--timeout", "1h"]).args(arguments);
    let harness = command.current_dir(folder).stdout(Stdio::piped()).spawn().unwrap();
    within_a_minute(|| folder.join("stuck").exists());
    harness
}

fn send(signal: &str, harness: &Child) {
    let kill = format!("kill -{signal} {}", harness.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

fn end(harness: Child) -> (Option<i32>, Value) {
    let output = harness.wait_with_output().unwrap();
    let last = String::from_utf8(output.stdout).unwrap().lines().last().map(serde_json::from_str);
    (output.status.code(), last.map_or(Value::Null, Result::unwrap))
}

const STICKS: &str =
    "while read -r w; do [ $w = r9d9l9u9 ] && touch stuck && sleep 900; echo 1; done";

#[test]
fn a_run_that_a_signal_cuts_short_never_exits_0() {
    for (signal, status) in [("INT", 130), ("TERM", 143), ("HUP", 129)] {
        for subject in [STICKS, "touch stuck; sleep 900"] {
            let folder = tempfile::tempdir().unwrap();
            let arguments = ["-e", "rdlu", "-e", "r9d9l9u9", "--exec", subject];
            let harness = stuck(folder.path(), "--default-signal", &arguments);
            send(signal, &harness);
            assert_eq!(end(harness).0, Some(status), "{signal} {subject}");
        }
    }
}

#[test]
fn a_signal_during_shrinking_keeps_the_smallest_case_so_far() {
    let folder = tempfile::tempdir().unwrap();
    let subject = "while read -r w; do case $w in l9d9r9u9 | ldru) echo 1 ;; r2dl2u) echo 1 ;; \
                   *) touch stuck; sleep 900 ;; esac; done";
    let arguments = ["--cases", "1", "-e", "l9d9r9u9", "--exec", subject];
    let harness = stuck(folder.path(), "--default-signal", &arguments);
    send("TERM", &harness);
    let (status, summary) = end(harness);
    assert_eq!((status, &summary["interrupted"]), (Some(1), &true.into()));
    let found = &summary["findings"][0];
    let saved =
        std::fs::read_to_string(folder.path().join(found["file"].as_str().unwrap())).unwrap();
    assert!(saved.contains(r#""contour": "ldru""#) && found["minimal"] == false, "{saved}");
}

#[test]
fn a_signal_that_was_ignored_at_the_start_stays_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let subject = STICKS.replace("sleep 900", "until [ -e go ]; do sleep 0.05; done");
    let arguments = ["--cases", "50", "--domain", "valid", "-e", "r9d9l9u9", "--exec", &subject];
    let harness = stuck(folder.path(), "--ignore-signal=HUP,INT", &arguments);
    send("HUP", &harness);
    send("INT", &harness);
    std::fs::write(folder.path().join("go"), "").unwrap();
    let (status, summary) = end(harness);
    assert_eq!((status, &summary["cases"]), (Some(0), &50.into()));
}

/// It leaves the group, the session and its environment, and loses its parent.
const ESCAPES: &str = "sleep 900 & echo $! $$ >> pids; \
                       (env -i setsid sleep 900 & echo $! >> pids); ";

fn are_gone(folder: &Path) -> bool {
    let pids = std::fs::read_to_string(folder.join("pids")).unwrap();
    assert!(pids.split_whitespace().count() >= 3);
    pids.split_whitespace().all(|pid| {
        std::fs::read_to_string(format!("/proc/{pid}/stat")).map_or(true, |it| it.contains(") Z "))
    })
}

#[test]
fn no_descendant_outlives_the_harness() {
    let subject = format!("{ESCAPES}{STICKS}");
    for signal in ["INT", "KILL"] {
        let folder = tempfile::tempdir().unwrap();
        let harness =
            stuck(folder.path(), "--default-signal", &["-e", "r9d9l9u9", "--exec", &subject]);
        send(signal, &harness);
        end(harness);
        within_a_minute(|| are_gone(folder.path()));
    }
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(run_in(folder.path(), &format!("replay -e rdlu --exec '{subject}'"), b"").status, 0);
    assert!(are_gone(folder.path()));
}

#[test]
fn a_death_by_a_signal_is_reported_as_that() {
    let subject = "while read -r w; do [ $w = rl ] && kill -SEGV $$; echo 1; done";
    let output = run(&format!("replay --json -e rl --exec '{subject}'"));
    assert_eq!(output.last()["findings"][0]["got"], "no answer: signal 11 (SIGSEGV)");
}

#[test]
fn pages_that_workers_share_count_once() {
    // A shell of 20 MB, with eleven idle copies of itself.
    let subject = "hoard=$(printf %10000000s x); for i in 1 2 3 4 5 6 7 8 9 10 11; do \
                   (sleep 900; :) & done; while read -r w; do sleep 0.2; echo 1; done";
    let limited =
        |mib| run(&format!("replay --json -e rdlu --max-memory {mib} --exec '{subject}'"));
    let output = limited(80);
    assert_eq!(output.status, 0, "{}{}", output.out, output.err);
    assert!(limited(8).err.contains("over 8 MiB in use"));
}
