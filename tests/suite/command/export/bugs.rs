//! The tests of bugs that a run finds.

use super::super::{PROGRAM, run_in};
use super::passes;

const AT_ANY_ANGLE: &str = "--shape multipolygon --send wkt";
const ON_THE_GRID: &str = "--shape multipolygon --edges axis --coords int --send wkt";

/// The options, the subject with its bug, the kind, and a second wrong subject. `$A` is the oracle.
const BUGS: [[&str; 4]; 22] = [
    ["union $ANGLE", "$A xor", "wrong-region", "say 'POLYGON ((0 0, 9 0, 9 9, 0 0))'"],
    [
        "fill --returns ogc $GRID",
        "$A triangulate",
        "invalid-output",
        "$A triangulate | edit 's/,/ ,/'",
    ],
    ["triangulate $ANGLE", "$A fill", "wrong-triangles", "say 'POLYGON EMPTY'"],
    ["area $ANGLE", "say 0", "wrong-area", "say -1"],
    ["locate $GRID", "$A locate | edit 's/b/i/'", "wrong-location", "say i"],
    ["relate $GRID", r#"say '{"intersects": false}'"#, "wrong-relation", "say 212101212"],
    ["area $GRID", r"edit 'exit if /\), \(/' | $A area", "crash", "say -1"],
    [
        "fill $ANGLE",
        r"$A fill | edit 's/\(\(\(([^,]*),/((($1, -7e9 -7e9, $1,/'",
        "wrong-region",
        r"$A fill | edit 's/\(\(\(([^,]*),/((($1, -7e9 -8e9, $1,/'",
    ],
    [
        "union --send wkt --domain simple",
        "$A xor",
        "wrong-region",
        "say 'POLYGON ((0 0, 9 0, 9 9, 0 0))'",
    ],
    [
        "xor --margin 2 --shape multipolygon --coords int --send wkt",
        "$A union",
        "wrong-region",
        "say 'POLYGON ((0 0, 9000 0, 9000 9000, 0 0))'",
    ],
    [
        "fill $GRID",
        r"$A fill | edit 's/\((.*)\)/($1, $1)/'",
        "overlapping-pieces",
        "say 'POLYGON EMPTY'",
    ],
    [
        "fill $GRID",
        r#"$A fill | edit 's/, \(+\K[^()]*/join ", ", reverse split ", ", $&/e'"#,
        "wrong-orientation",
        "say 'POLYGON EMPTY'",
    ],
    [
        "intersection $ANGLE",
        "$A intersection | edit 's/.* EMPTY/LINESTRING (7e9 7e9, 8e9 9e9)/'",
        "wrong-region",
        "say 'POLYGON ((0 0, 9 0, 9 9, 0 0))'",
    ],
    ["distance $ANY", "say 0", "wrong-distance", "say 9"],
    ["hull $GRID", "$A fill", "wrong-region", "say 'POLYGON EMPTY'"],
    [
        "buffer $ANY",
        r"edit 's/\t.*/\t0/' | $A buffer",
        "wrong-region",
        "say 'POLYGON ((0 0, 9 0, 9 9, 0 0))'",
    ],
    [
        "clip $ANGLE",
        r"edit 's/\t.*//' | $A fill",
        "wrong-region",
        "say 'POLYGON ((0 0, 9 0, 9 9, 0 0))'",
    ],
    [
        "simplify $GRID",
        "say 'POLYGON EMPTY'",
        "wrong-region",
        "say 'POLYGON ((0 0, 9 0, 9 9, 0 0))'",
    ],
    ["simple $ANGLE", "say true", "false-accept", "say 1"],
    ["relate $ANGLE", "say 212101212", "wrong-relation", "say FF2FF1212"],
    ["offset $GRID", "say 'error Boom'", "crash", "say 'POLYGON ((1 1, 9 1, 9 9, 1 1))'"],
    [
        "area --timeout 1s --shrink-time 1ms $GRID",
        r"edit 'sleep 99 if /\), \(/' | $A area",
        "hang",
        "say -1",
    ],
];

fn check_language(language: &str, bugs: &[[&str; 4]]) {
    for &[options, bug, kind, other] in bugs {
        let folder = tempfile::tempdir().unwrap();
        let (folder, op) = (folder.path(), options.split(' ').next().unwrap());
        let subject = |command: &str| {
            let tools = r#"say() { while read -r line; do echo "$1"; done; }; edit() { perl -pe "BEGIN { \$| = 1 } $1"; }"#;
            let command = command.replace("$A", &format!("'{PROGRAM}' answer --op"));
            std::fs::write(folder.join("subject.sh"), format!("{tools}\n{command}\n")).unwrap();
        };
        subject(bug);
        std::fs::create_dir(folder.join("tests")).unwrap();
        let options = options
            .replace("$ANGLE", AT_ANY_ANGLE)
            .replace("$GRID", ON_THE_GRID)
            .replace("$ANY", "--shape geometry --coords int");
        let diff = format!(
            "diff --json --exec 'sh subject.sh' --seed 1 --cases 300 --max-findings 1 --max-runs 40 --op {options}"
        );
        let found = run_in(folder, &diff, b"").last()["findings"][0].clone();
        assert_eq!(found["kind"], kind, "{options}");
        let export = format!("export --json --language {language} {}", found["file"]);
        let command = run_in(folder, &export, b"").last()["command"].as_str().unwrap().to_owned();
        let (build, run) = command.rsplit_once(" && ").unwrap_or(("true", &command));
        assert!(passes(folder, build) && !passes(folder, run), "{options} passes with its bug");

        subject(other);
        assert!(!passes(folder, run), "{options} passes with another bug");
        let is_predicate = bug.contains("intersects");
        subject(&if is_predicate { bug.replace("false", "true") } else { format!("$A {op}") });
        assert!(passes(folder, run), "{options} fails once it is fixed");
        if ["union", "xor", "fill", "triangulate", "offset"].contains(&op) {
            let as_json =
                r"s/^\D*EMPTY/()/; s/^[A-Z ]*//; s/([-\d.e]+) ([-\d.e]+)/[$1, $2]/g; tr/()/[]/";
            subject(&format!("$A {op} | edit '{as_json}'"));
            assert!(passes(folder, run), "{options} fails on the right answer as JSON");
        }
    }
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn python() {
    check_language("python", &BUGS);
}

#[test]
#[ignore = "needs node"]
fn node() {
    check_language("node", &BUGS);
}

#[test]
#[ignore = "it compiles many programs"]
fn rust() {
    check_language("rust", &BUGS);
}

/// These are slow to compile. The first bugs have each kind of check.
#[test]
#[ignore = "needs c++"]
fn cpp() {
    check_language("cpp", &BUGS[..8]);
}

#[test]
#[ignore = "needs javac"]
fn java() {
    check_language("java", &BUGS[..8]);
}
