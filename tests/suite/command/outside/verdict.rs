//! What a clean verdict rests on: which cases are sent, how many are answered, and for how long.

use serde_json::{Value, json};

use super::mock::exec;
use crate::command::{Output, pipe, run, run_in};
use crate::support::word;

fn campaign(behaviour: &str, options: &str) -> Output {
    run(&format!("diff --json --seed 1 {} {options}", exec(behaviour)))
}

fn timeless(output: &Output) -> Value {
    let mut summary = output.last();
    summary["seconds"] = Value::Null;
    summary
}

fn count(summary: &Value, key: &str) -> u64 {
    summary["subjects"][0][key].as_u64().unwrap_or_else(|| panic!("{key}: {summary}"))
}

#[test]
fn a_pause_changes_neither_cases_nor_findings() {
    // The second pause is longer than the time limit.
    for timeout in ["2s", "400ms"] {
        let folder = tempfile::tempdir().unwrap();
        let arguments =
            format!("diff --json --seed 1 --cases 2000 --timeout {timeout} {}", exec("pausing"));
        let [paused, steady] = [(); 2].map(|()| timeless(&run_in(folder.path(), &arguments, b"")));
        assert!(folder.path().join("paused").exists());
        assert_eq!(paused, steady);
        assert_eq!(
            (count(&paused, "answered"), &paused["findings"][0]["kind"]),
            (2_000, &json!("false-reject"))
        );
    }
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_subject_that_walks_cell_by_cell_gives_one_result_which_its_flags_repeat() {
    let options = "--cases 1500 --timeout 1s";
    let [first, second] =
        [1, 3].map(|jobs| timeless(&campaign("cell-walker", &format!("{options} --jobs {jobs}"))));
    assert_eq!(first, second);
    assert_eq!((first["findings"].as_array().unwrap().len(), count(&first, "timed_out")), (1, 1));
    assert!(count(&first, "answered") > 1_000 && count(&first, "unsent") > 100, "{first}");
    assert_eq!(count(&first, "answered") + count(&first, "unsent") + 1, 1_500);

    let flags = first["hints"][0].as_str().unwrap().split_once("add ").unwrap().1;
    assert_eq!(flags, format!("--max-runs {} --max-coord 128", count(&first, "most_runs")));
    assert!(count(&first, "largest_coord") <= 128);
    let repeated = campaign("cell-walker", &format!("{options} {flags}")).last();
    assert_eq!((count(&repeated, "answered"), &repeated["hints"]), (1_500, &json!([])));
    for key in ["contour", "origin"] {
        assert_eq!(repeated["findings"][0][key], first["findings"][0][key]);
    }
}

#[test]
fn limits_change_only_the_cases_that_exceed_them() {
    let cases = |limits| run(&format!("gen --seed 5 --count 2000 --op area {limits}")).out;
    let (all, limited) = (cases(""), cases("--max-coord 128 --max-runs 60"));
    let fits = |line| {
        let word = word(line);
        word.runs().len() <= 60
            && word.vertices().all(|at| at.x.unsigned_abs().max(at.y.unsigned_abs()) <= 128)
    };
    assert!(limited.lines().all(fits));
    let same = all.lines().zip(limited.lines()).filter(|(line, _)| fits(line));
    assert!(same.inspect(|(line, limited)| assert_eq!(line, limited)).count() > 1_000);
}

#[test]
fn slowness_with_size_is_a_hint_and_no_finding() {
    for (behaviour, options, untested) in [
        ("walker", "--cases 500", "coordinates above 16384 went untested"),
        ("allocator", "--cases 500", "coordinates above 16384 went untested"),
        ("fussy", "--cases 500", "coordinates above 16384 were tested only if"),
        ("quadratic", "--cases 60 --schedule steep", "points went untested"),
    ] {
        let output = campaign(behaviour, &format!("{options} --timeout 500ms"));
        let summary = output.last();
        assert_eq!(output.status, 0, "{behaviour}: {summary}");
        let hint = summary["hints"][0].as_str().unwrap();
        assert!(hint.contains("--max-coord") && hint.contains("--max-runs"));
        assert!(hint.contains(untested), "{hint}");
        let [agreed, unsent, timed_out] =
            ["agreed", "unsent", "timed_out"].map(|key| count(&summary, key));
        assert_eq!(summary["cases"], agreed + unsent + timed_out);
        assert!(agreed > 3 * (unsent + timed_out), "{summary}");
    }
}

#[test]
fn an_outside_subject_gets_small_cases_first_and_large_ones_rarely() {
    let cases = run("gen --seed 1 --count 40000 --op valid").out;
    let words: Vec<_> = cases.lines().map(word).collect();
    assert!(words[..64].iter().all(|word| word.runs().len() < 400 && word.bounds().width() <= 256));
    let squares = |is_large: bool| -> usize {
        let sizes = words.iter().map(|word| word.runs().len());
        sizes.filter(|&runs| (runs > 400) == is_large).map(|runs| runs * runs).sum()
    };
    assert!(squares(true) < squares(false), "{} {}", squares(true), squares(false));
    assert!(words.iter().any(|word| word.runs().len() > 2_000));
    assert!(words.iter().any(|word| word.bounds().width() > 1 << 62));
}

#[test]
fn the_steep_schedule_has_every_family_and_size_in_64_cases() {
    let summary = run("diff --json --seed 1 --cases 64").last();
    assert_eq!(summary["families"].as_object().unwrap().len(), 19);
    assert!(summary["sizes"].as_array().unwrap()[..5].iter().all(|count| count != 0));
    assert!(summary["most_runs"].as_u64().unwrap() > 50_000);
}

/// Counted in answers and not in seconds: a busy machine only gives fewer.
#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_slow_subject_is_sent_no_case_after_the_time() {
    for (answer, status, most) in [("valid", 0, 3 + 8), ("invalid", 1, 3 + 8 + 7)] {
        let folder = tempfile::tempdir().unwrap();
        let subject =
            format!("while read -r w; do sleep 0.3; echo >> answers; echo {answer}; done");
        let arguments =
            format!("diff --json --seed 1 --time 2s --jobs 1 --domain simple --exec '{subject}'");
        let output = run_in(folder.path(), &arguments, b"");
        let answers = std::fs::read_to_string(folder.path().join("answers")).unwrap().len();
        assert!(output.status == status && answers <= most, "{answers}: {}", output.out);
    }
}

