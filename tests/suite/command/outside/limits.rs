//! The limits on time and memory, which must blame the subject for nothing else.
#![cfg(target_os = "linux")]

use super::mock::exec;
use crate::command::{run, run_in};

#[test]
fn a_subject_that_leaks_is_stopped_near_its_limit() {
    let folder = tempfile::tempdir().unwrap();
    // These cases come in batches of over a hundred, with no pause in which to replace it.
    let options = "--seed 1 --cases 1200 --max-runs 20 --max-memory 100 --shrink-time 1s --jobs 1 --max-findings 1";
    let output = run_in(folder.path(), &format!("diff {options} {}", exec("leak")), b"");
    assert!(output.status < 2, "{}", output.err);
    let names = std::fs::read_dir(folder.path())
        .unwrap()
        .map(|it| it.unwrap().file_name().into_string().unwrap());
    let most =
        names.filter_map(|name| name.strip_prefix("leaked-")?.parse::<u32>().ok()).max().unwrap();
    assert!((80..250).contains(&most), "{most} MiB");
}

#[test]
fn a_subject_that_is_kept_from_running_does_not_hang() {
    let held_up = "while read -r w; do [ $w = r7dl7u ] && { (sleep 1; kill -CONT $$) & kill -STOP $$; }; echo true; done";
    let output = run(&format!("replay --json --timeout 200ms -e r7dl7u --exec '{held_up}'"));
    assert_eq!((output.status, &output.last()["subjects"][0]["agreed"]), (0, &1.into()));
}

#[test]
fn one_that_spins_or_sleeps_for_its_limit_does() {
    for behaviour in ["spin", "hang"] {
        let output = run(&format!("replay --json --timeout 200ms -e r7dl7u {}", exec(behaviour)));
        assert_eq!(output.last()["findings"][0]["kind"], "hang", "{behaviour}");
    }
}
