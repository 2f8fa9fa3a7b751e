//! The oracle as a filter.

use super::{PROGRAM, pipe, run, run_in};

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
        ("offset", format!("{FIRST}\t1,5"), "a distance, and after the tab is \"1,5\""),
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
            output.err.starts_with("error: <stdin>:2:") && output.err.contains(cause),
            "{}",
            output.err
        );
    }
}

#[test]
fn it_reads_the_files_that_the_other_verbs_read() {
    let polygon =
        |ring: &str| format!("{{\n \"type\": \"Polygon\",\n \"coordinates\": [\n{ring}\n]\n}}");
    let [first, second] = ["[[0,0],[4,0],[0,4],[0,0]]", "[[1,1],[5,2],[1,2],[1,1]]"].map(polygon);
    let feature = |geometry: &str| format!("{{\"type\":\"Feature\",\"geometry\":{geometry}}}");
    let features = [feature(&first), feature(&second)].join(",");
    let folder = tempfile::tempdir().unwrap();
    for text in [
        format!("{first}\n{second}\n"),
        format!("{{\"type\":\"FeatureCollection\",\"features\":[{features}]}}"),
        format!("#####\n# plots\n#####\n{FIRST}\t# north\n{}\n", SECOND.replace(", ", ",\n\t")),
        format!("a: {FIRST}\nb = loads('{SECOND}')\n"),
        format!("id,wkt\n1,\"{FIRST}\"\n2,\"{SECOND}\"\n"),
        format!("wkt\tid\n{FIRST}\t1\n{SECOND}\t2\n"),
        "plot,x,y\na,0,0\na,4,0\na,0,4\nb,1,1\nb,5,2\nb,1,2\n".to_owned(),
        "E\tN\n0\t0\n4\t0\n0\t4\n\n1\t1\n5\t2\n1\t2\n".to_owned(),
        "Polygon([(0, 0), (4, 0), (0, 4)])\n[[1 1]\n [5 2]\n [1 2]]".to_owned(),
        "r4d2l4u2 # a word\n[[1,1],[5,2],[1,2]]".to_owned(),
        "P1\n4 2\n1111\n1111\nP1\n2 1\n11\n".to_owned(),
    ] {
        std::fs::write(folder.path().join("plots"), &text).unwrap();
        for input in ["plots", ""] {
            let output =
                run_in(folder.path(), &format!("answer --op area {input}"), text.as_bytes());
            assert_eq!(
                (output.status, output.out.as_str()),
                (0, "8\n2\n"),
                "{text}: {}",
                output.err
            );
        }
    }
    assert_eq!(pipe(b"0 0 4 0 0 4", "answer --op area --format flat").out, "8\n");
    let hull = pipe(b"#..\n...\n..#", "answer --op hull --format picture").out;
    assert_eq!(hull, "POLYGON ((0 -1, 2 -3, 3 -3, 3 -2, 1 0, 0 0, 0 -1))\n");
    assert_eq!(run("answer --op area --case '##/#.' -e '###'").out, "3\n3\n");
}

#[test]
fn each_answer_comes_before_the_next_case_is_read() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::{Command, Stdio};
    let bad = "POLYGON ((0 0, 1 x))";
    let geojson = r#"{"type":"Polygon","coordinates":[[[0,0],[4,0],[0,4],[0,0]]]}"#;
    for (op, case, answer) in [
        ("area", FIRST, "8"),
        ("area", bad, "error"),
        ("area", geojson, "8"),
        ("area", "[[[0,0],[4,0],[0,4],[0,0]]]", "8"),
        ("area", "[]", "0"),
        ("area", "##/#.", "3"),
        ("valid", "r2", "invalid"),
        ("distance", "POINT (0 0)\tPOINT (3 4)", "5"),
        ("locate", "[[0,0],[4,0],[0,4]]\t[[1,1]]", "i"),
    ] {
        let mut command = Command::new(PROGRAM);
        command.args(["answer", "--op", op]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (sender, lines) = std::sync::mpsc::channel();
        std::thread::spawn(move || {
            BufReader::new(output).lines().try_for_each(|line| sender.send(line.unwrap()))
        });
        for _ in 0..5 {
            writeln!(input, "{case}").unwrap();
            let line = lines.recv_timeout(std::time::Duration::from_secs(20)).expect(case);
            assert_eq!(line.split(' ').next(), Some(answer), "{case}");
        }
        drop(input);
        child.wait().unwrap();
    }
}

