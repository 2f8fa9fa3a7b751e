//! WKT and JSON rings, with exact coordinates.
//!
//! The libraries that parse these read numbers as floats, which lose integers past 2^53. So each
//! number is first swapped for its index in a table, and looked up again afterwards.

use std::fmt::Write;

use serde_json::Value;
use wkt::Wkt;
use wkt::types::{LineString, Polygon};

use super::Decimal;

/// The deepest nesting of brackets. Real geometry needs fewer than ten.
const MAX_DEPTH: usize = 64;

pub(crate) type Vertex = [Decimal; 2];

#[derive(Debug, Default)]
pub(crate) struct Geometry {
    /// Each a shell and then its holes.
    pub(crate) polygons: Vec<Vec<Vec<Vertex>>>,
    /// Rings with no stated role.
    pub(crate) rings: Vec<Vec<Vertex>>,
    /// Line strings, and points as lines of one vertex.
    pub(crate) lines: Vec<Vec<Vertex>>,
}

impl Geometry {
    /// An error says what is wrong.
    pub(crate) fn parse(text: &str) -> Result<Geometry, String> {
        let (indexed, numbers) = index_numbers(text)?;
        let mut reader = Reader { numbers, geometry: Geometry::default() };
        if text.trim_start().starts_with(['[', '{']) {
            // Only the original text gives an error its right column.
            serde_json::from_str::<serde::de::IgnoredAny>(text)
                .map_err(|e| format!("bad JSON: {e}"))?;
            reader.json(&serde_json::from_str(&indexed).map_err(|e| format!("bad JSON: {e}"))?)?;
        } else {
            reader.wkt(&parse_wkt(&indexed)?)?;
        }
        Ok(reader.geometry)
    }
}

fn parse_wkt(text: &str) -> Result<Wkt<i64>, String> {
    // The library stops at the end of the first geometry, whatever follows.
    let mut depth = 0;
    let closes = |c: char| {
        depth += i64::from(c == '(') - i64::from(c == ')');
        c == ')' && depth == 0
    };
    let rest = text
        .split_once(closes)
        .map_or_else(|| text.split_whitespace().nth(3), |(_, rest)| Some(rest));
    if rest.is_some_and(|rest| !rest.trim().is_empty()) {
        return Err("bad WKT: text follows the geometry".to_owned());
    }
    text.parse().map_err(|error| format!("bad WKT: {error}"))
}

/// The text with each number outside quotes replaced by its index, and the numbers.
fn index_numbers(text: &str) -> Result<(String, Vec<&str>), String> {
    let (mut indexed, mut numbers) = (String::with_capacity(2 * text.len()), Vec::new());
    let (mut rest, mut depth) = (text, 0_usize);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match first {
            '0'..='9' | '-' | '+' | '.' => {
                let ends = |c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c);
                let (number, after) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
                let _ = write!(indexed, "{}", numbers.len());
                numbers.push(number);
                rest = after;
                continue;
            }
            '"' => {
                let mut escaped = false;
                let closes = |c: char| {
                    let plain = !escaped;
                    escaped = plain && c == '\\';
                    plain && c == '"'
                };
                length = rest[1..].find(closes).map_or(rest.len(), |end| end + 2);
            }
            '(' | '[' | '{' if depth == MAX_DEPTH => {
                return Err(format!("brackets are nested more than {MAX_DEPTH} deep"));
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            '\0' => return Err("it has a NUL character".to_owned()),
            _ => {}
        }
        indexed.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    Ok((indexed, numbers))
}

struct Reader<'a> {
    numbers: Vec<&'a str>,
    geometry: Geometry,
}

impl Reader<'_> {
    fn vertex(&self, x: i64, y: i64) -> Result<Vertex, String> {
        let [x, y] = [x, y].map(|index| self.numbers.get(index as usize).copied().unwrap_or(""));
        let vertex = Decimal::parse(x).zip(Decimal::parse(y)).map(<[Decimal; 2]>::from);
        vertex.ok_or_else(|| format!("the vertex ({x:.48}, {y:.48}) is not two numbers in range"))
    }

    fn line(&self, line: &LineString<i64>) -> Result<Vec<Vertex>, String> {
        line.coords().iter().map(|coord| self.vertex(coord.x, coord.y)).collect()
    }

    fn polygon(&mut self, polygon: &Polygon<i64>) -> Result<(), String> {
        let rings = polygon.rings().iter().map(|ring| self.line(ring)).collect::<Result<_, _>>()?;
        self.geometry.polygons.push(rings);
        Ok(())
    }

    fn lines(&mut self, lines: &[LineString<i64>]) -> Result<(), String> {
        let lines: Vec<_> = lines.iter().map(|line| self.line(line)).collect::<Result<_, _>>()?;
        self.geometry.lines.extend(lines);
        Ok(())
    }

    fn points(&mut self, points: &[wkt::types::Point<i64>]) -> Result<(), String> {
        for coord in points.iter().filter_map(|point| point.coord()) {
            self.geometry.lines.push(vec![self.vertex(coord.x, coord.y)?]);
        }
        Ok(())
    }

    fn wkt(&mut self, wkt: &Wkt<i64>) -> Result<(), String> {
        match wkt {
            Wkt::Point(point) => self.points(std::slice::from_ref(point)),
            Wkt::MultiPoint(many) => self.points(many.points()),
            Wkt::LineString(line) => self.lines(std::slice::from_ref(line)),
            Wkt::MultiLineString(many) => self.lines(many.line_strings()),
            Wkt::Polygon(polygon) => self.polygon(polygon),
            Wkt::MultiPolygon(many) => many.polygons().iter().try_for_each(|one| self.polygon(one)),
            Wkt::GeometryCollection(many) => {
                many.geometries().iter().try_for_each(|one| self.wkt(one))
            }
        }
    }

    /// A ring, a list of rings, or a list of polygons that are lists of rings.
    fn json(&mut self, value: &Value) -> Result<(), String> {
        match nesting(value) {
            Some(2) => self.geometry.rings.push(self.json_ring(value)?),
            Some(3) => self.geometry.rings = self.json_rings(value)?,
            Some(4) | None => {
                let polygons = list(value)?.iter().map(|polygon| self.json_rings(polygon));
                self.geometry.polygons = polygons.collect::<Result<_, _>>()?;
            }
            Some(_) => return Err("expected rings, which are lists of [x, y]".to_owned()),
        }
        Ok(())
    }

    fn json_rings(&self, value: &Value) -> Result<Vec<Vec<Vertex>>, String> {
        list(value)?.iter().map(|ring| self.json_ring(ring)).collect()
    }

    fn json_ring(&self, value: &Value) -> Result<Vec<Vertex>, String> {
        let vertex = |(point, number): (&Value, usize)| {
            let indices = point[0].as_i64().zip(point[1].as_i64());
            let (x, y) =
                indices.ok_or_else(|| format!("vertex {number} of a ring is not [x, y]"))?;
            self.vertex(x, y)
        };
        list(value)?.iter().zip(1..).map(vertex).collect()
    }
}

/// How many lists lie round the first thing that is no list.
fn nesting(value: &Value) -> Option<usize> {
    value.as_array().map_or(Some(0), |items| Some(1 + items.iter().find_map(nesting)?))
}

fn list(value: &Value) -> Result<&Vec<Value>, String> {
    value.as_array().ok_or_else(|| "expected rings, which are lists of [x, y]".to_owned())
}
