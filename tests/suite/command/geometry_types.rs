//! The types of WKT, WKB and GeoJSON, and their empty forms, in files and in answers.

use super::{Output, pipe, run};

const TRIANGLE: &str = "POLYGON ((0 0, 4 0, 0 4.5, 0 0))\n";
const FACES: &str = "(((0 0, 4 0, 0 4.5, 0 0)), ((4 0, 4 4.5, 0 4.5, 4 0)))";

/// WKB in little-endian order: a type and counts, and then doubles.
fn wkb(integers: &[u32], doubles: &[f64]) -> String {
    let integers = integers.iter().flat_map(|it| it.to_le_bytes());
    let bytes = integers.chain(doubles.iter().flat_map(|it| it.to_le_bytes()));
    bytes.fold("01".to_owned(), |text, byte| format!("{text}{byte:02X}"))
}

fn converted(text: &str) -> String {
    let output = pipe(text.as_bytes(), "convert --to wkt -");
    assert_eq!((output.status, output.err.as_str()), (0, ""), "{text}");
    output.out
}

/// The replay of one case, to which the subject always gives this answer.
#[cfg(unix)]
fn replay(op: &str, case: &str, answer: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("answer"), format!("{answer}\n")).unwrap();
    let subject = "--exec 'while read -r line; do cat answer; done' --jobs 1";
    let cases = "--shape polygon --edges any --coords f64 --send wkt";
    super::run_in(folder.path(), &format!("replay - --op {op} {cases} {subject}"), case.as_bytes())
}

