//! The oracles against plain cell counting, and which answers pass.

use super::mock::exec;
use crate::command::run;

#[test]
fn every_oracle_agrees_with_cell_counting() {
    for (op, rule, options) in [
        ("valid", "nonzero", "--send letters"),
        ("simple", "nonzero", "--send wkt"),
        ("area", "nonzero", ""),
        ("area", "evenodd", "--send points"),
        ("fill", "nonzero", "--send wkt"),
        ("fill", "evenodd", ""),
        ("union", "nonzero", ""),
        ("intersection", "evenodd", "--send points"),
        ("difference", "nonzero", "--send wkt --domain simple"),
        ("xor", "nonzero", "--send points"),
        ("triangulate", "nonzero", "--domain closed"),
    ] {
        let subject = exec(&format!("count {op} {rule}"));
        let output = run(&format!(
            "diff --json --seed 2 --cases 1500 --max-runs 60 --op {op} --rule {rule} {options} {subject}"
        ));
        assert_eq!(output.status, 0, "{op}: {}{}", output.out, output.err);
        assert!(output.last()["subjects"][0]["agreed"].as_u64().unwrap() > 1_450, "{op}");
    }
}

#[test]
fn the_answer_to_another_question_is_caught_and_shrunk() {
    for (asked, answered, most_runs) in [
        ("--op simple", "valid", 4),
        ("--op area", "area evenodd", 8),
        ("--op union --send points", "xor", 8),
        ("--op difference --domain simple --send points", "xor", 8),
        ("--op intersection", "difference", 8),
    ] {
        let subject = exec(&format!("count {answered}"));
        let output =
            run(&format!("diff --json --seed 1 --cases 200 --max-runs 60 {asked} {subject}"));
        let found = &output.last()["findings"][0];
        let words = [&found["contour"], &found["second"]["contour"]]
            .map(|word| word.as_str().unwrap_or(""));
        assert!(output.status == 1 && words.concat().len() <= most_runs, "{asked}: {words:?}");
    }
}

#[test]
fn pairs_share_edges_and_corners_and_rings_are_near_misses() {
    let answers = |op: &str, options: &str| -> Vec<String> {
        let lines = run(&format!("gen --seed 1 --count 400 --max-runs 40 --op {op} {options}")).out;
        lines
            .lines()
            .map(|line| super::counting::answer(op, false, &super::counting::read(line)))
            .collect()
    };
    let simple = answers("simple", "").iter().filter(|answer| *answer == "true").count();
    assert!((120..280).contains(&simple), "{simple}");
    let apart = answers("intersection", "--domain simple --send points")
        .iter()
        .filter(|a| *a == "[]")
        .count();
    assert!((40..300).contains(&apart), "{apart}");

    let (mut corners, mut edges) = (0, 0);
    for line in
        run("gen --seed 1 --count 400 --max-runs 40 --op union --domain simple --send points")
            .out
            .lines()
    {
        let [first, second] = &super::counting::read(line)[..] else { panic!("{line}") };
        let overlap = |a: &[[i64; 2]], b: &[[i64; 2]]| {
            let span = |side: &[[i64; 2]]| (side[0][1].min(side[1][1]), side[0][1].max(side[1][1]));
            a[0][0] == b[0][0] && span(a).0.max(span(b).0) < span(a).1.min(span(b).1)
        };
        corners += usize::from(first.iter().any(|vertex| second.contains(vertex)));
        edges += usize::from(first.windows(2).any(|a| second.windows(2).any(|b| overlap(a, b))));
    }
    assert!(corners > 200 && edges > 200, "{corners} {edges}");
}

/// The kind of finding when a subject gives this answer, or `right` or `ungraded`.
fn grade(op: &str, word: &str, answer: &str) -> String {
    let subject = format!("while read -r w; do echo '{answer}'; done");
    let subject = shlex::try_quote(&subject).unwrap();
    let output = run(&format!("replay --json --op {op} --exec {subject} -e '{word}'"));
    if output.last()["subjects"][0]["skipped"] == 1 {
        return "ungraded".to_owned();
    }
    output.last()["findings"][0]["kind"].as_str().unwrap_or("right").to_owned()
}

