//! The oracle as a filter.

use super::{PROGRAM, pipe, run};

const FIRST: &str = "POLYGON ((0 0, 4 0, 0 4, 0 0))";
const SECOND: &str = "POLYGON ((1 1, 5 2, 1 2, 1 1))";
const BOW_TIE: &str = "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))";

#[test]
fn each_question_has_its_exact_answer() {
    let pair = format!("{FIRST}\t{SECOND}");
    let twice = "MULTILINESTRING ((0 0, 2 0, 0 2, 0 0), (0 0, 1 0, 0 1, 0 0))";
    let wide = "POLYGON ((0 0, 9223372036854775807 0, 0 9223372036854775806))";
    for (options, case, answer) in [
        ("area", FIRST, "8"),
        ("area", BOW_TIE, "2"),
        ("area", twice, "2"),
        ("area --rule evenodd", twice, "1.5"),
        (
            "area",
            "LINESTRING (1e15 1e15, 1000000000000001 1e15, 1e15 1000000000000001, 1e15 1e15)",
            "0.5",
        ),
        ("area", wide, "42535295865117307919086767873688862721"),
        ("area", "POLYGON EMPTY", "0"),
        ("fill", BOW_TIE, "MULTIPOLYGON (((0 0, 1 1, 0 2, 0 0)), ((1 1, 2 0, 2 2, 1 1)))"),
        ("intersection", &pair, "MULTIPOLYGON (((1 1, 2.6 1.4, 2 2, 1 2, 1 1)))"),
        ("union", &pair, "MULTIPOLYGON (((0 0, 4 0, 2.6 1.4, 5 2, 2 2, 0 4, 0 0)))"),
        ("difference", &format!("{FIRST}\t{FIRST}"), "MULTIPOLYGON EMPTY"),
        ("triangulate", FIRST, "MULTIPOLYGON (((4 0, 0 4, 0 0, 4 0)))"),
        ("relate", &pair, "212101212"),
        ("relate", &format!("LINESTRING (2 2, 9 9)\t{FIRST}"), "FF1F00212"),
        ("relate", &format!("POINT (0.1 3.9)\t{FIRST}"), "0FFFFF212"),
        ("locate", &format!("{FIRST}\t[[1,1],[0.5,3.5],[0.1,3.9],[4,1e-300]]"), "ibie"),
        ("simple", FIRST, "valid"),
        ("simple", BOW_TIE, "invalid"),
        ("valid", "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))", "invalid"),
        (
            "offset",
            "POLYGON ((0 0, 3 0, 3 3, 0 3))\t-1",
            "MULTIPOLYGON (((1 1, 2 1, 2 2, 1 2, 1 1)))",
        ),
    ] {
        let output = pipe(case.as_bytes(), &format!("answer --op {options}"));
        assert_eq!((output.status, output.out.trim_end()), (0, answer), "{options} of {case}");
    }
}

#[test]
fn a_bad_line_gets_an_error_with_its_place_and_the_next_an_answer() {
    let grid = |is_across: bool| {
        let bar = |at: i32| {
            let corners = [[at, -9], [at + 1, -9], [at + 1, 9_999], [at, 9_999]];
            format!("[{:?}]", corners.map(|[x, y]| if is_across { [y, x] } else { [x, y] }))
        };
        format!("[{}]", Vec::from_iter((0..510).map(|index| bar(2 * index))).join(","))
    };
    for (op, case, cause) in [
        ("area", "POLYGON ((0 0, 1 nan, 0 1))".to_owned(), "bad WKT"),
        ("area", "POLYGON ((0 0, 1 1e999, 0 1))".to_owned(), "not two numbers in range"),
        ("area", "LINESTRING (0 0, 1 1)".to_owned(), "no point or open line"),
        (
            "area",
            "POLYGON ((0 0, 4 0, 0 4), (5 5, 6 5, 5 6))".to_owned(),
            "no agreed region: at (5, 5)",
        ),
        ("area", "CURVEPOLYGON (CIRCULARSTRING (0 0, 4 0, 4 3, 0 3, 0 0))".to_owned(), "curves"),
        ("union", FIRST.to_owned(), "two operands with a tab"),
        ("offset", format!("{FIRST}\t1"), "is slanted"),
        ("union", format!("{}\t{}", grid(false), grid(true)), "limit of 1000000"),
    ] {
        let good = match op {
            "area" => FIRST.to_owned(),
            _ => format!("r2d2l2u2\t{}", if op == "union" { "rdlu" } else { "1" }),
        };
        let output =
            pipe(format!("# a comment\n{case}\n{good}\n").as_bytes(), &format!("answer --op {op}"));
        let lines = Vec::from_iter(output.out.lines().map(|line| line.starts_with("error ")));
        assert_eq!((output.status, lines), (2, vec![true, false]), "{}", output.err);
        assert!(
            output.err.starts_with("error: <stdin>:2: ") && output.err.contains(cause),
            "{}",
            output.err
        );
    }
}

#[test]
fn curves_are_refused_by_name_wherever_they_stand() {
    let ring = "CIRCULARSTRING (0 0, 4 0, 4 3, 0 3, 0 0)";
    for text in [
        format!("CURVEPOLYGON ({ring})"),
        format!("curvepolygon z({})", ring.to_lowercase()),
        format!("SRID=4326;MULTISURFACE (CURVEPOLYGON ({ring}))"),
        format!("GEOMETRYCOLLECTION (POINT (1 1), COMPOUNDCURVE ({ring}))"),
        format!("id,geometry\n1,\"CURVEPOLYGON ({ring})\""),
        format!("shape = CURVEPOLYGON({ring})"),
        ring.to_owned(),
    ] {
        let output = pipe(text.as_bytes(), "check -");
        assert!(
            output.status == 2 && output.err.contains("may have curves"),
            "{text}: {}",
            output.err
        );
    }
}

#[cfg(unix)]
#[test]
fn it_passes_as_a_subject() {
    for options in [
        "valid --send wkt",
        "simple --send wkt",
        "area --shape rings --send wkt --edges any",
        "xor --shape collection --send wkt --edges axis --coords int --returns ogc",
        "union --send wkt",
        "triangulate --shape multipolygon --edges any",
        "relate --shape multipolygon --domain simple --edges any",
        "locate --shape polygon --edges any",
        "offset --shape multipolygon",
    ] {
        let op = options.split(' ').next().unwrap();
        let subject = format!("--exec '{PROGRAM} answer --op {op}'");
        let output = run(&format!(
            "diff --json --seed 1 --cases 1000 --max-runs 200 --op {options} {subject}"
        ));
        let result = (output.status, output.last()["subjects"][0]["agreed"].clone());
        assert_eq!(result, (0, 1_000.into()), "{options}: {}", output.last()["findings"]);
    }
}
