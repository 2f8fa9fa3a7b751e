//! Wrong answers that must not pass, right ones that must not be accused, and runs that show too little.

use super::mock_library::{DROPS_HOLES, Library, SOUND};
use super::questions::grade;
use super::{GRID, PROGRAM, pipe, run};

const SQUARE: &str = "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0))";
const BESIDE: &str = "POLYGON ((8 0, 16 0, 16 8, 8 8, 8 0))";
const FRAME: &str = "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (1 1, 1 7, 7 7, 7 1, 1 1))";

#[test]
fn a_ring_that_its_format_must_close_is_invalid_if_it_is_open() {
    let ring = "[[0,0],[8,0],[8,8],[0,8]]";
    let geojson = format!(r#"{{"type":"Polygon","coordinates":[{ring}]}}"#);
    let on_grid = format!("fill --shape polygon {GRID} --returns ogc");
    for (options, after_tab) in [
        ("fill --shape polygon --returns ogc", ""),
        (&on_grid, ""),
        ("repair", ""),
        ("hull --returns ogc", ""),
        ("buffer --returns ogc", "\t0"),
        ("simplify --returns ogc", "\t0.5"),
        ("clip --returns ogc", "\t[-1,-1,9,9]"),
    ] {
        let case = format!("{SQUARE}{after_tab}");
        for (answer, kind) in [
            ("POLYGON ((0 0, 8 0, 8 8, 0 8))", "invalid-output"),
            (&geojson, "invalid-output"),
            ("POLYGON ((0 0, 8 0, 8 8, 0 8, 0.0 0e0))", "right"),
            (ring, "right"),
        ] {
            assert_eq!(grade(options, &case, answer), kind, "{answer} as {options}");
        }
    }
    assert_eq!(grade("fill --shape polygon", SQUARE, &geojson), "right");
}

#[test]
fn lines_and_points_in_an_answer_must_be_near_the_right_region() {
    let (pair, with) = (format!("{SQUARE}\t{BESIDE}"), |a: &str, b: &str| {
        format!("GEOMETRYCOLLECTION ({a}, {b})")
    });
    let (far, across) = ("LINESTRING (1e9 1e9, 2e9 3e9)", "LINESTRING (1 1, 7 7)");
    let ring = r#"{"type":"LinearRing","coordinates":[[0,0],[8,0],[8,8],[0,8],[0,0]]}"#;
    let among_many = |point: &str| format!("MULTIPOINT (0.5 4, {point}{})", ", 0.5 4".repeat(999));
    let triangles = "MULTIPOLYGON (((0 0, 8 0, 8 8, 0 0)), ((0 0, 8 8, 0 8, 0 0)))";
    let on_grid = |op: &str| format!("{op} --shape polygon {GRID}");
    let any = |op: &str| format!("{op} --shape polygon");
    for (options, case, answer, is_right) in [
        (any("intersection"), pair.clone(), "LINESTRING (8 0, 8 8)".to_owned(), true),
        (any("intersection"), pair.clone(), "MULTIPOINT (8 0, 8.000001 3)".to_owned(), true),
        (any("fill"), SQUARE.to_owned(), ring.to_owned(), true),
        (any("intersection"), pair.clone(), far.to_owned(), false),
        (any("intersection"), pair.clone(), "POINT (4 4)".to_owned(), false),
        // It lies on an edge that was sent, but far from the other operand.
        (any("intersection"), pair.clone(), "LINESTRING (0 0, 0 8)".to_owned(), false),
        (any("intersection"), pair.clone(), "POINT (0 4)".to_owned(), false),
        (any("intersection --returns ogc"), pair.clone(), far.to_owned(), false),
        (any("difference"), pair.clone(), with(SQUARE, "POINT (4 4)"), true),
        (any("difference"), pair.clone(), with(SQUARE, "POINT (16 4)"), false),
        (on_grid("intersection"), pair.clone(), "LINESTRING (8 0, 8 8)".to_owned(), true),
        (on_grid("intersection"), pair.clone(), far.to_owned(), false),
        (on_grid("fill --returns ogc"), FRAME.to_owned(), with(FRAME, across), false),
        (on_grid("offset"), format!("{SQUARE}\t-9"), "POINT (4 4)".to_owned(), false),
        (
            on_grid("fill"),
            SQUARE.to_owned(),
            with(SQUARE, "POLYGON ((90 90, 99 90, 90 90))"),
            false,
        ),
        (on_grid("fill"), SQUARE.to_owned(), SQUARE.replace("8 0,", "8 0, 90 0, 8 0,"), false),
        (
            on_grid("offset"),
            format!("{SQUARE}\t-9"),
            "POLYGON ((9 0, 90 0, 9 0))".to_owned(),
            false,
        ),
        (any("fill"), FRAME.to_owned(), with(FRAME, &among_many("4 4")), false),
        (any("fill"), FRAME.to_owned(), with(FRAME, &among_many("0.5 0.5")), true),
        // Both ends are on the region.
        (any("fill"), FRAME.to_owned(), with(FRAME, across), false),
        (any("triangulate"), SQUARE.to_owned(), with(triangles, far), false),
        (any("clip"), format!("{SQUARE}\t[8,0,9,9]"), "LINESTRING (8 0, 8 8)".to_owned(), true),
        (any("clip"), format!("{SQUARE}\t[9,0,10,9]"), far.to_owned(), false),
        (any("buffer"), format!("{SQUARE}\t-4"), "POINT (4 4)".to_owned(), true),
        (any("buffer"), format!("{SQUARE}\t-9"), "POINT (4 4)".to_owned(), false),
        (any("buffer"), format!("{SQUARE}\t0"), with(SQUARE, far), false),
        (any("hull"), SQUARE.to_owned(), with(SQUARE, far), false),
        (any("simplify"), format!("{FRAME}\t0.5"), with(FRAME, across), false),
        (any("repair"), SQUARE.to_owned(), with(SQUARE, far), false),
        (
            any("repair"),
            "POLYGON ((0 0, 8 0, 4 0, 0 0))".to_owned(),
            "LINESTRING (0 0, 8 0)".to_owned(),
            true,
        ),
        (
            any("repair"),
            "POLYGON ((0 0, 8 0, 4 0, 0 0))".to_owned(),
            "LINESTRING (0 0, 8 1)".to_owned(),
            false,
        ),
    ] {
        let kind = grade(&options, &case, &answer);
        assert!(
            kind != "unreadable" && (kind == "right") == is_right,
            "{answer} as {options}: {kind}"
        );
    }
}

#[test]
fn a_simplified_line_or_point_comes_back_no_more_often_than_it_was_sent() {
    let [bent, straight, other] = ["(0 0, 4 1, 8 0)", "(0 0, 8 0)", "(0 5, 8 5)"];
    let lines = |parts: &[&str]| format!("MULTILINESTRING ({})", parts.join(", "));
    for (sent, answer, kind) in [
        (lines(&[bent]), lines(&[straight, straight]), "wrong-line"),
        (lines(&[bent, other]), lines(&[other, straight, bent]), "wrong-line"),
        (lines(&[bent, other, other]), lines(&[other, straight, straight]), "wrong-line"),
        (lines(&[bent, bent]), lines(&[straight, straight]), "right"),
        // The straight line fits both, and must leave the bent one to its only partner.
        (lines(&[bent, straight, other]), lines(&[straight, other, bent]), "right"),
        ("POINT (1 2)".to_owned(), "MULTIPOINT (1 2, 1 2)".to_owned(), "wrong-line"),
    ] {
        assert_eq!(grade("simplify", &format!("{sent}\t2"), &answer), kind, "{answer} of {sent}");
    }
}

#[test]
fn numbers_may_be_printed_as_32_bit_floats_if_those_are_sent() {
    // The hole touches the shell exactly. Read as doubles, the shortest digits put it across the shell.
    let [x, y] = [0.1_f32, 0.3];
    let numbers = [4.0 * x, 4.0 * y, x, y];
    let polygon = |[right, top, x, y]: [String; 4]| {
        format!("POLYGON ((0 0, {right} {top}, -1 1, 0 0), ({x} {y}, -0.25 0.5, 0 0.5, {x} {y}))")
    };
    let exact = polygon(numbers.map(|it| f64::from(it).to_string()));
    let options = |coords: &str| format!("fill --shape polygon --returns ogc --coords {coords}");
    let mut accused_as_doubles = 0;
    for digits in [7, 8, 12] {
        let printed = polygon(numbers.map(|it| format!("{it:.digits$e}")));
        assert_eq!(grade(&options("f32"), &exact, &printed), "right", "{printed}");
        accused_as_doubles += usize::from(grade(&options("f64"), &exact, &printed) != "right");
    }
    assert!(accused_as_doubles > 0);
    let mut moved = numbers.map(|it| it.to_string());
    moved[2] = x.next_up().to_string();
    assert_eq!(grade(&options("f32"), &exact, &polygon(moved)), "invalid-output");
}

#[test]
fn a_long_line_is_a_flood_only_if_no_right_answer_is_that_long() {
    let padded = format!(
        "{PROGRAM} answer --op fill | perl -pe \"BEGIN {{ \\$| = 1 }} s/ /q( ) x 70e6/e if /7777/\""
    );
    let kind = |vertices: u32| {
        let coast = String::from_iter((1..vertices).map(|x| format!("{x} {}, ", x % 2)));
        let case = format!("POLYGON ((0 0, {coast}0 7777, 0 0))");
        let arguments = format!(
            "replay - --json --jobs 1 --op fill --shape polygon --send wkt --timeout 1m --exec '{padded}'"
        );
        let summary = pipe(case.as_bytes(), &arguments).last();
        (
            summary["findings"][0]["kind"].as_str().map(str::to_owned),
            summary["subjects"][0]["agreed"].clone(),
        )
    };
    assert_eq!(kind(3), (Some("flood".to_owned()), 0.into()));
    assert_eq!(kind(301), (None, 1.into()));
}

#[test]
fn a_missing_argument_is_tried_at_several_values_and_pointed_out() {
    for (op, name, value) in [
        ("simplify", "tolerance", "1"),
        ("buffer", "distance", "1"),
        ("offset", "distance", "1"),
        ("clip", "box", "[1,1,2,2]"),
        ("locate", "points to locate", "[[1,1]]"),
    ] {
        let replay = |case: &str| {
            let subject =
                format!("--exec '{PROGRAM} answer --op {op}' --op {op} --shape polygon --send wkt");
            run(&format!("replay --json {subject} -e '{case}'")).last()
        };
        let lacking = replay(FRAME);
        let warning = lacking["warnings"][0].as_str().unwrap();
        assert!(warning.starts_with(&format!("-e:1 has no {name},")), "{warning}");
        assert!(lacking["cases"].as_u64() > Some(1) || op == "locate", "{lacking}");
        let whole = replay(&format!("{FRAME}\t{value}"));
        assert_eq!(
            (&whole["cases"], whole["warnings"].as_array().unwrap().len()),
            (&1.into(), 0),
            "{op}"
        );
    }
}

#[test]
fn a_subject_that_skips_over_nine_tenths_is_tested_too_little() {
    let status = |answered: usize, options: &str| {
        let words =
            String::from_iter((0..100).map(|it| if it < answered { "rl\n" } else { "ud\n" }));
        let subject = "while read -r w; do [ $w = ud ] && echo skip || echo 1; done";
        pipe(words.as_bytes(), &format!("replay - --exec '{subject}' {options}")).status
    };
    assert_eq!([status(9, ""), status(10, "")], [2, 0]);
    assert_eq!([status(9, "--min-cases 9"), status(10, "--min-cases 11")], [0, 2]);

    let subject = "while read -r w; do [ ${#w} -gt 4 ] && echo skip || echo $w | PROGRAM answer --op valid; done";
    let diff = format!(
        "diff --json --seed 1 --cases 400 --exec '{}'",
        subject.replace("PROGRAM", PROGRAM)
    );
    let shards = [1, 2].map(|part| run(&format!("{diff} --shard {part}/2")).out).concat();
    let merged = pipe(shards.as_bytes(), "merge -");
    assert!(
        merged.status == 2 && merged.err.contains("it skipped"),
        "{}{}",
        merged.out,
        merged.err
    );
}

#[test]
fn a_baseline_that_is_the_library_itself_is_refused() {
    let library = Library::new("'area'", DROPS_HOLES);
    let refused = |output: super::Output| {
        assert!(
            output.status == 2 && output.err.contains("would pass as an old one"),
            "{}{}",
            output.out,
            output.err
        );
    };
    std::os::unix::fs::symlink(library.path(), library.path().join("link")).unwrap();
    refused(library.test("--baseline-dir ."));
    refused(library.test("--baseline-dir link"));
    refused(library.run("diff --subject-list contourfuzz.toml --baseline 'sh  adapter.sh'"));
    refused(library.run("diff --subject-list contourfuzz.toml --baseline 'sh ./adapter.sh'"));

    std::fs::create_dir(library.path().join("old")).unwrap();
    library.write("old/bug", SOUND);
    library.write("old/adapter.sh", &library.read("adapter.sh"));
    assert_eq!(library.test("--baseline-dir old").status, 1);
    let (list, folder) = (library.read("contourfuzz.toml"), library.path().display());
    for exec in [
        format!("sh {folder}/adapter.sh"),
        format!("cd {folder}; sh adapter.sh"),
        format!("LIB={folder} sh adapter.sh"),
    ] {
        library.write("contourfuzz.toml", &list.replace("sh adapter.sh", &exec));
        refused(library.test("--baseline-dir old"));
    }
}

#[test]
fn a_finding_is_called_fixed_only_if_it_passes_under_its_own_settings() {
    let library = Library::new("'fill'", SOUND);
    // The right region, with a spike.
    library.write(
        "fill",
        r"exec perl -pe 'BEGIN { $| = 1 } s/\(\(([^,]*), ([^,]*),/(($1, $2, $1, $2,/'",
    );
    assert_eq!(library.test("--returns ogc").status, 1);
    let lenient = library.test("");
    assert!(lenient.status == 0 && !lenient.out.contains("Fixed"), "{}", lenient.out);
    assert!(
        lenient
            .out
            .contains("still fails under the settings that it was found with (--returns ogc)")
    );

    // Nor does a flag make a known entry outdated.
    library.edit_list(|list| list + "returns = 'ogc'\n");
    assert_eq!(library.run("accept").status, 0);
    let lenient = library.test("--returns any");
    assert!(lenient.status == 0 && !lenient.out.contains("Out of date"), "{}", lenient.out);

    std::fs::remove_file(library.path().join("fill")).unwrap();
    assert!(library.test("--returns any").out.contains("Fixed: "));
}

#[test]
fn a_finding_is_called_fixed_although_the_adapter_now_takes_another_form() {
    let library = Library::new("'area'", DROPS_HOLES);
    assert_eq!(library.test("").status, 1);
    library.write("bug", "exit 3 if /POLYGON/");
    library.edit_list(|list| list.replace("'wkt'", "'points'"));
    let output = library.test("");
    assert!(output.out.contains("Fixed: ") && !output.out.contains("Warning"), "{}", output.out);
}