#[test]
fn a_region_may_be_spelt_in_any_way_but_must_be_sound() {
    // A 3 by 3 ring, and one cell beside it.
    let word = "u3r3d3l3 ur ruld ld r4 urdl l4";
    let (shell, hole, cell) =
        ("(0 0,0 3,3 3,3 0,0 0)", "(1 1,2 1,2 2,1 2,1 1)", "(4 0,4 1,5 1,5 0,4 0)");
    let back = |ring: &str| {
        format!("({})", ring[1..ring.len() - 1].split(',').rev().collect::<Vec<_>>().join(","))
    };
    let json = |ring: &str| {
        format!("[[{}]]", ring[1..ring.len() - 1].replace(',', "],[").replace(' ', ","))
    };
    let keyhole = "(0 0,0 3,3 3,3 0,0 0,1 1,2 1,2 2,1 2,1 1,0 0)";
    for (answer, kind) in [
        (format!("MULTIPOLYGON(({shell},{hole}),({cell}))"), "right"),
        (format!("multipolygon (({}),({},{}))", back(cell), back(shell), back(hole)), "right"),
        (
            format!("GEOMETRYCOLLECTION(POLYGON({keyhole}),LINESTRING(3 0,4 0),POLYGON({cell}))"),
            "right",
        ),
        (format!("MULTIPOLYGON(({shell},{hole}),((4.0 0,4 0.5,4 1e0,5 1,5 -0.0)))"), "right"),
        (format!("MULTIPOLYGON(({shell},{hole}),((4 0,4 1,5 1)),((4 0,5 1,5 0)))"), "right"),
        (format!("[{},{},{}]", json(hole), json(cell), json(shell)), "right"),
        (format!("[[{},{}],[{}]]", json(shell), json(hole), json(cell)), "right"),
        (format!("POLYGON({shell},{hole})"), "wrong-region"),
        (format!("MULTIPOLYGON(({shell}),({cell}))"), "wrong-region"),
        (format!("MULTIPOLYGON(({shell},{hole}),((4 0,4 1,5 1)))"), "wrong-region"),
        (format!("MULTIPOLYGON(({shell},{hole}),((4 0,4 1,5.001 1,5.001 0)))"), "wrong-region"),
        ("POLYGON EMPTY".to_owned(), "wrong-region"),
        ("[]".to_owned(), "wrong-region"),
        (format!("MULTIPOLYGON(({shell},{hole}),({cell}),({cell}))"), "overlapping-pieces"),
        (format!("[{},{},{1},{}]", json(hole), json(cell), json(shell)), "overlapping-pieces"),
        (format!("MULTIPOLYGON(({shell},{hole}),({}))", back(cell)), "wrong-orientation"),
        (format!("MULTIPOLYGON(({shell},{}),({cell}))", back(hole)), "wrong-orientation"),
        (format!("[{},{},{}]", json(hole), json(&back(cell)), json(shell)), "wrong-orientation"),
        (format!("[{},{},{}]", json(&back(hole)), json(cell), json(shell)), "wrong-orientation"),
        (format!("MULTIPOLYGON(({shell}),({cell},{hole}))"), "misplaced-hole"),
        (format!("MULTIPOLYGON(({shell},{hole}),({cell})) and more"), "unreadable"),
        ("POLYGON((0 0,0 nan))".to_owned(), "unreadable"),
        ("[[[0,0],[1]]]".to_owned(), "unreadable"),
        ("[".repeat(5_000), "unreadable"),
    ] {
        assert_eq!(grade("fill", word, &answer), kind, "{answer}");
    }
}

#[test]
fn triangles_must_cover_the_region_exactly_once() {
    for (answer, kind) in [
        ("[[[0,0],[0,2],[2,2]],[[0,0],[2,0],[2,2]]]", "right"),
        (
            "[[[0,0],[0,2],[2,2]],[[0,0],[2,0],[0.5,0.5]],[[0.5,0.5],[2,0],[2,2]],[[0,0],[1,1],[2,2]]]",
            "right",
        ),
        ("MULTIPOLYGON(((0 0,0 2,2 2,0 0)),((0 0,2 2,2 0,0 0)))", "right"),
        ("[[[0,0],[0,2],[2,2]],[[0,0],[0,2],[2,0]]]", "wrong-triangles"),
        ("[[[0,0],[0,2],[2,2]],[[0,0],[2,2],[0,2]]]", "wrong-triangles"),
        ("[[[0,0],[0,1],[4,1]],[[0,0],[4,0],[4,1]]]", "wrong-triangles"),
        ("[[[0,0],[0,2],[2,2],[2,0]]]", "wrong-triangles"),
    ] {
        assert_eq!(grade("triangulate", "u2r2d2l2", answer), kind, "{answer}");
    }
}

#[test]
fn an_area_is_read_within_the_tolerance() {
    for (answer, kind) in [
        ("12.0", "right"),
        ("1.2e+1", "right"),
        ("120E-1", "right"),
        ("11.9999999999996", "right"),
        ("12.000001", "right"),
        (&format!("11.{}", "9".repeat(80)), "right"),
        ("12.0000011", "wrong-area"),
        ("12.1", "wrong-area"),
        ("-12", "wrong-area"),
        ("1e999", "wrong-area"),
        ("twelve", "unreadable"),
        ("", "unreadable"),
    ] {
        assert_eq!(grade("area", "r4d3l4u3", answer), kind, "{answer}");
    }
    for (tolerance, answer, kind) in [
        ("0", "12.0000000000000000001", "wrong-area"),
        ("0", &format!("12.{}1", "0".repeat(80)), "wrong-area"),
        ("0", &format!("12.{}", "0".repeat(80)), "right"),
        ("0.2", "12.1", "right"),
    ] {
        let area = format!("area --tolerance {tolerance}");
        assert_eq!(grade(&area, "r4d3l4u3", answer), kind, "{answer}");
    }
    for tolerance in ["0.5", "nan", "-1"] {
        assert_eq!(run(&format!("diff --exec cat --tolerance={tolerance}")).status, 2);
    }
}