#[test]
fn a_ring_that_must_be_closed_and_is_not_is_invalid() {
    let zero = "0000000000000000";
    let four = "0000000000001040";
    for (case, answer) in [
        ("POLYGON ((0 0, 4 0, 4 4, 0 4))", "invalid"),
        ("MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1)))", "invalid"),
        (r#"{"type":"Polygon","coordinates":[[[0,0],[4,0],[0,4]]]}"#, "invalid"),
        (&format!("01030000000100000003000000{zero}{zero}{four}{zero}{zero}{four}"), "invalid"),
        ("POLYGON Z ((0 0 1, 4 0 1, 0 4 1, -0.0 0 2))", "valid"),
        ("[[0,0],[4,0],[0,4]]", "valid"),
        ("[[[[0,0],[4,0],[0,4]]]]", "valid"),
        ("0 0\n4 0\n0 4", "valid"),
    ] {
        assert_eq!(pipe(case.as_bytes(), "answer --op simple").out.trim(), answer, "{case}");
    }
    assert!(run("draw -e 'POLYGON ((0 0, 4 0, 0 4))'").out.contains("(0, 0) is not closed"));
}

#[test]
fn the_shape_says_what_a_list_is() {
    let nested = "[[[0,0],[4,0],[0,4]],[[1,1],[2,1],[1,2]]]";
    let overlapping = "[[[[0,0],[4,0],[0,4]]],[[[1,1],[5,2],[1,2]]]]";
    for (op, shape, case, answers) in [
        ("area", "rings", nested, ["7.5", "8"]),
        ("simple", "collection", overlapping, ["invalid", "valid"]),
        ("simple", "contour", "[[0,0],[0,1],[1,1],[1,0]]", ["valid", "invalid"]),
    ] {
        let answer = |flag: &str| pipe(case.as_bytes(), &format!("answer --op {op} {flag}")).out;
        assert_eq!([answer("").trim(), answer(&format!("--shape {shape}")).trim()], answers);
    }
}

/// `options` starts with the question. Every case must be answered, and rightly.
#[cfg(unix)]
fn assert_passes_as_a_subject(options: &str, cases: u64, max_runs: usize) {
    let op = options.split(' ').next().unwrap();
    let subject = format!("--exec '{PROGRAM} answer --op {op}'");
    let output = run(&format!(
        "diff --json --seed 1 --cases {cases} --max-runs {max_runs} --op {options} {subject}"
    ));
    let result = (output.status, output.last()["subjects"][0]["agreed"].clone());
    assert_eq!(result, (0, cases.into()), "{options}: {}", output.last()["findings"]);
}

#[cfg(unix)]
#[test]
fn it_stands_in_for_a_subject_of_every_shape_and_spelling() {
    let mut options = vec!["fill --shape multipolygon --send pixels".to_owned()];
    for send in ["runs", "letters", "points", "wkt"] {
        let ops = ["valid", "simple --domain any", "xor"];
        options.extend(ops.map(|op| format!("{op} --shape contour --send {send}")));
    }
    for numbers in ["--edges axis --coords int", "--edges any --coords f64"] {
        for (op, sends) in [
            ("xor --shape rings", &["points", "wkt"][..]),
            ("simple --shape collection", &["points", "wkt", "geojson"]),
            ("union --shape multipolygon --empty --winding any", &["points", "wkt", "geojson"]),
            ("area --shape polygon --empty --winding any", &["points", "wkt", "geojson"]),
            ("relate --shape geometry", &["wkt", "geojson"]),
        ] {
            options.extend(sends.iter().map(|send| format!("{op} --send {send} {numbers}")));
        }
    }
    for options in options {
        assert_passes_as_a_subject(&options, 200, 40);
    }
}

/// The pieces beside its edges cross millions of times, and its own edges never.
#[test]
fn a_coast_with_edges_far_shorter_than_the_distance_has_a_buffer() {
    const VERTICES: u32 = 3_000;
    let vertex = |index: u32| {
        let turn = f64::from(index % VERTICES) / f64::from(VERTICES);
        let (sin, cos) = (turn * std::f64::consts::TAU).sin_cos();
        let radius = 100.0 + 0.05 * f64::from(index % VERTICES * 7 % 5);
        format!("{} {}", radius * cos, radius * sin)
    };
    let coast = Vec::from_iter((0..=VERTICES).map(vertex)).join(", ");
    for (distance, radius) in [(40, 140.2), (-40, 60.0)] {
        let case = format!("POLYGON (({coast}))\t{distance}");
        let buffer = pipe(case.as_bytes(), "answer --op buffer");
        assert!(buffer.status == 0 && !buffer.out.contains("), "), "{}", buffer.err);
        let area: f64 = pipe(buffer.out.as_bytes(), "answer --op area").out.trim().parse().unwrap();
        assert!(((area / std::f64::consts::PI).sqrt() - radius).abs() < 0.25, "{area}");
    }
}

#[test]
fn an_answer_beyond_the_doubles_is_refused_as_that() {
    for (op, case) in
        [("distance", "POINT (-1e308 0)\tPOINT (1e308 0)"), ("buffer", "POINT (1e308 0)\t1e308")]
    {
        let output = pipe(case.as_bytes(), &format!("answer --op {op}"));
        assert_eq!(output.out, "error the answer lies beyond the range of doubles\n");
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
        "area --shape rings --send wkt --coords int",
        "xor --shape collection --send wkt --edges axis --coords int --returns ogc",
        "union --send wkt",
        "triangulate --shape multipolygon --coords int",
        "relate --shape multipolygon --domain simple --coords int",
        "locate --shape polygon --coords int",
        "offset --shape multipolygon",
    ] {
        assert_passes_as_a_subject(options, 1_000, 200);
    }
}

#[test]
fn a_mask_is_its_cells_and_a_comment_is_no_picture() {
    for mask in ["P1\n5 1\n1 0 0 0 1\n", "P1\n3 3\n111\n101\n111\n"] {
        for op in ["simple", "valid"] {
            assert_eq!(pipe(mask.as_bytes(), &format!("answer --op {op}")).out, "valid\n", "{op}");
        }
    }
    let commented = format!("#...\n{FIRST}\n#/////////\n##/#.\n");
    assert_eq!(pipe(commented.as_bytes(), "answer --op area").out, "8\n3\n");
    let with_header = pipe(format!("wkt\tdistance\n{FIRST}\t1\n").as_bytes(), "answer --op buffer");
    assert!(
        with_header.status == 2 && with_header.err.contains("no header"),
        "{}",
        with_header.err
    );
}
