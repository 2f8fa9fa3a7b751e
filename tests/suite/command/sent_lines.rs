//! A line as it was sent is a case.

use super::{GRID, PROGRAM, pipe, run};

#[test]
fn each_line_is_sent_again_as_it_is() {
    for options in [
        "--op union",
        "--op xor --send letters --winding ccw",
        "--op xor --send points",
        "--op difference --send wkt --domain simple --winding ccw",
        "--op union --shape multipolygon",
        "--op union --shape collection --send wkt --winding any",
        "--op intersection --shape rings --send wkt",
        "--op relate --shape polygon",
        "--op locate --shape polygon",
        "--op locate --shape multipolygon --send wkt",
        "--op offset --shape polygon",
        "--op xor --send pixels",
        "--op xor --shape multipolygon --edges any --send wkt",
        "--op locate --shape polygon --edges any",
    ] {
        let is_on_grid = !options.contains("--edges any");
        let options = &format!("{options} {}", if is_on_grid { GRID } else { "" });
        let limit = if is_on_grid { "--max-coord 60" } else { "" };
        let lines = run(&format!("gen --seed 3 --count 40 --runs 12 {limit} {options}")).out;
        let folder = tempfile::tempdir().unwrap();
        let log = folder.path().join("log");
        let subject = format!(
            "while IFS= read -r w; do printf \"%s\\n\" \"$w\" >> {}; echo skip; done",
            log.display()
        );
        let output = pipe(
            lines.as_bytes(),
            &format!("replay --json --jobs 1 - {options} --exec '{subject}'"),
        );
        assert_eq!(output.last()["subjects"][0]["declined"], 40, "{options}: {}", output.err);
        // The first lines are those of the probe.
        assert!(std::fs::read_to_string(log).unwrap().ends_with(&lines), "{options}");
    }
}

#[test]
fn a_question_about_one_operand_takes_both_and_a_bad_line_is_named() {
    let subject =
        format!("--op area --shape polygon --send wkt --exec '{PROGRAM} answer --op area'");
    let line = "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))\tPOLYGON ((1 1, 3 1, 3 3, 1 3, 1 1))\n";
    let output = pipe(line.as_bytes(), &format!("replay --json - {subject}"));
    assert_eq!((output.status, &output.last()["cases"]), (0, &2.into()));
    let output =
        pipe((line.repeat(5) + "POLYGON ((0 0\t").as_bytes(), &format!("replay - {subject}"));
    assert!(output.status == 2 && output.err.contains("<stdin>:6: bad WKT"), "{}", output.err);
}