#[test]
fn float_noise_in_a_region_is_no_finding() {
    let third = format!("0.{}", "3".repeat(60));
    for (corner, kind) in [
        ("2.9999999999996 1.0000000000004", "right"),
        ("3 1,3 1e-300", "right"),
        (&format!("3 1,3 {third}"), "right"),
        (&format!("3 1,3 {third},2.9 {third},2.9 0"), "wrong-region"),
        ("2.9 1", "wrong-region"),
        ("2.9 1,2.9 0", "wrong-region"),
        ("1e30 1", "wrong-region"),
    ] {
        let answer = format!("POLYGON((-4e-17 0,0 1,{corner},3 0,0 0))");
        assert_eq!(grade("fill", "ur3dl3", &answer), kind, "{answer}");
    }
    assert_eq!(grade("valid", "rdlu", "1.0"), "right");
}

#[test]
fn nothing_may_be_spelt_as_libraries_print_it() {
    for answer in [
        "MULTIPOLYGON()",
        "POLYGON(())",
        "MULTIPOLYGON ((( )))",
        "GEOMETRYCOLLECTION()",
        "GEOMETRYCOLLECTION(POLYGON(),POINT EMPTY)",
        "GEOMETRYCOLLECTION EMPTY",
        "MULTIPOLYGON (EMPTY)",
        "POLYGON Z EMPTY",
        "LINEARRING EMPTY",
        "[]",
        "[[[]]]",
        "()",
        "null",
        "None",
        r#"{"type":"Polygon","coordinates":[[]]}"#,
        r#"{"type":"MultiPolygon","coordinates":[]}"#,
        r#"{"type":"Feature","properties":{},"geometry":null}"#,
        r#"{"type":"FeatureCollection","features":[]}"#,
    ] {
        assert_eq!(grade("fill", "rl", answer), "right", "{answer}");
        assert_eq!(grade("triangulate", "rdlu", answer), "wrong-triangles", "{answer}");
    }
    for answer in ["MULTIPOLYGON((()),((0 0,0 1,1 1,1 0)))", "POLYGON((0 0,0 1,1 1,1 0),())"] {
        assert_eq!(grade("fill", "urdl", answer), "right", "{answer}");
    }
    assert_eq!(grade("fill", "rl", "MULTIPOLYGON(()"), "unreadable");
}

#[test]
fn triangles_may_be_split_at_their_centroids() {
    let options = "diff --json --seed 1 --cases 600 --op triangulate --max-runs 40 --send points";
    let summary = run(&format!("{options} --max-coord 1000000000 {}", exec("centroids"))).last();
    assert_eq!(summary["subjects"][0]["agreed"], 600, "{summary}");

    // With a side moved by less than the margin and by more, a piece missing, and each twice.
    let (far, middle) = ("u9000r9000d9000l9000", "[0.3333333333333333,4000.1]");
    let corners = ["[0,0]", "[0,9000]", "[9000,9000]", "[9000,0]", "[0,0]"];
    let fan: Vec<String> =
        corners.windows(2).map(|side| format!("[{},{},{middle}]", side[0], side[1])).collect();
    let fan = fan.join(",");
    for (answer, kind) in [
        (format!("[{fan}]"), "right"),
        (format!("[{}]", fan.replacen(middle, "[0.3333333333333333,4000.2]", 1)), "right"),
        (
            format!("[{}]", fan.replacen(middle, "[3.3333333333333335,4000.1]", 1)),
            "wrong-triangles",
        ),
        (format!("[{}]", fan.replace("[9000,", "[8000,")), "wrong-triangles"),
        (format!("[{fan},{fan}]"), "wrong-triangles"),
    ] {
        assert_eq!(grade("triangulate", far, &answer), kind, "{answer}");
    }
}

#[test]
fn an_error_that_the_subject_lives_through_is_a_crash() {
    let output = run(&format!("diff --json --seed 1 --cases 1000 {}", exec("throw")));
    let found = &output.last()["findings"][0];
    assert_eq!((&found["kind"], &found["site"]), (&"crash".into(), &"ValueError".into()));
    assert_eq!(
        (&found["got"], &found["sent"]),
        (&"error ValueError: seven".into(), &found["contour"])
    );
    assert_eq!(grade("area", "rdlu", "ERROR"), "crash");
    assert_eq!(grade("area", "rdlu", "errors"), "unreadable");
}

#[test]
fn survive_asks_only_for_a_line() {
    for (behaviour, kind) in
        [("throw", None), ("garbage", None), ("twice", None), ("crash", Some("crash"))]
    {
        let output =
            run(&format!("diff --json --seed 1 --cases 1000 --op survive {}", exec(behaviour)));
        assert_eq!(output.last()["findings"][0]["kind"].as_str(), kind, "{behaviour}");
        assert_eq!(output.status, i32::from(kind.is_some()), "{behaviour}");
    }
}
