//! Files in formats that are not read.

use super::pipe;

const SQUARE: &str = "POLYGON ((0 0, 0 1, 1 1, 1 0, 0 0))";
const CLIPPER_PATHS: &str = "0,0, 9,1, 8,8, 1,7\n2,2, 5,3, 3,5\n";

#[test]
fn a_foreign_file_gets_one_error_with_its_format_and_a_way_out() {
    let jts = format!("<case>\n<a>\n{SQUARE}\n</a>\n<b>{SQUARE}</b>\n</case>\n").repeat(40);
    let clipper = format!("CAPTION: 1.\nCLIPTYPE: UNION\nSUBJECTS\n{CLIPPER_PATHS}\n").repeat(40);
    let rows = "0 0 0\n0 3 0\n4 3 0\n4 0 0\n";
    for (text, format, way_out) in [
        (&*format!("<run>\n{jts}</run>"), "JTS's test XML", "copy the WKT"),
        (&format!("<!--\n a licence\n-->\n<run>\n{jts}</run>"), "JTS's test XML", "copy the WKT"),
        (&format!("<shapes>\n{SQUARE}\n</shapes>"), "XML", "export"),
        ("<?xml version=\"1.0\"?>\n<kml>\n0,0,0\n0,3,0\n4,3,0\n</kml>", "KML", "ogr2ogr"),
        ("<gml:Polygon><gml:posList>\n0 0\n0 3\n4 3\n</gml:posList>", "GML", "ogr2ogr"),
        ("<gpx version=\"1.1\">\n<trkpt lat=\"1\" lon=\"2\"/>", "GPX", "ogr2ogr"),
        (&clipper, "Clipper2's tests", "lines of numbers"),
        (
            "{\"type\":\"Topology\",\n\"objects\":{},\n\"arcs\":[[[0,0],[1,0]]]}",
            "TopoJSON",
            "GeoJSON",
        ),
        ("{\"rings\":[[[0,0],[0,1],[1,1],[0,0]]]}", "Esri JSON", "ogr2ogr"),
        ("# a\n3 2 0 0\n1 0 0\n2 4 0\n3 0 3\n3 0\n1 1 2\n2 2 3\n3 3 1\n0", "Triangle", "WKT"),
        ("0 2 0 1\n3 1\n1 1 2 1\n2 2 3 1\n3 3 1 1\n0", "Triangle", "WKT"),
        ("4 2\n1 0 0\n2 4 0\n3 4 4\n4 0 4\n4\n1 1 2", "Triangle", "WKT"),
        ("4 2 0 1\n1 0 0\n2 4 0\n3 4 4\n4 0 4\n4 0\n1 1 2", "Triangle", "WKT"),
        ("999\na\n999\nb\n  0\nSECTION\n  2\nHEADER", "DXF", "ogr2ogr"),
        ("NCOLS 3\nNROWS 1\nCELLSIZE 1\n0 5 5", "Esri ASCII", "PNG"),
        ("{\"asset\":{\"version\":\"2.0\"},\"meshes\":[]}", "glTF", "TIN"),
        ("park\n4\n 0 0\n 0 3\n 4 3\n 4 0\nEND\nEND", "Osmosis", "rows of `x y`"),
        ("# a\no tile\nv 0 0 0\nv 0 3 0\nv 4 3 0\nf 1 2 3", "OBJ", "TIN"),
        (&format!("OFF\n4 1 0\n{rows}4 0 1 2 3"), "OFF", "TIN"),
        (&format!("ply\nformat ascii 1.0\nelement vertex 4\nend_header\n{rows}"), "PLY", "TIN"),
        ("solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0", "STL", "TIN"),
        (&format!("# vtk\na\nASCII\nDATASET POLYDATA\nPOINTS 4 float\n{rows}"), "VTK", "TIN"),
        ("999\nsome editor\n0\nSECTION\n2\nENTITIES", "DXF", "ogr2ogr"),
        ("Version 300\nColumns 1\nid Integer\nData\nRegion 1\n3\n0 0\n0 3\n4 3", "MIF", "ogr2ogr"),
        ("SQLite format 3\0\u{10}\0", "GeoPackage", "ogr2ogr"),
        ("fgb\u{3}fgb\0", "FlatGeobuf", "ogr2ogr"),
        ("\u{1}\u{2}\0\0\0\0\0\0\0", "binary WKB", "hexadecimal"),
    ] {
        for verb in ["check", "convert --to wkt", "draw", "answer --op area"] {
            let output = pipe(text.as_bytes(), &format!("{verb} -"));
            let is_named = output.err.contains(format) && output.err.contains(way_out);
            assert!(is_named && output.err.lines().count() == 1, "{verb} {text}: {}", output.err);
            assert_eq!(output.status, 2);
            assert!(output.out.lines().all(|line| line.starts_with("error ")), "{}", output.out);
        }
    }
    assert_eq!(pipe(clipper.as_bytes(), "draw --format flat -").err.lines().count(), 1);
    let paths = pipe(CLIPPER_PATHS.as_bytes(), "convert --format flat --to wkt -");
    assert_eq!((paths.status, paths.out.lines().count()), (0, 2));
}

#[test]
fn a_title_is_not_taken_for_a_foreign_format() {
    for title in [
        "<untitled>",
        "<running track>",
        "OFF",
        "solid ground",
        "v two",
        "ply",
        "CAPTION: the yard",
        "Tin shed",
    ] {
        let output = pipe(format!("{title}\n0 0\n0 3\n4 3\n4 0\n").as_bytes(), "check -");
        assert_eq!(output.out, "<stdin>:2: valid, area 12\n", "{title}: {}", output.err);
    }
}

#[test]
fn a_format_is_advised_only_if_it_reads_the_file() {
    let ring = "0 0 9 1 8 8 1 7\n";
    for (text, verb, flag, is_advised) in [
        (ring, "convert --to wkt", "--format flat", true),
        (ring, "check", "--format flat", false),
        (&format!("Paths\n{ring}"), "convert --to wkt", "--format flat", false),
        ("0 0 9 1 8 8 1 7 5\n", "convert --to wkt", "--format flat", false),
        ("0 0 0\n3 0 0\n3 2 0\n", "convert --to words", "--format fc", true),
        ("0 0 7\n3 0 7\n3 2 7\n", "convert --to words", "--format fc", false),
    ] {
        let refusal = pipe(text.as_bytes(), &format!("{verb} -"));
        assert_eq!(
            (refusal.status, refusal.err.contains(flag)),
            (2, is_advised),
            "{}",
            refusal.err
        );
        let advised = pipe(text.as_bytes(), &format!("{verb} {flag} -"));
        assert_eq!(advised.status == 0, is_advised, "{text}: {}", advised.err);
    }
}

#[test]
fn errors_and_warnings_about_the_input_do_not_flood_the_terminal() {
    for (good, bad, verb) in [
        ("rdlu", "some prose", "check"),
        (SQUARE, "POLYGON ((0 0,))", "convert --to wkt"),
        (SQUARE, "POLYGON ((0 0,))", "answer --op area"),
        ("[[0,0],[0,1],[1,1],[1,0]]", r#"{"type":"Feature","geometry":null}"#, "check"),
    ] {
        let text = format!("{good}\n{}{good}\n", format!("{bad}\n").repeat(500));
        let output = pipe(text.as_bytes(), &format!("{verb} -"));
        assert_eq!(output.err.lines().count(), 51, "{verb}");
        assert!(output.err.ends_with("are not shown\n"), "{}", output.err);
        assert_eq!(output.out.lines().filter(|line| !line.starts_with("error ")).count(), 2);
    }
}
