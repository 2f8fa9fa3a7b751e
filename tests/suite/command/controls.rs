//! A known finding hides no later bug.

use super::area_library::AreaLibrary;

const TRIANGULAR_HOLE: &str = "if 3 in corners[1:]: answer = -1";
const SQUARE_HOLE: &str = "if 4 in corners[1:]: answer = -1";
const CONTROLS: &str = "contourfuzz.controls/mine.jsonl";
const FRESH_RUN: &str = "--seed 7 --cases 300 --variants 0";

fn accepted(bug: &str) -> AreaLibrary {
    let library = AreaLibrary::new(&[bug]);
    assert!(!library.findings("--seed 1 --cases 100 --variants 0").is_empty());
    let output = library.run("accept");
    assert!(output.status == 0 && output.err.contains("searching for more"), "{}", output.err);
    assert!(!output.err.contains("time ran out"), "{}", output.err);
    library
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn accept_tells_when_its_search_was_too_short() {
    let library = AreaLibrary::new(&[TRIANGULAR_HOLE]);
    assert!(!library.findings("--seed 1 --cases 100 --variants 0").is_empty());
    library.plant(&[TRIANGULAR_HOLE, "time.sleep(0.01)"]);
    let output = library.run("accept --time 8s --jobs 1");
    assert!(output.status == 0 && output.err.contains("time ran out before"), "{}", output.err);
}

#[test]
fn a_control_catches_a_new_bug_with_the_same_needs() {
    let library = accepted(TRIANGULAR_HOLE);
    let controls = std::fs::read_to_string(library.path(CONTROLS)).unwrap();
    assert!(controls.lines().count() > 200);
    assert_eq!(library.findings(FRESH_RUN).len(), 0);

    // Without its controls the entry still works, and the next `accept` restores them.
    std::fs::remove_file(library.path(CONTROLS)).unwrap();
    let output = library.run(&format!("test {FRESH_RUN}"));
    assert!(output.status == 0 && output.out.contains("but no controls"), "{}", output.out);
    assert_eq!(library.run("accept").status, 0);
    assert_eq!(std::fs::read_to_string(library.path(CONTROLS)).unwrap(), controls);

    library.plant(&[TRIANGULAR_HOLE, SQUARE_HOLE]);
    let findings = library.findings("--seed 7 --cases 1 --variants 0");
    assert_eq!(findings[0]["origin"]["family"], "control");

    std::fs::write(library.path(CONTROLS), controls.replacen("\n{", "\n<<<<<<< HEAD\n{", 1))
        .unwrap();
    for verb in ["test --cases 1", "accept"] {
        let output = library.run(verb);
        assert!(output.status == 2 && output.err.contains("mine.jsonl:2: "), "{}", output.err);
    }
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_bug_that_breaks_every_control_can_be_accepted() {
    let library = accepted(TRIANGULAR_HOLE);
    library.plant(&["if holes: answer = -1"]);
    assert!(!library.findings(FRESH_RUN).is_empty());
    let output = library.run("accept");
    assert!(output.status == 0 && output.err.contains("no longer gets right"), "{}", output.err);
    assert_eq!(library.findings(FRESH_RUN).len(), 0);
}

#[test]
fn no_entry_excuses_a_case_that_the_baseline_gets_right() {
    let library = accepted(TRIANGULAR_HOLE);
    std::fs::remove_file(library.path(CONTROLS)).unwrap();
    library.add_baseline(&[TRIANGULAR_HOLE]);
    let options = format!("{FRESH_RUN} --baseline-dir base");
    assert_eq!(library.findings(&options).len(), 0);
    library.plant(&[TRIANGULAR_HOLE, SQUARE_HOLE]);
    assert!(!library.findings(&options).is_empty());
}

#[test]
fn an_accepted_exception_may_move_and_another_place_is_new() {
    let throws =
        |condition, line| format!("if {condition}: answer = 'error E: no at lib.py:{line}'");
    let library = accepted(&throws("holes", 10));
    library.plant(&[&throws("holes", 12)]);
    assert_eq!(library.findings(FRESH_RUN).len(), 0);
    library.plant(&[&throws("holes", 12), &throws("len(holes) > 1", 10)]);
    assert_eq!(library.findings(FRESH_RUN)[0]["got"], "error E: no at lib.py:10");
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_library_that_is_never_right_is_neither_accepted_nor_excused() {
    let library = accepted(TRIANGULAR_HOLE);
    let files =
        || ["contourfuzz.toml", CONTROLS].map(|it| std::fs::read(library.path(it)).unwrap());
    let (before, broken) = (files(), ["answer = 'error ImportError: no lib'"]);
    library.plant(&broken);
    let output = library.run("accept");
    assert!(output.status == 2 && output.err.contains("no right answer"), "{}", output.err);
    assert!(files() == before);
    library.plant(&["answer = 'skip'"]);
    library.run("accept");
    assert!(files() == before);
    // A subject is started with a rectangle, in under 40 characters, and must answer that.
    library.plant(&["answer = -1 if len(line) <= 40 else time.sleep(60)"]);
    assert_eq!(library.run("accept --time 1s").status, 2);
    assert!(files() == before);
    library.plant(&broken);

    library.add_baseline(&broken);
    assert_eq!(library.run(&format!("test {FRESH_RUN} --baseline-dir base")).status, 2);
}

#[test]
fn a_run_that_has_no_time_for_its_controls_is_not_clean() {
    let library = accepted(TRIANGULAR_HOLE);
    library.plant(&[TRIANGULAR_HOLE, "time.sleep(0.05)"]);
    let output = library.run("test --time 2s");
    assert!(output.status == 2 && output.err.contains("no time to ask"), "{}", output.err);
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_baseline_that_is_only_slow_excuses_nothing_where_both_hang_now_and_then() {
    let library = AreaLibrary::new(&[]);
    let hangs = "if not holes and corners[0] in (3, 5): time.sleep(60)";
    library.add_baseline(&[hangs, "if len(holes) == 3: time.sleep(0.2)"]);
    library.plant(&[hangs, "if len(holes) == 3: answer = -1"]);
    let options =
        "--seed 1 --cases 100 --variants 0 --timeout 1s --shrink-time 1s --baseline-dir base";
    let summary = library.run(&format!("test --json {options}")).last();
    // Only the first hang is wrong and not new.
    let score = &summary["subjects"][0];
    assert!(score["disagreed"].as_u64() > Some(3) && score["not_new"] == 1, "{score}");
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_case_that_both_are_slow_on_fails_the_run_if_the_baseline_gets_it_right() {
    let hangs = "if not holes and corners[0] in (3, 5): time.sleep(60)";
    for (regression, kind) in
        [("time.sleep(60)", "hang"), ("time.sleep(0.2); answer = -1", "wrong-area")]
    {
        let library = AreaLibrary::new(&[]);
        library.add_baseline(&[hangs, "if len(holes) == 3: time.sleep(0.2)"]);
        library.plant(&[hangs, &format!("if len(holes) == 3: {regression}")]);
        let options =
            "--seed 1 --cases 100 --variants 0 --timeout 1s --shrink-time 1s --baseline-dir base";
        assert_eq!(library.findings(options)[0]["kind"], kind);
    }
}

#[test]
fn a_known_hang_fails_the_run_only_if_the_baseline_answers_its_case() {
    let hangs = "if corners == [7]: time.sleep(60)";
    let library = AreaLibrary::new(&[hangs]);
    let entry = "[[subject.known]]\nkind = 'hang'\ngeometries = { shape = 'polygon', operands = \
                 [[[[[0, 0], [1, 0], [1, 1], [2, 0], [0, 3], [0, 2], [0, 1]]]]] }\n";
    let list = std::fs::read_to_string(library.path("contourfuzz.toml")).unwrap();
    std::fs::write(library.path("contourfuzz.toml"), list + entry).unwrap();
    library.add_baseline(&[hangs]);
    let options = "--seed 1 --cases 1 --timeout 500ms --shrink-time 1s --baseline-dir base";
    assert_eq!(library.findings(options).len(), 0);
    std::fs::write(library.path("base/bugs.py"), "").unwrap();
    assert_eq!(library.findings(options)[0]["kind"], "hang");
}

#[test]
fn a_baseline_folder_is_run_by_its_own_list_unless_that_sends_cases_in_another_form() {
    let library = AreaLibrary::new(&[TRIANGULAR_HOLE]);
    library.add_baseline(&[TRIANGULAR_HOLE]);
    std::fs::rename(library.path("base/area.py"), library.path("base/old.py")).unwrap();
    let list = std::fs::read_to_string(library.path("contourfuzz.toml")).unwrap();
    let list = list.replace("area.py", "old.py");
    let options = "--seed 1 --cases 100 --variants 0 --baseline-dir base";
    std::fs::write(library.path("base/contourfuzz.toml"), &list).unwrap();
    assert_eq!(library.findings(options).len(), 0);

    std::fs::write(library.path("base/contourfuzz.toml"), list + "send = 'wkt'").unwrap();
    let output = library.run(&format!("test {options}"));
    assert!(output.status == 1 && output.out.contains("another `shape`"), "{}", output.out);
}
