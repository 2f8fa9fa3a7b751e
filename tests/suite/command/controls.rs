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
    library
}

#[test]
fn a_control_catches_a_new_bug_with_the_same_needs() {
    let library = accepted(TRIANGULAR_HOLE);
    let controls = std::fs::read_to_string(library.path(CONTROLS)).unwrap();
    assert!(controls.lines().count() > 200);
    assert_eq!(library.findings(FRESH_RUN).len(), 0);

    // Without its controls the entry still works, and the next `accept` restores them.
    std::fs::remove_file(library.path(CONTROLS)).unwrap();
    assert_eq!(library.findings(FRESH_RUN).len(), 0);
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
fn a_library_that_is_never_right_is_neither_accepted_nor_excused() {
    let library = accepted(TRIANGULAR_HOLE);
    let files =
        || ["contourfuzz.toml", CONTROLS].map(|it| std::fs::read(library.path(it)).unwrap());
    let (before, broken) = (files(), ["answer = 'error ImportError: no lib'"]);
    library.plant(&broken);
    let output = library.run("accept");
    assert!(output.status == 2 && output.err.contains("no right answer"), "{}", output.err);
    assert!(files() == before);

    library.add_baseline(&broken);
    assert_eq!(library.run(&format!("test {FRESH_RUN} --baseline-dir base")).status, 2);
}
