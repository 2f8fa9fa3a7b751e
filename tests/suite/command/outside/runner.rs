//! Whatever a process does, the right case is blamed and the campaign goes on.

use serde_json::{Value, json};

use super::mock::exec;
use crate::command::{Output, run, run_in};
use crate::support::word;

fn campaign(behaviour: &str, options: &str) -> Output {
    run(&format!("diff --json --seed 1 {} {options}", exec(behaviour)))
}

/// The only finding of a campaign that ran to its end.
fn finding(behaviour: &str, cases: u64, options: &str) -> Value {
    let output = campaign(behaviour, &format!("--cases {cases} {options}"));
    let summary = output.last();
    let findings = summary["findings"].as_array().unwrap();
    let kinds: Vec<_> = findings.iter().map(|finding| &finding["kind"]).collect();
    assert_eq!(
        (output.status, kinds.len(), &summary["cases"]),
        (1, 1, &json!(cases)),
        "{behaviour}: {kinds:?}"
    );
    findings[0].clone()
}

fn area(contour: &Value) -> usize {
    crate::support::interior(&word(contour.as_str().unwrap())).len()
}

#[test]
fn a_sound_subject_draws_no_finding() {
    for behaviour in ["sound", "timed"] {
        let output = campaign(behaviour, "--cases 3000 --subject sweep");
        assert_eq!(output.status, 0, "{}{}", output.out, output.err);
        assert_eq!(output.last()["subjects"][0]["agreed"], 3_000);
        assert!(output.last()["subjects"][1]["agreed"].as_u64().unwrap() > 2_980);
    }
}

