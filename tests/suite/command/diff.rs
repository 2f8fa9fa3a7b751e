//! `diff`, `shrink` and `replay`.

use serde_json::{Value, json};

use super::{run, run_in};

fn essence(summary: &Value) -> Vec<Value> {
    let keys = ["subject", "kind", "contour", "expected", "got"];
    let findings = summary["findings"].as_array().unwrap();
    let mut essence: Vec<_> =
        findings.iter().map(|finding| json!(keys.map(|key| &finding[key]))).collect();
    essence.sort_by_key(Value::to_string);
    essence
}

#[test]
fn a_clean_run_shows_its_seed_families_and_skips_and_leaves_only_its_reports() {
    let folder = tempfile::tempdir().unwrap();
    let output = run_in(folder.path(), "diff --seed 9 --cases 2000", b"");
    assert_eq!((output.status, output.err.as_str()), (0, ""));
    for part in ["Seed 9: 2,000 cases", "near-miss", "skipped", "no findings"] {
        assert!(output.out.contains(part), "{part}");
    }
    let files = std::fs::read_dir(folder.path().join("findings")).unwrap();
    let mut names = Vec::from_iter(files.map(|file| file.unwrap().file_name()));
    names.sort();
    assert_eq!(names, ["junit.xml", "report.html", "summary.md"]);
}

#[test]
fn every_case_is_agreed_or_skipped_for_each_checker() {
    let summary = run("diff --json --seed 9 --cases 3000").last();
    for subject in summary["subjects"].as_array().unwrap() {
        let count = |key: &str| subject[key].as_u64().unwrap();
        assert_eq!(count("agreed") + count("skipped"), 3000);
        let has_budget = subject["name"] == "cell" || subject["name"] == "sort";
        assert_eq!(count("compressed") > 0 && count("skipped") > 0, has_budget);
    }
}

#[test]
fn a_timed_run_can_be_repeated_by_its_seed_and_count() {
    let mut timed = run("diff --json --time 200ms").last();
    let mut counted =
        run(&format!("diff --json --jobs 1 --seed {} --cases {}", timed["seed"], timed["cases"]))
            .last();
    (timed["seconds"], counted["seconds"]) = (Value::Null, Value::Null);
    assert_eq!(timed, counted);
}

#[test]
fn findings_are_saved_and_replay() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| run_in(folder.path(), arguments, b"");
    let found = run("diff --json --subject printed-sweep --seed 1 --cases 500 --out \"it's here\"");
    let expected = [
        json!(["printed-sweep", "false-accept", "ruld", "invalid", "valid"]),
        json!(["printed-sweep", "false-reject", "rdl2rdu2", "valid", "invalid"]),
    ];
    assert_eq!((found.status, essence(&found.last())), (1, expected.to_vec()));

    let command = found.lines()[0]["replay"].as_str().unwrap().to_owned();
    let replayed = run(&format!("replay {} --json", command.split_once(" replay ").unwrap().1));
    assert_eq!((replayed.status, essence(&replayed.last()).len()), (1, 1));
    assert_eq!(essence(&run("replay --json \"it's here\"").last()), expected);
    assert_eq!(run("replay --subject sweep \"it's here\"").status, 0);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_finding_is_drawn_with_its_defect_marked() {
    let output = run("shrink --subject printed-sweep -e l7d5r7u5");
    let picture = "    1 ┌─←──┐\n      ↓[-1]↑\n    0 S──→─┘\n      0    1\n";
    assert!(output.status == 1 && output.out.contains(picture), "{}", output.out);
}

#[test]
fn a_huge_word_is_drawn_cropped_round_its_defect() {
    let stairs = format!("{}l60000d60000", "r1000u1000".repeat(60));
    let output = run(&format!("replay --subject printed-sweep -e {stairs}"));
    assert!(
        output.out.contains("[-1]") && output.out.contains("not to scale   cropped"),
        "{}",
        output.out
    );
    assert!(output.out.lines().count() < 50);
}

#[test]
fn shrink_says_when_there_is_nothing_to_shrink() {
    let output = run("shrink -e ldru");
    assert!(output.status == 0 && output.err.contains("Nothing to shrink"));
}

#[test]
fn a_damaged_or_foreign_finding_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let sound = r#"{"format":1,"subject":"mine","kind":"panic","contour":"rl","expected":"","got":"","minimal":true}"#;
    for (content, cause) in [
        (sound.to_owned(), "`mine`, which is not built in"),
        (sound[..40].to_owned(), "f.json:1:40: bad JSON"),
        (sound.replace(":1,", ":99,"), "format 99"),
        (sound.replace("rl", "rx"), "expected a move"),
    ] {
        std::fs::write(folder.path().join("f.json"), content).unwrap();
        let output = run_in(folder.path(), "replay f.json", b"");
        assert!(output.status == 2 && output.err.contains(cause), "{cause}: {}", output.err);
    }
    let output = run_in(folder.path(), "diff --out f.json/below", b"");
    assert!(output.status == 2 && output.err.contains("--out"), "{}", output.err);
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_prints_the_summary_and_keeps_the_findings() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let folder = tempfile::tempdir().unwrap();
    let arguments = "diff --json --subject printed-sweep --seed 1 --time 1h".split(' ');
    // A background job inherits an ignored SIGINT, which the harness would go on ignoring.
    let mut child = Command::new("env")
        .args(["--default-signal", super::PROGRAM])
        .current_dir(&folder)
        .args(arguments)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.nth(1).unwrap().starts_with(r#"{"finding":"#));
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let summary: Value = serde_json::from_str(&lines.last().unwrap()).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
    assert_eq!((&summary["interrupted"], essence(&summary).len()), (&json!(true), 2));
    // Two findings as JSON and Markdown, and three reports.
    assert_eq!(std::fs::read_dir(folder.path().join("findings")).unwrap().count(), 7);
}