fn empty_geometries() -> Vec<String> {
    let types = "POINT LINESTRING POLYGON MULTIPOINT MULTILINESTRING MULTIPOLYGON \
        GEOMETRYCOLLECTION TRIANGLE TIN POLYHEDRALSURFACE CURVEPOLYGON MULTISURFACE CIRCULARSTRING";
    let tagged = |kind| ["", " Z", " M", " ZM", "M"].map(|tag| format!("{kind}{tag} EMPTY"));
    let mut texts = Vec::from_iter(types.split_whitespace().flat_map(tagged));
    for kind in ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"]
    {
        texts.push(format!(r#"{{"type":"{kind}","coordinates":[]}}"#));
    }
    for number in [2, 3, 4, 5, 6, 7, 12, 15, 1_016, 1_017, 1_003, 3_006, 0x8000_0003] {
        texts.push(wkb(&[number, 0], &[]));
    }
    let point = wkb(&[1], &[f64::NAN; 2]);
    texts.extend([wkb(&[4, 1], &[]) + &point, point, wkb(&[1_001], &[f64::NAN; 3])]);
    texts.extend([wkb(&[3, 1, 0], &[]), wkb(&[6, 1], &[]) + &wkb(&[3, 0], &[])]);
    let others = [
        "000000000300000000",
        "000000000600000001000000000300000000",
        "SRID=4326;point empty",
        "POINT (NaN NaN)",
        "POINT Z (nan nan nan)",
        "POLYGON (EMPTY)",
        "POLYGON(())",
        "MULTIPOLYGON()",
        "MULTIPOINT (EMPTY, EMPTY)",
        "MULTIPOINT Z (EMPTY)",
        "MULTILINESTRING (EMPTY, EMPTY)",
        "MULTIPOLYGON (EMPTY, (EMPTY))",
        "GEOMETRYCOLLECTION (POINT EMPTY, GEOMETRYCOLLECTION (POLYGON Z EMPTY))",
        r#"{"type":"Polygon","coordinates":[[]]}"#,
        r#"{"type":"Polygon","coordinates":null}"#,
        r#"{"type":"Point","coordinates":[NaN,NaN]}"#,
        r#"{"type":"MultiPoint","coordinates":[[],[]]}"#,
        r#"{"type":"MultiPolygon","coordinates":[[],[[]]]}"#,
        r#"{"type":"GeometryCollection","geometries":[]}"#,
        r#"{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[]}]}"#,
        r#"{"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[]}}"#,
    ];
    texts.extend(others.map(str::to_owned));
    texts
}

#[test]
fn every_empty_geometry_in_a_file_is_empty() {
    for text in empty_geometries() {
        assert_eq!(converted(&text), "MULTIPOLYGON EMPTY\n", "{text}");
        assert_eq!(run(&format!("check -e '{text}'")).out, "-e:1: valid, area 0\n", "{text}");
        let cell = text.replace('"', "\"\"");
        if !text.starts_with('{') {
            assert_eq!(converted(&format!("id,shape\n1,\"{cell}\"")), "MULTIPOLYGON EMPTY\n");
        }
    }
    let drawn = run("draw -e 'POINT EMPTY'");
    assert!(drawn.status == 0 && drawn.out.starts_with("-e:1: 0 points"), "{}", drawn.err);
    assert_eq!(run("draw --svg -e 'POINT EMPTY'").status, 0);
}

#[cfg(unix)]
#[test]
fn every_empty_geometry_in_an_answer_is_the_empty_region() {
    let apart = format!("{}\tPOLYGON ((5 5, 6 5, 5 6.5, 5 5))", TRIANGLE.trim());
    for answer in empty_geometries() {
        let output = replay("intersection", &apart, &answer);
        assert_eq!(output.status, 0, "{answer}: {}{}", output.out, output.err);
    }
    assert_eq!(replay("union", &apart, "POINT (NaN NaN)").status, 1);
}

#[test]
fn empty_members_and_heights_of_any_value_are_dropped() {
    let nan = f64::NAN;
    let ring = [0.0, 0.0, nan, 4.0, 0.0, 1.0, 0.0, 4.5, nan, 0.0, 0.0, nan];
    for text in [
        "MULTIPOLYGON (EMPTY, ((0 0, 4 0, 0 4.5, 0 0), EMPTY))",
        "GEOMETRYCOLLECTION (LINESTRING EMPTY, POLYGON ((0 0, 4 0, 0 4.5, 0 0)), POINT EMPTY)",
        "POLYGON Z ((0 0 NaN, 4 0 1, 0 4.5 nan, 0 0 NaN))",
        "POLYGON ((0 0 NaN, 4 0 -nan, 0 4.5 inf, 0 0 NaN))",
        "POLYGON ZM ((0 0 1 NaN, 4 0 1 NaN, 0 4.5 1 NaN, 0 0 1 NaN))",
        "GEOMETRYCOLLECTION Z (POINT Z EMPTY, POLYGON ((0 0, 4 0, 0 4.5, 0 0)))",
        r#"{"type":"Polygon","coordinates":[[[0,0,null],[4,0,1],[0,4.5],[0,0,null]]]}"#,
        r#"{"type":"Polygon","coordinates":[[[0,0,NaN],[4,0,1],[0,4.5,NaN],[0,0,NaN]]]}"#,
        "[[0, 0, NaN], [4, 0, 1], [0, 4.5, NaN]]",
        "TRIANGLE ((0 0, 4 0, 0 4.5, 0 0))",
        "a: TriangleZ((0 0 1,4 0 1,0 4.5 1,0 0 1))",
        &wkb(&[1_017, 1, 4], &ring),
    ] {
        assert_eq!(converted(text), TRIANGLE, "{text}");
        #[cfg(unix)]
        assert!(text.starts_with("a: ") || replay("fill", TRIANGLE, text).status == 0, "{text}");
    }
}

#[test]
fn a_surface_is_read_as_its_faces() {
    let rings =
        [[0.0, 0.0, 4.0, 0.0, 0.0, 4.5, 0.0, 0.0], [4.0, 0.0, 4.0, 4.5, 0.0, 4.5, 4.0, 0.0]];
    let binary = |owner: u32, member: u32| {
        wkb(&[owner, 2], &[]) + &rings.map(|ring| wkb(&[member, 1, 4], &ring)).concat()
    };
    let faces = format!("{TRIANGLE}POLYGON ((4 0, 4 4.5, 0 4.5, 4 0))\n");
    for text in
        [format!("TIN {FACES}"), format!("POLYHEDRALSURFACE{FACES}"), binary(16, 17), binary(15, 3)]
    {
        assert_eq!(converted(&text), faces, "{text}");
        assert_eq!(converted(&format!("id,geom\n1,\"{text}\"")), faces, "{text}");
        #[cfg(unix)]
        for (top, status) in [(4.5, 0), (5.5, 1)] {
            let case = format!("POLYGON ((0 0, 4 0, 4 {top}, 0 {top}, 0 0))");
            assert_eq!(replay("triangulate", &case, &text).status, status, "{text}");
        }
    }
}

#[test]
fn no_type_is_taken_for_another_and_a_nan_is_no_coordinate() {
    let list = "[[0,0],[4,0],[0,4.5]]";
    for (text, cause) in [
        (format!("MULTIPOLYGN {FACES}"), "found \"MULTIPOLYGN\""),
        (format!("MultiPatch Z {FACES}"), "found \"MultiPatch\""),
        (format!("POLYGONS {FACES}"), "found \"POLYGONS\""),
        (format!("shape = POLYSURFACE{FACES}"), "found \"POLYSURFACE\""),
        (format!("[POLYGON {FACES}]"), "1:"),
        ("POLYLINE (0 0, 4 0, 0 4.5)".to_owned(), "found \"POLYLINE\""),
        ("BOX(0 0,4 3)".to_owned(), "found \"BOX\""),
        (format!(r#"{{"type":"Ring","coordinates":{list}}}"#), "there is no type \"Ring\""),
        (format!(r#"{{"type":"Polygon","coordinates":{list}}}"#), "lists that are 3 deep"),
        (r#"{"type":"Polygon"}"#.to_owned(), "needs `coordinates`"),
        (wkb(&[16, 1], &[]) + &wkb(&[6, 0], &[]), "a TIN holds a MULTIPOLYGON"),
        (wkb(&[1], &[1.0, f64::NAN]), "a coordinate is NaN"),
        ("POINT (1 NaN)".to_owned(), ":1:8: bad WKT: the vertex (1, NaN)"),
        ("LINESTRING (0 0, NaN NaN)".to_owned(), ":1:18: bad WKT: the vertex (NaN, NaN)"),
        ("POLYGON (EMPTY, (0 0, 4 0, 0 4, 0 0))".to_owned(), "a hole, and an empty shell"),
        ("POLYGON ((0 0, 4 0 0 4, 0 0))".to_owned(), ":1:16: bad WKT: this vertex has 4 numbers"),
        ("POLYGON ((0 0, 4 0, 0 4, 0 0,))".to_owned(), ":1:30: bad WKT: expected a number"),
    ] {
        let output = pipe(text.as_bytes(), "convert --to wkt -");
        assert_eq!((output.status, output.out.as_str()), (2, ""), "{text}");
        assert!(output.err.contains(cause), "{text}: {}", output.err);
    }
    let mixed = format!("{list}\nLINESTRING (0 0, 4 0, 0 4.5)");
    assert_eq!(converted(&mixed), format!("{TRIANGLE}LINESTRING (0 0, 4 0, 0 4.5)\n"));
}