#[test]
fn each_breakdown_is_pinned_on_its_case_and_shrunk() {
    for (behaviour, kind) in [
        ("crash", "crash"),
        ("garbage", "unreadable"),
        ("twice", "flood"),
        ("flood", "flood"),
        ("endless", "flood"),
        ("hoard", "out-of-memory"),
    ] {
        let found = finding(behaviour, 1_000, "--max-memory 100 --max-runs 100 --shrink-time 4s");
        assert_eq!((&found["kind"], area(&found["contour"])), (&json!(kind), 7), "{behaviour}");
        if behaviour == "crash" {
            assert!(found["stderr"].as_str().unwrap().contains("seven cells"));
            assert!(word(found["contour"].as_str().unwrap()).runs().len() <= 6, "{found}");
        }
    }
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_hang_and_a_missing_line_are_pinned_on_their_case() {
    for behaviour in ["hang", "silent"] {
        let found = finding(behaviour, 1_000, "--timeout 1s --max-runs 100 --shrink-time 2s");
        assert_eq!((&found["kind"], area(&found["contour"])), (&json!("hang"), 7), "{behaviour}");
    }
}

#[test]
fn a_hang_at_large_coordinates_is_not_taken_for_slowness() {
    let found = finding("hang-far", 150, "--timeout 1s --max-runs 100 --shrink-time 1s");
    assert_eq!(found["kind"], "hang");
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_large_case_that_is_only_late_is_no_hang() {
    let stairs = format!("{}l1300u1300", "rd".repeat(1_300));
    for (behaviour, status) in [("steep", 0), ("sheer", 1)] {
        let output = run(&format!("replay --timeout 400ms {} -e {stairs}", exec(behaviour)));
        assert_eq!(output.status, status, "{behaviour}: {}{}", output.out, output.err);
    }
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_failure_that_needs_earlier_cases_comes_with_the_fewest() {
    for (behaviour, needed) in [("poisoned", 1), ("tired", 39), ("worn", 39)] {
        let folder = tempfile::tempdir().unwrap();
        let run =
            |verb: &str| run_in(folder.path(), &format!("{verb} --json {}", exec(behaviour)), b"");
        let summary = run(
            "diff --seed 1 --cases 1000 --jobs 1 --max-runs 100 --max-findings 1 --shrink-time 5s",
        )
        .last();
        let found = &summary["findings"][0];
        assert_eq!(found["kind"], "state-dependent", "{behaviour}");
        assert_eq!(found["sequence"].as_array().unwrap().len(), needed, "{behaviour}");
        assert_eq!(run("replay findings").last()["findings"][0]["kind"], "state-dependent");
    }
}

#[test]
fn a_failure_that_never_recurs_is_still_reported() {
    let script = "while read -r w; do if [ $w = r9d9l9u9 ] && mkdir once; then echo 0; else echo 1; fi; done";
    let output = run(&format!("replay --json --exec '{script}' -e r9d9l9u9"));
    assert_eq!((output.status, &output.last()["findings"][0]["kind"]), (1, &json!("unrepeatable")));
}

#[test]
fn bugs_that_need_size_are_shrunk_to_their_threshold() {
    assert_eq!(finding("far", 300, "")["contour"], "r1099511627777l1099511627777");
    let long =
        word(finding("long", 300, "--domain valid --schedule steep")["contour"].as_str().unwrap());
    assert!((2_000..3_000).contains(&long.runs().len()), "{}", long.runs().len());
    assert!(long.bounds().width().max(long.bounds().height()) <= 3_000);
}

#[test]
fn neither_cases_nor_shrinking_leave_the_domain() {
    let folder = tempfile::tempdir().unwrap();
    let subject = "while read -r w; do echo $w >> sent; echo invalid; done";
    let arguments = format!(
        "diff --seed 1 --cases 300 --domain simple --max-coord 9 --max-runs 12 --exec '{subject}'"
    );
    assert!(run_in(folder.path(), &arguments, b"").out.contains("contour  rdlu "));
    let sent = std::fs::read_to_string(folder.path().join("sent")).unwrap();
    for line in sent.lines() {
        let points = super::counting::read(line);
        assert!(
            points[0].len() <= 13 && points[0].iter().flatten().all(|at| at.abs() <= 9),
            "{line}"
        );
        assert_eq!(
            ["valid", "simple"].map(|op| super::counting::answer(op, false, &points)),
            ["true"; 2]
        );
    }
    assert!(sent.lines().count() > 300);
}

#[test]
fn beginners_mistakes_are_named() {
    for (options, cause) in [
        ("--exec no-such-program", "the command was not found"),
        ("--exec /dev/null", "is it executable?"),
        (
            "--exec 'echo oops >&2; exit 3'",
            "died at start-up, or on its first case (no answer: exit status 3)\n  | oops",
        ),
        ("--exec 'cat | sort'", "flush its output"),
        ("--exec 'read -r w; printf valid'", "newline"),
        ("--exec 'read -r w; echo valid'", "exits after one answer"),
        (&exec("shy"), "every case was skipped"),
        ("--op area", "name a command for `area` with --exec"),
        ("--op area --domain any --exec cat", "an open word has no area"),
        ("--family open --domain valid", "`open` has no word within the domain"),
    ] {
        let output = run(&format!("diff --cases 20 {options}"));
        assert!(output.status == 2 && output.err.contains(cause), "{options}: {}", output.err);
    }
}

#[test]
fn a_saved_finding_starts_no_command_by_itself() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| run_in(folder.path(), arguments, b"");
    let found = run(
        "shrink --json --op area --send wkt --exec 'while read -r w; do echo 1; done' -e r3dl3u",
    );
    let refused = run("replay findings");
    assert!(
        refused.status == 2 && refused.err.contains("add --exec 'while read"),
        "{}",
        refused.err
    );
    let command =
        found.lines()[0]["replay"].as_str().unwrap().split_once(" replay ").unwrap().1.to_owned();
    assert_eq!(
        run(&format!("replay --json {command}")).last()["findings"][0]["kind"],
        "wrong-area"
    );
}

#[test]
fn a_banner_is_quoted_and_stops_the_run() {
    let serve = "while read -r w; do echo valid; done";
    for (subject, quoted) in [
        (format!("echo Loaded v2.1; {serve}"), Some("\"Loaded v2.1\"")),
        (format!("echo; echo; echo pid $$; sleep 0.2; {serve}"), Some("\"pid ")),
        (format!("printf Loading...; {serve}"), Some("\"Loading...\"")),
        (format!("read -r w; echo Lazy; echo valid; {serve}"), Some("\"Lazy\"")),
        (format!("echo valid; {serve}"), Some("\"valid\"")),
        (format!("echo Loaded >&2; {serve}; echo Goodbye"), None),
    ] {
        let output = run(&format!("diff --cases 20 --domain valid --exec '{subject}'"));
        assert_eq!(
            output.status,
            if quoted.is_some() { 2 } else { 0 },
            "{subject}: {}",
            output.out
        );
        for part in quoted.into_iter().flat_map(|quoted| [quoted, "to standard error"]) {
            assert!(output.err.contains(part), "{subject}: {}", output.err);
        }
    }
}

#[test]
fn a_case_on_the_edge_of_its_time_is_not_blamed_on_earlier_ones() {
    // Just too slow after any other case, and just in time alone.
    let subject =
        "while read -r w; do [ $w = r9l9 ] && [ $seen ] && sleep 1.3; seen=1; echo 1; done";
    let output =
        run(&format!("replay --json --jobs 1 --timeout 1s --exec '{subject}' -e rl -e r9l9"));
    assert_eq!(
        (output.status, &output.last()["subjects"][0]["agreed"]),
        (0, &json!(2)),
        "{}",
        output.out
    );
}

#[test]
fn a_placed_pair_and_its_mutations_are_not_sent_as_runs() {
    let folder = tempfile::tempdir().unwrap();
    let keys = r#""format":1,"subject":"a","kind":"crash","expected":"","got":"","minimal":true"#;
    let finding =
        format!(r#"{{{keys},"contour":"rdlu","second":{{"contour":"rdlu","at":[5,5]}}}}"#);
    std::fs::write(folder.path().join("f.json"), finding).unwrap();
    let arguments = format!(
        "diff --json --seed 1 --cases 40 --op xor --max-runs 40 {} f.json",
        exec("count xor")
    );
    let output = run_in(folder.path(), &arguments, b"");
    assert!(
        output.status == 0 && output.last()["subjects"][0]["unsent"].as_u64() > Some(1),
        "{}",
        output.err
    );
}
