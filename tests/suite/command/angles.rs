//! Edges at any angle, and floats.

use std::collections::HashSet;

use contourfuzz::property::geo::{Coords, Edges, Test};
use geo::{Coord, MapCoords, MultiPolygon};
use serde_json::{Value, json};

use super::{PROGRAM, pipe, run, run_in};

const FLOATS: &str = "--shape multipolygon --send wkt --edges any --coords f64";
/// It answers an overlay with the first operand.
const FIRST: &str = r#"--exec "sed -u 's/\t.*//'""#;

/// The edges of each case, from its nested lists.
fn edges(options: &str) -> Vec<[[f64; 2]; 2]> {
    let output =
        run(&format!("gen --op union --shape multipolygon --seed 1 --count 300 {options}"));
    let operand = |text| serde_json::from_str::<Vec<Vec<Vec<[f64; 2]>>>>(text).unwrap().concat();
    let rings = Vec::from_iter(output.out.split_whitespace().flat_map(operand));
    assert!(rings.len() >= 600, "{options}: {}", output.err);
    rings.iter().flat_map(|ring| ring.windows(2).map(|it| [it[0], it[1]])).collect()
}

#[test]
fn cases_keep_to_their_edges_and_numbers_and_use_all_of_each() {
    let class = |[a, b]: &[[f64; 2]; 2]| match [0, 1].map(|axis| (a[axis] - b[axis]).abs()) {
        [0.0, _] | [_, 0.0] => 0,
        [dx, dy] => 1 + usize::from(dx != dy),
    };
    let number = |it: f64| {
        assert!(it == 0.0 || it.abs() >= 2_f64.powi(-100));
        usize::from(it.fract() != 0.0) + usize::from(f64::from(it as f32) != it)
    };
    for (widest, ways) in ["axis", "diagonal", "any"].into_iter().enumerate() {
        for (finest, coords) in ["int", "f32", "f64"].into_iter().enumerate() {
            let edges = edges(&format!("--edges {ways} --coords {coords}"));
            let numbers = edges.iter().flatten().flatten().map(|&it| number(it));
            assert_eq!(HashSet::<_>::from_iter(numbers), (0..=finest).collect(), "{ways} {coords}");
            let classes = HashSet::<_>::from_iter(edges.iter().map(class));
            assert_eq!(classes, (0..=widest).collect(), "{ways} {coords}");
        }
    }
    let upright = edges("--edges any --coords f64 --without slanted-edge");
    assert!(upright.iter().all(|it| class(it) == 0));
}

#[test]
fn right_answers_are_never_accused_and_every_family_is_sent() {
    for options in [
        "union --shape multipolygon --coords f64",
        "intersection --shape polygon --coords f32",
        "difference --shape collection --coords int --margin 2",
        "xor --shape multipolygon --coords f64 --domain valid --winding any --empty",
        "fill --shape rings --coords f64",
        "area --shape polygon --coords f64",
        "triangulate --shape polygon --coords f64",
        "simple --shape multipolygon --coords f64",
        "relate --shape multipolygon --coords f64",
        "locate --shape multipolygon --coords f32",
    ] {
        let op = options.split(' ').next().unwrap();
        let output = run(&format!(
            "diff --seed 1 --cases 400 --exec '{PROGRAM} answer --op {op}' --send wkt --edges any --op {options}"
        ));
        assert_eq!(output.status, 0, "{options}: {}{}", output.out, output.err);
        for family in ["lattice", "rounded", "far-away", "nudged", "slivers", "arcs", "overlaid"] {
            assert!(output.out.contains(family), "{options}: {}", output.out);
        }
    }
}

#[test]
fn a_pasted_pair_is_shrunk_drawn_saved_replayed_and_accepted() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| run_in(folder.path(), arguments, b"");
    let pair = "POLYGON ((0.1 0.2, 4.5 0.3, 5.25 2.5, 0.7 4.1, 0.1 0.2))\n\
                POLYGON ((1.5 1.5, 7.1 2.2, 6.3 5.9, 1.2 6.6, 1.5 1.5))\n";
    std::fs::write(folder.path().join("report.wkt"), pair).unwrap();
    let replayed = run(&format!("replay --json --op union {FLOATS} {FIRST} report.wkt")).last();
    assert!(replayed["findings"][0]["sent"].as_str().unwrap().contains("(1.5 1.5, 7.1 2.2,"));

    let shrunk = run(&format!("shrink --op union {FLOATS} {FIRST} report.wkt"));
    for part in [
        "2 rings, 6 points, minimal",
        "The answer given",
        "The wrong part",
        "X is where it is wrong",
        "⡇",
    ] {
        assert!(shrunk.status == 1 && shrunk.out.contains(part), "{part}: {}", shrunk.out);
    }
    run(&format!("diff --seed 1 --cases 1 --variants 0 --op union {FLOATS} {FIRST} report.wkt"));
    let page = std::fs::read_to_string(folder.path().join("findings/report.html")).unwrap();
    assert_eq!(page.matches("<circle class=\"defect\"").count(), 4);
    let found = &run(&format!("replay --json {FIRST} findings")).last()["findings"][0];
    assert_eq!(found["kind"], "wrong-region");
    assert!(!found["sent"].as_str().unwrap().contains('.') && found["witness"].is_array());
    for verb in ["check", "normalize", "replay --subject sweep"] {
        assert_eq!(run(&format!("{verb} findings")).status, 2, "{verb}");
    }
}

