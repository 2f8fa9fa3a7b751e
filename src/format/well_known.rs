//! WKT as other programs print it: its keywords, heights with no `Z`, and where a geometry ends.

use wkt::Wkt;

use super::wkb;

const KEYWORDS: [&str; 8] = [
    "POLYGON",
    "MULTIPOLYGON",
    "LINESTRING",
    "LINEARRING",
    "MULTILINESTRING",
    "POINT",
    "MULTIPOINT",
    "GEOMETRYCOLLECTION",
];

/// Types of SQL/MM that may have arcs. Their points are not the ends of straight edges.
const CURVES: [&str; 5] =
    ["CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON", "MULTICURVE", "MULTISURFACE"];

const LONGEST_LABEL: usize = 80;

fn strip<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    text.get(..word.len())
        .filter(|start| start.eq_ignore_ascii_case(word))
        .map(|_| text[word.len()..].trim_start())
}

/// What follows the WKT keyword that a line starts with.
pub(super) fn after_keyword(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let line = strip(line, "SRID=")
        .and_then(|rest| rest.split_once(';'))
        .map_or(line, |(_, rest)| rest.trim_start());
    let rest = KEYWORDS.iter().chain(&CURVES).find_map(|keyword| strip(line, keyword))?;
    Some(after_axes(rest))
}

fn after_axes(text: &str) -> &str {
    ["ZM", "Z", "M"].iter().find_map(|axes| strip(text, axes)).unwrap_or(text)
}

/// An error names a curve that stands anywhere in the text.
pub(super) fn refuse_curves(text: &str) -> Result<(), String> {
    let starts = memchr::memchr2_iter(b'C', b'c', text.as_bytes()).chain(memchr::memchr2_iter(
        b'M',
        b'm',
        text.as_bytes(),
    ));
    let is_at = |at: usize, curve: &str| {
        strip(&text[at..], curve).is_some_and(|rest| after_axes(rest).starts_with('('))
    };
    for at in starts {
        if let Some(curve) = CURVES.iter().find(|curve| is_at(at, curve)) {
            return Err(format!(
                "a {curve} may have curves, and only straight edges are read: turn the curves into edges first, as PostGIS's ST_CurveToLine does"
            ));
        }
    }
    Ok(())
}

pub(super) fn is_collection(text: &str) -> bool {
    strip(text.trim_start(), "GEOMETRYC").is_some()
}

/// What follows the first number, after a keyword and a bracket.
fn after_first_number(text: &str) -> Option<&str> {
    let inside = after_keyword(text)?.strip_prefix('(')?;
    let number = &inside[inside.find(|c: char| c.is_ascii_digit())?..];
    Some(number.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "+-.".contains(c)))
}

/// Whether it starts as WKT or WKB does, and as no name or title would.
pub(super) fn starts_geometry(text: &str) -> bool {
    let has_second_number = |rest: &str| {
        rest.starts_with(char::is_whitespace)
            && rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
    };
    let is_empty = |rest: &str| strip(rest.trim_start_matches(['(', ' ']), "EMPTY").is_some();
    after_keyword(text).is_some_and(is_empty)
        || after_first_number(text).is_some_and(has_second_number)
        || wkb::keyword(text).is_some()
}

/// The WKT in a line such as `A: POLYGON …` or `a = loads("POLYGON …")`, in its own columns.
pub(super) fn without_label(line: &str) -> Option<String> {
    line.chars().take(LONGEST_LABEL).find(|c| [':', '='].contains(c))?;
    let is_label = |label: &str| {
        label.contains([':', '=']) && !label.contains(['\t', ',', ';', '|', '#', '{'])
    };
    let mut starts = line.char_indices().take(LONGEST_LABEL).map(|(at, _)| line.split_at(at));
    let (label, rest) = starts.find(|(_, rest)| !rest.starts_with(' ') && starts_geometry(rest))?;
    let wkt = match label.chars().next_back().filter(|_| is_label(label))? {
        quote @ ('"' | '\'') => rest.split(quote).next()?,
        _ => rest,
    };
    Some(" ".repeat(label.chars().count()) + wkt)
}

/// Whether it is source code such as `Polygon([(0, 0), …])`, which starts as WKT does.
pub(super) fn is_call(text: &str) -> bool {
    let inside = after_keyword(text).and_then(|rest| rest.strip_prefix('('));
    inside.is_some_and(|inside| inside.trim_start().starts_with('['))
        || after_first_number(text).is_some_and(|rest| rest.starts_with(','))
}

/// Where text follows the geometry. The library stops at its end, whatever comes then.
pub(super) fn junk(text: &str) -> Option<usize> {
    let rest = after_keyword(text)?;
    let rest = strip(rest, "EMPTY").or_else(|| {
        let mut depth = 0;
        let closes = |&at: &usize| {
            depth += if rest.as_bytes()[at] == b'(' { 1 } else { -1 };
            depth == 0
        };
        let end = memchr::memchr2_iter(b'(', b')', rest.as_bytes()).find(closes)?;
        Some(rest[end + 1..].trim_start())
    })?;
    (!rest.is_empty()).then(|| text.len() - rest.len())
}

/// Of a text whose numbers are indices.
pub(super) fn parse(text: &str) -> Result<Wkt<i64>, String> {
    let parsed = text.parse().or_else(|error| with_axes_named(text).parse().map_err(|_| error));
    parsed.map_err(|error| format!("bad WKT: {error}"))
}

/// With `Z` or `ZM` after each bare keyword, if the first vertex has three or four numbers.
fn with_axes_named(text: &str) -> String {
    let vertex = text
        .split(['(', ')', ','])
        .find(|it| it.trim_start().starts_with(|c: char| c.is_ascii_digit()));
    let axes = match vertex.map(|vertex| vertex.split_whitespace().count()) {
        Some(3) => " Z",
        Some(4) => " ZM",
        _ => return String::new(),
    };
    let mut named = String::with_capacity(text.len());
    for piece in text.split_inclusive('(') {
        let before = piece.strip_suffix('(').unwrap_or(piece);
        let word = before.trim_end().rsplit([',', ' ', '\n', '\t']).next().unwrap_or("");
        let is_bare = KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(word));
        named.extend([before, if is_bare { axes } else { "" }, &piece[before.len()..]]);
    }
    named
}