#[test]
fn a_finding_says_when_time_ended_its_shrinking() {
    let subject = "while read -r w; do sleep 0.02; echo valid; done";
    for (options, is_cut) in [("--shrink-time 1ms", true), ("", false)] {
        let output = run(&format!("shrink {options} --exec '{subject}' -e r9u5l4d7r2u2l7"));
        assert_eq!(
            output.out.contains("note     Shrinking ran out of time"),
            is_cut,
            "{}",
            output.out
        );
        assert_eq!(output.out.contains("minimal"), !is_cut, "{}", output.out);
    }
}

#[test]
fn the_summary_says_what_was_right_wrong_skipped_and_unsent() {
    let subject = "--exec 'while read -r w; do [ $w = rl ] && echo skip || echo 1; done'";
    let arguments =
        format!("replay --max-coord 50 {subject} -e rl -e r9dl9u -e r99l99 -e rdr2ul3du");
    let summary = run(&format!("{arguments} --json")).last();
    let keys = ["answered", "declined", "unsent", "skipped", "most_runs", "largest_coord"];
    assert_eq!(keys.map(|key| count(&summary, key)), [2, 1, 1, 2, 7, 9]);
    let words = run(&arguments).out.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words.contains("right wrong skipped unsent most points largest coordinate"), "{words}");
    assert!(words.contains("done 1 1 1 1 7 9"), "{words}");
}

#[test]
fn too_little_is_no_clean_verdict_but_a_finding_comes_first() {
    let says_valid = "--exec 'while read -r w; do echo 1; done'";
    for (arguments, status, error) in [
        ("replay -e rdlu -e rl --min-cases 2", 0, ""),
        ("replay -e rdlu -e rl --min-cases 3", 2, "it answered 2 cases, and --min-cases is 3"),
        ("replay -e ruld --min-cases 3", 1, "--min-cases is 3"),
        ("replay --max-coord 3 -e rdlu -e r9l9", 0, ""),
        ("replay --max-coord 3 -e rdlu -e r9l9 -e r8l8", 2, "2 of 3 cases were left unsent"),
        ("replay --max-coord 3 -e ruld -e r9l9 -e r8l8", 1, "left unsent"),
        ("exhaust --length 6 --domain simple", 0, ""),
    ] {
        let output = run(&format!("{arguments} {says_valid}"));
        assert!(
            output.status == status && output.err.contains(error),
            "{arguments}: {}",
            output.err
        );
    }
    for (least, status) in [(50, 0), (51, 2)] {
        let shard = |part| {
            run(&format!("diff --json --seed 1 --cases 50 --min-cases {least} --shard {part}/2"))
        };
        let parts = [1, 2].map(shard);
        assert_eq!([parts[0].status, parts[1].status], [0, 0]);
        assert_eq!(pipe(parts.map(|part| part.out).concat().as_bytes(), "merge -").status, status);
    }
}

#[test]
fn a_finding_that_may_be_a_false_alarm_names_the_flags_that_leave_it_out() {
    for (behaviour, options, note, flags) in [
        ("shoelace 1", "--domain valid", "smaller coordinates", "--max-coord "),
        ("shoelace 1", "--max-coord 99", "rings reversed", "--domain valid leaves"),
        ("shoelace -1", "--max-coord 99 --domain simple", "rings reversed", "--winding ccw leaves"),
        (
            "count area evenodd",
            "--max-runs 40 --max-coord 99",
            "cross itself",
            "--weakly-simple leaves",
        ),
    ] {
        let options = format!("--op area --cases 3000 {options}");
        let summary = campaign(behaviour, &options).last();
        let said =
            summary["findings"][0]["notes"][0].as_str().unwrap_or_else(|| panic!("{summary}"));
        assert!(said.contains(note) && said.contains(flags), "{said}");
        let flags = said[said.find("--").unwrap()..].strip_suffix(" leaves this out.").unwrap();
        let output = campaign(behaviour, &format!("{options} {flags}"));
        assert_eq!(output.status, 0, "{said}: {}", output.out);
    }
    let always_wrong =
        run("diff --json --op area --cases 20 --exec 'while read -r _; do echo 7; done'").last();
    assert_eq!(always_wrong["findings"][0].as_object().unwrap().get("notes"), None);
}