#[test]
fn a_known_entry_covers_what_needs_a_slanted_edge() {
    let folder = tempfile::tempdir().unwrap();
    let list = format!(
        "[[subject]]\nname = 'a'\nop = 'area'\nshape = 'polygon'\nedges = 'any'\nmax-coord = 50\n\
         exec = \"{PROGRAM} answer --op area | sed -u 's/[.].*//'\"\n"
    );
    let run = |list: &str| {
        std::fs::write(folder.path().join("list.toml"), list).unwrap();
        run_in(folder.path(), "diff --subject-list list.toml --seed 1 --cases 200", b"")
    };
    let output = run(&list);
    let entry =
        output.out.lines().map(str::trim).skip_while(|it| !it.ends_with("[[subject.known]]"));
    let entry = Vec::from_iter(entry.skip(1).take(3)).join("\n");
    assert!(output.status == 1 && entry.contains("needs = [\"slanted-edge\"]"), "{}", output.out);
    let output = run(&format!("{list}[[subject.known]]\n{entry}"));
    assert_eq!(output.status, 0, "{}{}", output.out, output.err);
}

#[test]
fn a_bug_that_needs_a_tiny_case_says_so_and_can_be_left_out() {
    // It gives nothing if every number but 0 has an exponent.
    let subject =
        r#"--exec "sed -uE '/[1-9][ ,)]/{/[ (][0-9.]*[1-9][0-9.]*[ ,)]/!s/.*/POLYGON EMPTY/}'""#;
    let tiny = b"POLYGON ((0 0, 4e-12 0, 0 3e-12, 0 0))";
    let output = pipe(tiny, &format!("shrink --json --op fill {FLOATS} {subject} -"));
    let needs = output.last()["findings"][0]["needs"].clone();
    assert!(needs.as_array().unwrap().contains(&json!("tiny")), "{}", output.out);
    let output = pipe(tiny, &format!("shrink --op fill {FLOATS} {subject} -"));
    assert!(
        output.out.contains("give --without tiny") && !output.out.contains("any scale"),
        "{}",
        output.out
    );
    let extents = |options: &str| {
        let options = format!("--op fill --shape polygon --edges any --coords f64 {options}");
        let output = run(&format!("gen --seed 1 --count 600 {options}"));
        let is_tiny = |line: &&str| {
            let points = serde_json::from_str::<Vec<Vec<[f64; 2]>>>(line).unwrap().concat();
            points.iter().all(|it| (it[0] - points[0][0]).hypot(it[1] - points[0][1]) < 1e-4)
        };
        output.out.lines().filter(is_tiny).count()
    };
    assert!(extents("") > 0 && extents("--without tiny") == 0);
}

#[test]
fn a_sliver_is_stretched_as_well() {
    let output = pipe(b"POLYGON ((0 0, 1 0, 0 1e-9, 0 0))", "draw -");
    assert!(
        output.out.contains("Stretched to a square") && output.out.contains("1 by 1e-9"),
        "{}",
        output.out
    );
}

#[test]
fn a_near_miss_is_magnified() {
    let pair = "POLYGON ((0 0, 4 0, 0 4, 0 0))\tPOLYGON ((0.1 3.9, 9 7, 7 9, 0.1 3.9))";
    let output = pipe(pair.as_bytes(), &format!("replay --op union {FLOATS} {FIRST} -"));
    assert!(output.out.contains("misses an edge by"), "{}{}", output.out, output.err);
    assert!(output.out.contains("The near miss, magnified") && output.out.contains("e-16 by "));
}

