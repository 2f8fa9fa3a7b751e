//! Which cases each verb sends when it is not told, and the hint for a library that takes fewer.

use serde_json::Value;

use super::mock_library::{DROPS_HOLES, Library};
use super::{GRID, Output, PROGRAM, run};

/// Edits for perl that replace each case with a fraction, and with a slanted edge.
const FAILS_ON_FRACTIONS: &str = r"s/.*(\.|e-).*/POLYGON ((0 0, 0.7 0, 0 0.3, 0 0))/";
const FAILS_ON_SLANTS: &str =
    r"s/.*[ (]([^ (),]+) ([^ (),]+), (?!\1 )[^ ]+ (?!\2[,)]).*/POLYGON EMPTY/";

fn in_format(format: u32, ops: &str, bug: &str) -> Library {
    let library = Library::new(ops, bug);
    library.edit_list(|list| list.replace("format = 1", &format!("format = {format}")));
    library
}

fn lines_of(output: &Output, key: &str) -> Vec<String> {
    serde_json::from_value(output.last()[key].clone()).unwrap()
}

fn hints_on_defaults(output: &Output) -> Vec<String> {
    let hints = lines_of(output, "hints").into_iter().filter(|it| it.contains("sent by default"));
    hints.map(|it| it.split_once(", give ").unwrap().1.to_owned()).collect()
}

#[test]
fn every_shape_but_a_contour_has_any_edges_and_doubles_unless_it_exists_only_on_the_grid() {
    const ANY: &str = "--edges any --coords f64";
    for (options, same_as) in [
        ("--op area --shape polygon", ANY),
        ("--op union --shape multipolygon", ANY),
        ("--op fill --shape rings", ANY),
        ("--op xor --shape collection", ANY),
        ("--op hull --shape geometry", ANY),
        ("--op area --shape polygon --coords int", "--edges any"),
        ("--op area --shape polygon --edges axis", "--coords f64"),
        ("--op area", GRID),
        ("--op area --place shift", GRID),
        ("--op offset --shape polygon", GRID),
        ("--op fill --send pixels", GRID),
        ("--op area --shape polygon --family dense", GRID),
        ("--op area --shape polygon --expr 'a*(e=w)'", GRID),
    ] {
        let cases = |more: &str| run(&format!("gen --seed 1 --count 40 {options} {more}"));
        let unasked = cases("");
        assert_eq!((unasked.status, unasked.out.lines().count()), (0, 40), "{options}");
        assert_eq!(unasked.out, cases(same_as).out, "{options}");
    }
}

#[test]
fn what_exists_only_on_the_grid_stays_there_in_a_list_of_format_2() {
    let library = in_format(2, "['area', 'offset']", FAILS_ON_SLANTS);
    for command in ["diff --seed 1 --cases 30 --family dense", "exhaust --grid 2x2"] {
        let output = library.run(&format!("{command} --subject-list contourfuzz.toml"));
        assert_eq!(output.status, 0, "{command}: {}{}", output.out, output.err);
    }
    assert_eq!((library.test("--op offset").status, library.test("--op area").status), (0, 1));
}

#[test]
fn a_list_of_format_1_keeps_to_the_grid_and_one_with_no_format_says_that_it_does() {
    let library = in_format(1, "'area'", FAILS_ON_SLANTS);
    let output = library.test("--json");
    assert_eq!((output.status, lines_of(&output, "warnings").len()), (0, 0));
    library.edit_list(|list| list.replace("format = 1\n", ""));
    let output = library.test("--json");
    assert!(output.status == 0 && lines_of(&output, "warnings")[0].contains("`format = 2`"));
    assert_eq!(library.test("--edges any").status, 1);
}

#[test]
fn one_hint_names_the_flag_if_every_finding_comes_from_a_default() {
    let both = format!("{FAILS_ON_FRACTIONS}; {FAILS_ON_SLANTS}");
    for (bug, flags) in [
        (FAILS_ON_FRACTIONS, "--coords int"),
        (FAILS_ON_SLANTS, "--edges axis"),
        (&both, "--coords int --edges axis"),
    ] {
        let library = in_format(2, "['area', 'fill']", bug);
        // To the pattern, an edge from 0 to -0.0 is slanted.
        library.edit_list(|list| list + "without = ['negative-zero']\n");
        let output = library.test("--json");
        assert_eq!(
            (output.status, hints_on_defaults(&output)),
            (1, vec![flags.to_owned()]),
            "{}",
            output.out
        );
        assert_eq!(library.test(flags).status, 0, "{flags}");
        let asked_for = library.test("--json --edges any --coords f64");
        assert_eq!((asked_for.status, hints_on_defaults(&asked_for).len()), (1, 0));
    }
    let library = in_format(2, "'area'", &format!("{DROPS_HOLES}; {FAILS_ON_FRACTIONS}"));
    assert!(hints_on_defaults(&library.test("--json")).is_empty());
}

#[test]
fn a_saved_finding_replays_under_its_own_settings() {
    let library = in_format(2, "'area'", DROPS_HOLES);
    let terms = |output: Output| output.last()["findings"][0]["terms"].clone();
    let saved = terms(library.test(&format!("--json {GRID} --max-coord 99")));
    assert_eq!((&saved["edges"], &saved["domain"]["max_coord"]), (&Value::Null, &99.into()));
    assert_eq!(terms(library.run("replay --json --subject-list contourfuzz.toml findings")), saved);
    let by_command = terms(library.run("shrink --json --exec 'sh adapter.sh' findings"));
    assert_eq!((&by_command["edges"], &by_command["domain"]), (&Value::Null, &saved["domain"]));
}

#[test]
fn findings_and_known_entries_carry_over_between_the_grid_and_any_angle() {
    let library = in_format(1, "'area'", DROPS_HOLES);
    assert_eq!(library.test("").status, 1);
    library.edit_list(|list| list.replace("format = 1", "format = 2"));
    // The one case that is generated has no hole.
    assert_eq!(library.run("test --seed 2 --cases 1").status, 1);

    for [accepted_in, run_in] in [[1, 2], [2, 1]] {
        let library = in_format(accepted_in, "'area'", DROPS_HOLES);
        assert_eq!((library.test("").status, library.run("accept").status), (1, 0));
        let flags = if run_in == 1 { GRID } else { "--edges any --coords f64" };
        let output = library.test(&format!("--json {flags}"));
        assert_eq!((output.status, lines_of(&output, "known").len()), (0, 1), "{}", output.out);
    }
}

#[test]
fn a_moved_contour_may_have_slanted_edges() {
    let subject =
        format!("--exec '{PROGRAM} answer --op area' --op area --place shift --edges any");
    let output = run(&format!("diff --json --seed 1 --cases 300 {subject}"));
    assert_eq!(
        (output.status, &output.last()["subjects"][0]["agreed"]),
        (0, &300.into()),
        "{}",
        output.out
    );
}
