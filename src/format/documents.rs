//! WKT and JSON texts, one after another, each on one line or several.

use std::io;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::geometry::Geometry;
use super::input::lines::{Lines, content, is_blank};
use super::record::{Piece, Place, Record, word_of};
use crate::limits;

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
    let rest = KEYWORDS.iter().find_map(|keyword| strip(line, keyword))?;
    Some(["ZM", "Z", "M"].iter().find_map(|axes| strip(rest, axes)).unwrap_or(rest))
}

/// The contours of the next text. Empty at the end of the input.
pub(super) fn next(
    lines: &mut Lines,
    input: &Place,
    is_json: bool,
    keeps_rings: bool,
) -> io::Result<Option<Vec<Piece>>> {
    let Some((first, text)) = gather(lines, is_json)? else { return Ok(None) };
    let place = input.at(first);
    if is_json && text.trim_start().starts_with('{') {
        match serde_json::from_str(&text) {
            Ok(Keys { geometry: Some(_), .. }) => {}
            Ok(Keys { format: Some(_), .. }) => return Ok(Some(vec![Piece::Finding(place, text)])),
            Ok(Keys { contour: Some(_), .. }) => {
                return Ok(Some(vec![Piece::Parsed(place.record(word_of(&text)))]));
            }
            Ok(_) => {
                let message =
                    "this object is not GeoJSON, not a saved finding, and has no `contour`";
                return Ok(Some(vec![place.error(message).into()]));
            }
            // The geometry's reader gives the better message.
            Err(_) => {}
        }
    }
    let geometry = match (is_json, text.trim_start().starts_with(['[', '{'])) {
        (true, false) => Err("expected JSON rings or GeoJSON".to_owned()),
        (false, true) => Err("expected WKT, such as POLYGON ((…))".to_owned()),
        _ => Geometry::parse_within(&text, limits::VALUES),
    };
    drop(text);
    Ok(Some(match geometry {
        Err(message) => vec![located(&place, &message)],
        Ok(geometry) if geometry.parts.is_empty() => {
            vec![place.error("this has no contour in it").into()]
        }
        Ok(geometry) => {
            let part = |number| Place {
                part: (geometry.parts.len() > 1).then_some(number),
                ..place.clone()
            };
            geometry
                .contours()
                .zip(1..)
                .map(|(placed, number)| {
                    let rings =
                        keeps_rings.then(|| geometry.polygons_of_part(number - 1)).flatten();
                    Piece::Parsed(
                        part(number).record(placed).map(|record| Record { rings, ..record }),
                    )
                })
                .collect()
        }
    }))
}

/// A JSON error counts its lines from the start of its own text.
fn located(place: &Place, message: &str) -> Piece {
    let parts = message.rsplit_once(" at line ").and_then(|(message, position)| {
        let (line, column) = position.split_once(" column ")?;
        Some((message, line.parse::<usize>().ok()?, column.parse().ok()?))
    });
    match parts {
        Some((message, line, column)) => {
            let error = crate::contour::ParseError::new(column, message);
            place.at(place.line + line.saturating_sub(1)).syntax_error(&error).into()
        }
        None => place.error(message).into(),
    }
}

#[derive(Deserialize)]
struct Keys {
    #[serde(rename = "type")]
    geometry: Option<IgnoredAny>,
    format: Option<IgnoredAny>,
    contour: Option<IgnoredAny>,
}

/// Lines up to the one that closes the first bracket, with the number of the first.
fn gather(lines: &mut Lines, is_json: bool) -> io::Result<Option<(usize, String)>> {
    let (mut first, mut text, mut depth) = (None, String::new(), 0_i64);
    let mut last = ' ';
    while let Some(mut line) = lines.next()? {
        if first.is_none() && is_blank(&line.text) {
            continue;
        }
        // After a line that was cut short, the next text must still be read.
        let starts_another = match is_json {
            true => {
                line.text.starts_with(['[', '{'])
                    && (!"[{,:".contains(last) || is_whole_again(&text, &line.text))
            }
            false => {
                after_keyword(&line.text).is_some()
                    && strip(text.trim_start(), "GEOMETRYC").is_none()
            }
        };
        if first.is_some() && starts_another {
            lines.put_back(line);
            break;
        }
        let (change, end) = brackets(&line.text);
        line.text.truncate(end);
        depth += change;
        let ending = line.text.trim_end().chars().next_back();
        last = ending.unwrap_or(last);
        if text.len() + line.text.len() > limits::TEXT_BYTES {
            return Err(io::Error::other(limits::too_much_text("the geometry")));
        }
        match first {
            None => (first, text) = (Some(line.number), line.text),
            Some(_) => text.extend(["\n", &line.text]),
        }
        // This looks at all the text so far, so it must not happen for each line.
        let awaits_bracket =
            || !is_json && last != ')' && after_keyword(content(&text)) == Some("");
        if depth <= 0 && ending.is_some() && !awaits_bracket() {
            break;
        }
    }
    Ok(first.map(|first| (first, text)))
}

/// Whether a line of JSON opens as deep as the one line before it, so that it cannot be part of it.
fn is_whole_again(before: &str, line: &str) -> bool {
    let opening =
        |text: &str| text.chars().filter(|c| !c.is_whitespace()).take_while(|&c| c == '[').count();
    opening(line) > 0
        && opening(line) >= opening(before)
        && opening(before) >= 2
        && before.len() < 1 << 20
        && before.contains(']')
}

/// The brackets that a line opens less those that it closes, and where any comment starts.
fn brackets(line: &str) -> (i64, usize) {
    let (mut depth, mut is_quoted, mut is_escaped) = (0, false, false);
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = is_quoted,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'#' => return (depth, at),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    (depth, line.len())
}