#[test]
fn each_feature_is_an_operand_and_those_that_meet_are_paired_first() {
    let feature = |x: f64| {
        let ring = [[x, 0.0], [x + 1.5, 0.0], [x, 1.0], [x, 0.0]];
        json!({"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [ring]}})
    };
    let features = [0.0, 10.0, 20.0, 1.5].map(feature);
    let file = json!({"type": "FeatureCollection", "features": features}).to_string();
    let output =
        pipe(file.as_bytes(), &format!("replay --json --op union {FLOATS} {FIRST} -")).last();
    let touching =
        "MULTIPOLYGON (((0 0, 1.5 0, 0 1, 0 0)))\tMULTIPOLYGON (((1.5 0, 3 0, 1.5 1, 1.5 0)))";
    assert_eq!((&output["cases"], &output["findings"][0]["sent"]), (&json!(2), &json!(touching)));
}

#[test]
fn input_outside_the_domain_is_explained() {
    let bow_tie = b"POLYGON ((0 0, 2.5 2.5, 2.5 0, 0 2.5, 0 0))";
    let output = pipe(bow_tie, &format!("replay --op fill {FLOATS} --exec cat -"));
    assert_eq!(output.status, 2, "{}", output.out);
    assert!(output.err.contains("(1.25, 1.25)") && output.err.contains(":1"), "{}", output.err);
}

#[test]
fn settings_that_keep_to_the_grid_are_refused() {
    for (options, cause) in [
        ("--op area --edges any", "--shape"),
        ("--op area --send pixels --coords f64", "--send pixels"),
        ("--op offset --shape polygon --edges any", "--op offset"),
        ("--op area --shape polygon --edges any --family dense", "--family"),
        ("--op area --shape polygon --edges any --margin 0", "over 0"),
    ] {
        let output = run(&format!("diff --exec cat {options}"));
        assert!(output.status == 2 && output.err.contains(cause), "{options}: {}", output.err);
    }
}

#[test]
fn a_library_that_rounds_to_integers_gets_one_hint_and_is_clean_once_it_is_taken() {
    let rounds =
        format!(r#"--exec "{PROGRAM} answer --op union | sed -uE 's/[.][0-9]+(e-[0-9]+)?//g'""#);
    let diff =
        format!("diff --seed 1 --cases 100 --op union --shape polygon --coords int {rounds}");
    let output = run(&format!("{diff} --max-findings 1"));
    assert_eq!(
        (output.status, output.out.matches("give --margin 2").count()),
        (1, 1),
        "{}",
        output.out
    );
    let output = run(&format!("{diff} --margin 2 --place origin"));
    assert_eq!(output.status, 0, "{}", output.out);
}

#[test]
fn a_library_in_32_bit_floats_gets_one_hint_and_one_that_is_simply_wrong_gets_none() {
    let single = || {
        let in_f32 = |it: Coord| (f64::from(it.x as f32), f64::from(it.y as f32)).into();
        Test::fill(move |polygons: &MultiPolygon| polygons.map_coords(in_f32))
            .edges(Edges::Any)
            .cases(1_000)
    };
    let report = single().coords(Coords::F64).run().to_string();
    assert_eq!(
        (report.matches("Hint").count(), report.matches("give --coords f32").count()),
        (1, 1),
        "{report}"
    );
    single().coords(Coords::F32).assert_correct();

    let output =
        run(&format!("diff --seed 1 --cases 50 --op xor --shape polygon --coords int {FIRST}"));
    assert!(output.status == 1 && !output.out.contains("Hint"), "{}", output.out);
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn a_subject_that_pays_by_the_crossing_is_too_slow_for_two_combs_and_does_not_hang() {
    let comb = |flip: bool| {
        let teeth = (0..=60).rev().map(|x| [x, x % 2 * 60]);
        let points = [[0, -1], [60, -1]].into_iter().chain(teeth);
        let points = points.map(|[x, y]| if flip { [y, x] } else { [x, y] });
        json!([[Vec::from_iter(points)]]).to_string() + "\n"
    };
    let (pair, options) =
        (comb(false) + &comb(true), "--op xor --shape multipolygon --edges any --coords f64");
    let kinds = |wait: &str| {
        let subject = format!("while read -r it; do {wait}; echo skip; done");
        let output = pipe(
            pair.as_bytes(),
            &format!("replay --json --timeout 500ms {options} --exec '{subject}' -"),
        );
        Vec::from_iter(
            output.last()["findings"].as_array().unwrap().iter().map(|it| it["kind"].clone()),
        )
    };
    // Their line has about 1,000 characters, and their edges cross 3,600 times.
    assert_eq!(kinds("sleep $((${#it} * ${#it} * ${#it} / 150000))e-3"), [] as [Value; 0]);
    assert_eq!(kinds("case $it in *60,-1*) sleep 99;; esac"), [json!("hang")]);
}

#[test]
fn exhaust_sends_every_pair_of_triangles() {
    let exhaust = "exhaust --op xor --shape polygon --edges any";
    // Of the 84 triples of 3 by 3 corners, 8 lie on a line.
    let output = run(&format!("{exhaust} --grid 2x2 --exec '{PROGRAM} answer --op xor'"));
    let conclusion = "every pair of triangles of the 2×2 grid, in one spelling each: 5,776 cases";
    assert!(output.status == 0 && output.out.contains(conclusion), "{}{}", output.out, output.err);
    let wrong: Value = run(&format!("{exhaust} --grid 1x1 --json {FIRST}")).last();
    assert_eq!(wrong["subjects"][0]["disagreed"], json!(16));
    assert_eq!(run(&format!("{exhaust} --grid 9x9 {FIRST}")).status, 2);
}
