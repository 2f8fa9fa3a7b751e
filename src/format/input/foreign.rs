//! Recognising what is not read, so as to refuse it in one line that says what to do.

use crate::format::decimal::Decimal;

const TO_WKT: &str = "convert it to WKT or GeoJSON, as ogr2ogr does";
const TO_TEXT: &str = "print it in hexadecimal, or as WKT";
const TO_PNG: &str = "save the mask as PNG or PBM";

/// The bytes that a file starts with, what it then is, and what to do.
const SIGNATURES: [(&[u8], &str, &str); 12] = [
    (b"\xff\xd8\xff", "a JPEG image", TO_PNG),
    (b"GIF8", "a GIF image", TO_PNG),
    (b"II*\0", "a TIFF image", TO_PNG),
    (b"MM\0*", "a TIFF image", TO_PNG),
    (b"\x93NUM", "a NumPy file", "write its tolist() as JSON"),
    (b"%PDF", "a PDF document", "export the polygons as WKT"),
    (b"%SEM", "an OASIS layout", "save it as GDSII, as KLayout's strm2gds does"),
    (b"\0\0\x27\x0a", "a shapefile", TO_WKT),
    (b"\x01\x03\0\0", "binary WKB", TO_TEXT),
    (b"\x01\x06\0\0", "binary WKB", TO_TEXT),
    (b"\x1f\x8b", "compressed", "unpack it first"),
    (b"PK\x03\x04", "compressed", "unpack it first"),
];

pub(super) fn by_signature(start: &[u8]) -> Option<String> {
    let (_, name, advice) = SIGNATURES.iter().find(|(bytes, ..)| start.starts_with(bytes))?;
    Some(format!("this file is {name}: {advice}"))
}

/// What no title of a vertex list could be taken for.
pub(super) fn by_first_line(line: &str) -> Option<String> {
    let line = line.trim_start();
    if line.starts_with("SQLite format 3\0") {
        return Some(format!("this file is a GeoPackage or another database: {TO_WKT}"));
    }
    let is_markup = ["<?xml", "<svg", "<!"].iter().any(|start| line.starts_with(start));
    if is_markup { by_lines(&[line]) } else { binary(&[line], 4) }
}

pub(super) fn binary(lines: &[&str], least_controls: usize) -> Option<String> {
    let bytes = || lines.iter().flat_map(|line| line.bytes().take(4096));
    let is_control = |byte: &u8| *byte < 0x20 && !b"\t\n\x0b\x0c\x1a\x1b\x1e".contains(byte);
    let controls = bytes().filter(is_control).count();
    // A tenth of random bytes are control characters.
    (controls >= least_controls && controls * 25 > bytes().count()).then(|| {
        "this looks like binary data, and of that only GDSII, PNG and PBM are read".to_owned()
    })
}

/// For an input whose first lines are in no format that is read.
pub(super) fn by_lines(lines: &[&str]) -> Option<String> {
    let first = lines.first()?.trim();
    let second = lines.get(1).map_or("", |line| line.trim());
    let is_path_data = first.strip_prefix(['M', 'm']).is_some_and(|rest| {
        rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-')
    });
    let (name, advice) = match first {
        _ if first.starts_with('<') && !first.contains("((") => {
            ("SVG or other XML", "export its polygons as WKT, GeoJSON or rows of `x y`")
        }
        _ if is_path_data => ("the data of an SVG path", "write its corners as rows of `x y`"),
        _ if lines.len() >= 8 && lines.iter().all(|line| Decimal::parse(line.trim()).is_some()) => {
            ("a flat list with one number a line", "write it as rows of `x y`")
        }
        "0" if second == "SECTION" => ("a DXF drawing", TO_WKT),
        _ => return None,
    };
    Some(format!("this looks like {name}, which is not read: {advice}"))
}
