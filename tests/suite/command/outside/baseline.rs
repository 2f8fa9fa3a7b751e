//! `--baseline`: only what a second command gets right can fail.

use serde_json::json;

use super::causes::{AREA, needs};
use super::mock::{command, exec};
use crate::command::{Output, pipe, run, run_in};
use crate::support::word;

fn arguments(bugs: &str, old_bugs: &str) -> String {
    let baseline = command(&format!("bugs {old_bugs}"));
    let subject = exec(&format!("bugs {bugs}"));
    format!(
        "diff --seed 1 --cases 1500 {AREA} {subject} --baseline {}",
        shlex::try_quote(&baseline).unwrap()
    )
}

fn against(bugs: &str, old_bugs: &str, options: &str) -> Output {
    run(&format!("{} {options}", arguments(bugs, old_bugs)))
}

#[test]
fn old_bugs_pass_and_are_counted() {
    let output = against("spike+repeat", "repeat+spike", "--json");
    let summary = output.last();
    assert_eq!(
        (output.status, &summary["findings"], &summary["fixed"]),
        (0, &json!([]), &json!(null))
    );
    let subject = &summary["subjects"][0];
    assert!(subject["not_new"] == subject["disagreed"] && subject["not_new"].as_u64() > Some(100));
}

#[test]
fn only_what_changed_is_shown_and_shrinking_stays_off_the_old_bugs() {
    let folder = tempfile::tempdir().unwrap();
    let output = run_in(
        folder.path(),
        &(arguments("spike+area-23", "spike+repeat") + " --json --variants 0"),
        b"",
    );
    let summary = output.last();
    assert_eq!((output.status, needs(&summary["findings"])), (1, json!([[]])));
    assert_eq!(word(summary["findings"][0]["contour"].as_str().unwrap()).steps(), 48);
    assert_eq!(needs(&summary["fixed"]), json!([["repeated-point"]]));

    // The finding as JSON and Markdown, and three reports: what was fixed is not saved.
    assert_eq!(std::fs::read_dir(folder.path().join("findings")).unwrap().count(), 5);
    let page = std::fs::read_to_string(folder.path().join("findings/summary.md")).unwrap();
    assert!(page.contains("Fixed: wrong-area, which needs a repeated point"), "{page}");
    let replay =
        output.lines()[0]["replay"].as_str().unwrap().split_once(" replay ").unwrap().1.to_owned();
    assert!(replay.contains("--baseline"));
    assert_eq!(run_in(folder.path(), &format!("replay {replay}"), b"").status, 1);
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_fix_alone_is_clean_in_one_run_and_in_shards() {
    let whole = against("none", "hole", "--json");
    let parts =
        [1, 2].map(|number| against("none", "hole", &format!("--json --shard {number}/2")).out);
    let merged = pipe(parts.concat().as_bytes(), "merge --json -");
    assert_eq!((whole.status, needs(&whole.last()["fixed"])), (0, json!([["hole"]])));
    assert_eq!((merged.status, &merged.last()["fixed"]), (0, &whole.last()["fixed"]));
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_hang_fails_only_if_it_is_new() {
    let options = "--json --timeout 500ms --shrink-time 1s";
    let cases = |old_bugs| {
        run(&format!("{} {options}", arguments("hang", old_bugs).replace("1500", "300")))
    };
    assert_eq!(cases("none").last()["findings"][0]["kind"], "hang");
    assert_eq!(cases("hang+none").status, 0);
}

#[test]
fn a_baseline_that_is_never_right_is_no_clean_verdict() {
    let output = run(&format!(
        "diff --cases 200 {AREA} {} --baseline 'while read -r _; do echo 0.5; done'",
        exec("bugs spike")
    ));
    assert!(
        output.status == 2 && output.err.contains("its baseline was right on 0 of 200"),
        "{}",
        output.err
    );
    let output = run("diff --subject sweep --baseline cat");
    assert!(
        output.status == 2 && output.err.contains("--baseline takes one subject"),
        "{}",
        output.err
    );
}
