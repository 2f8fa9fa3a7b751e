//! WKT, WKB, JSON rings and GeoJSON, with exact coordinates.

use std::ops::Range;

use geojson::{GeoJson, GeometryValue, Position};
use serde_json::Value;
use wkt::Wkt;
use wkt::types::{LineString, Polygon};

use super::decimal::Decimal;
use super::{numbers, well_known, wkb};
use crate::contour::Point;
use crate::exact::{self, Fill};

pub(crate) type Vertex = [Decimal; 2];

pub(super) type ReadNumber<'a, N> = &'a dyn Fn(&str) -> Option<N>;

const NOTHING: [&str; 6] = ["null", "none", "nil", "undefined", "empty", "{}"];

#[derive(Clone, Debug)]
pub(crate) struct Geometry<N = Decimal> {
    /// Each a shell and then its holes.
    pub(crate) polygons: Vec<Vec<Vec<[N; 2]>>>,
    /// Rings with no stated role.
    pub(crate) rings: Vec<Vec<[N; 2]>>,
    /// Line strings, and points as lines of one vertex.
    pub(crate) lines: Vec<Vec<[N; 2]>>,
    /// What belongs together, in the order of the text.
    pub(super) parts: Vec<Part>,
    /// Whether it is written as one multipoint, multiline or multipolygon.
    pub(crate) is_multi: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Part {
    Polygons(Range<usize>),
    Line(usize),
    /// The one ring, on its own.
    Ring,
    /// All the rings, in one list.
    Rings,
}

impl<N: From<i64>> Geometry<N> {
    pub(crate) fn of_polygons(polygons: &[crate::shape::Polygon]) -> Geometry<N> {
        let ring =
            |ring: &Vec<Point>| ring.iter().map(|point| [point.x.into(), point.y.into()]).collect();
        Geometry {
            polygons: polygons.iter().map(|rings| rings.iter().map(ring).collect()).collect(),
            parts: vec![Part::Polygons(0..polygons.len())],
            ..Geometry::default()
        }
    }
}

impl<N: PartialEq> Geometry<N> {
    /// Whether a part has rings, and none of three points. `[p, p]` is how a word with no step is
    /// written.
    pub(super) fn is_scant(&self, index: usize) -> bool {
        let rings: Vec<&Vec<[N; 2]>> = match self.parts[index].clone() {
            Part::Polygons(range) => self.polygons[range].iter().flatten().collect(),
            Part::Ring | Part::Rings => self.rings.iter().collect(),
            Part::Line(_) => return false,
        };
        rings.iter().any(|ring| !ring.is_empty())
            && rings.iter().all(|ring| ring.len() < 2 || ring.len() == 2 && ring[0] != ring[1])
    }
}

impl Geometry<exact::Number> {
    /// Its rings as `region` gives them, and its lines and points.
    pub(crate) fn with_lines(&self) -> exact::Geometry {
        exact::Geometry { lines: self.exact_lines(), ..self.region(Into::into) }
    }

    /// Those that are not empty.
    pub(crate) fn exact_lines(&self) -> Vec<Vec<exact::Point>> {
        let lines = self.lines.iter().filter(|line| !line.is_empty());
        lines.map(|line| line.iter().copied().map(Into::into).collect()).collect()
    }
}

impl Geometry {
    /// An error says what is wrong.
    pub(crate) fn parse(text: &str) -> Result<Geometry, String> {
        Geometry::read(text, usize::MAX, &Decimal::parse)
    }
}

impl<N> Default for Geometry<N> {
    fn default() -> Geometry<N> {
        Geometry {
            polygons: Vec::new(),
            rings: Vec::new(),
            lines: Vec::new(),
            parts: Vec::new(),
            is_multi: false,
        }
    }
}

impl<N> Geometry<N> {
    /// Of lists or GeoJSON whose numbers are indices.
    pub(super) fn of_value(
        value: &Value,
        numbers: &[&str],
        number: ReadNumber<N>,
    ) -> Result<Geometry<N>, String> {
        let mut reader = Reader { numbers, number, geometry: Geometry::default() };
        match value {
            Value::Object(_) => reader.geojson(&parse_geojson(&value.to_string())?)?,
            _ => reader.json(value)?,
        }
        Ok(reader.geometry)
    }

    pub(super) fn of_ring(ring: Vec<[N; 2]>) -> Geometry<N> {
        Geometry {
            polygons: vec![vec![ring]],
            parts: vec![Part::Polygons(0..1)],
            ..Geometry::default()
        }
    }

    /// Each polygon, multipolygon and line of a collection on its own.
    pub(crate) fn split(&self) -> Vec<Geometry<N>>
    where
        N: Clone,
    {
        let alone = |part: &Part| match part.clone() {
            Part::Polygons(range) => Geometry {
                parts: vec![Part::Polygons(0..range.len())],
                polygons: self.polygons[range].to_vec(),
                ..Geometry::default()
            },
            Part::Line(index) => Geometry {
                parts: vec![Part::Line(0)],
                lines: vec![self.lines[index].clone()],
                ..Geometry::default()
            },
            Part::Ring | Part::Rings => self.clone(),
        };
        self.parts.iter().map(alone).collect()
    }

    pub(crate) fn all_rings(&self) -> impl Iterator<Item = &Vec<[N; 2]>> {
        self.polygons.iter().flatten().chain(&self.rings)
    }

    pub(crate) fn is_collection(&self) -> bool {
        self.parts.iter().filter(|part| matches!(part, Part::Polygons(_))).count() > 1
    }

    /// A line covers nothing, but closed ones with no polygon beside them may be meant as rings. Says
    /// whether there were any.
    pub(crate) fn take_closed_lines_as_rings(&mut self) -> bool
    where
        N: PartialEq,
    {
        let are_rings = self.polygons.is_empty()
            && !self.lines.is_empty()
            && self.lines.iter().all(|line| line.first() == line.last());
        if are_rings {
            self.rings.append(&mut self.lines);
        }
        are_rings
    }

    /// Without its lines. If any ring has no stated role, none has.
    pub(crate) fn region(&self, point: impl Fn([N; 2]) -> exact::Point) -> exact::Geometry
    where
        N: Copy,
    {
        let ring = |ring: &Vec<[N; 2]>| ring.iter().copied().map(&point).collect();
        if self.rings.is_empty() {
            let polygons = self.polygons.iter().map(|rings| rings.iter().map(ring).collect());
            return exact::Geometry::of_polygons(polygons.collect());
        }
        let polygons = self.all_rings().map(|it| vec![ring(it)]).collect();
        exact::Geometry { fill: Fill::NonZero, ..exact::Geometry::of_polygons(polygons) }
    }

    /// What a library printed, with each number read by `number`. Libraries have many ways to
    /// print nothing.
    pub(crate) fn parse_answer(text: &str, number: ReadNumber<N>) -> Result<Geometry<N>, String> {
        let error = match Geometry::read(text, usize::MAX, number) {
            Ok(geometry) => return Ok(geometry),
            Err(error) => error,
        };
        // As a list of triangles prints, if each is an object of its library's.
        if text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{')) {
            let collection = match text.contains("\"Feature\"") {
                true => format!(r#"{{"type":"FeatureCollection","features":{text}}}"#),
                false => format!(r#"{{"type":"GeometryCollection","geometries":{text}}}"#),
            };
            return Geometry::read(&collection, usize::MAX, number).map_err(|_| error);
        }
        let text = with_empties_spelt_out(text);
        if NOTHING.iter().any(|word| word.eq_ignore_ascii_case(text.trim())) {
            return Ok(Geometry::default());
        }
        Geometry::read(&text, usize::MAX, number).map_err(|_| error)
    }

    pub(super) fn read(
        whole: &str,
        most_values: usize,
        number: ReadNumber<N>,
    ) -> Result<Geometry<N>, String> {
        if wkb::keyword(whole).is_some() {
            return Geometry::read(&wkb::to_wkt(whole)?, most_values, number);
        }
        let text = whole.trim_start();
        let has_srid = text.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("srid="));
        let text = text.split_once(';').filter(|_| has_srid).map_or(text, |(_, rest)| rest);
        well_known::refuse_curves(text)?;
        let (indexed, numbers) = numbers::index(text, most_values)?;
        let mut reader = Reader { numbers: &numbers, number, geometry: Geometry::default() };
        if !text.starts_with(['[', '{']) {
            let geometry = well_known::parse(&indexed)?;
            if let Some(offset) = well_known::junk(whole) {
                return Err(located("bad WKT: text follows the geometry", whole, offset));
            }
            reader.wkt(&geometry)?;
            return Ok(reader.geometry);
        }
        // Only the original text gives an error its right column.
        serde_json::from_str::<serde::de::IgnoredAny>(text)
            .map_err(|e| format!("bad JSON: {e}"))?;
        if text.starts_with('[') {
            reader.json(&serde_json::from_str(&indexed).map_err(|e| format!("bad JSON: {e}"))?)?;
        } else {
            reader.geojson(&parse_geojson(&indexed)?)?;
        }
        Ok(reader.geometry)
    }
}

/// The line and the column of a place in a text, from 1.
pub(super) fn position(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    (before.split('\n').count(), 1 + before.rsplit('\n').next().unwrap_or("").chars().count())
}

/// A message with its place, as the library for JSON writes it.
pub(super) fn located(message: &str, text: &str, offset: usize) -> String {
    let (line, column) = position(text, offset);
    format!("{message} at line {line} column {column}")
}

fn parse_geojson(indexed: &str) -> Result<GeoJson, String> {
    let without_empty_parts = || {
        let mut value = serde_json::from_str(indexed).ok()?;
        drop_empty_parts(&mut value, false);
        serde_json::from_str(&value.to_string()).ok()
    };
    serde_json::from_str(indexed).or_else(|error| without_empty_parts().ok_or(error)).map_err(
        |error| {
            let message = error.to_string();
            format!(
                "bad GeoJSON: {}",
                message.rsplit_once(" at line ").map_or(&*message, |parts| parts.0)
            )
        },
    )
}

/// turf leaves an empty list for a polygon that it has clipped away, and the library that reads GeoJSON
/// tells a type by the depth of its first list.
fn drop_empty_parts(value: &mut Value, is_coordinates: bool) {
    match value {
        Value::Object(fields) => {
            fields.iter_mut().for_each(|(key, it)| drop_empty_parts(it, key == "coordinates"))
        }
        Value::Array(items) => {
            items.iter_mut().for_each(|it| drop_empty_parts(it, false));
            items.retain(|it| !is_coordinates || nesting(it).is_some());
        }
        _ => {}
    }
}

/// WKT with `EMPTY` for brackets that hold nothing, as in Boost.Geometry's `POLYGON(())`.
fn with_empties_spelt_out(text: &str) -> String {
    let mut spelt = String::with_capacity(text.len());
    for c in text.chars() {
        let inside = || spelt.trim_end().strip_suffix("EMPTY").unwrap_or(&spelt).trim_end();
        match (c == ')').then(inside).and_then(|inside| inside.strip_suffix('(')).map(str::len) {
            Some(length) => spelt.replace_range(length.., " EMPTY"),
            None => spelt.push(c),
        }
    }
    spelt
}

struct Reader<'a, N> {
    numbers: &'a [&'a str],
    number: ReadNumber<'a, N>,
    geometry: Geometry<N>,
}

impl<N> Reader<'_, N> {
    fn vertex(&self, x: i64, y: i64) -> Result<[N; 2], String> {
        let [x, y] = [x, y].map(|index| self.numbers.get(index as usize).copied().unwrap_or(""));
        let vertex = (self.number)(x).zip((self.number)(y)).map(<[N; 2]>::from);
        vertex.ok_or_else(|| format!("the vertex ({x:.48}, {y:.48}) is not two numbers in range"))
    }

    fn line(&self, line: &LineString<i64>) -> Result<Vec<[N; 2]>, String> {
        line.coords().iter().map(|coord| self.vertex(coord.x, coord.y)).collect()
    }

    fn polygons(&mut self, polygons: &[Polygon<i64>]) -> Result<(), String> {
        let rings =
            |polygon: &Polygon<i64>| polygon.rings().iter().map(|ring| self.line(ring)).collect();
        self.add_polygons(polygons.iter().map(rings).collect::<Result<_, _>>()?);
        Ok(())
    }

    fn lines(&mut self, lines: &[LineString<i64>]) -> Result<(), String> {
        for line in lines {
            self.add_line(self.line(line)?);
        }
        Ok(())
    }

    fn points(&mut self, points: &[wkt::types::Point<i64>]) -> Result<(), String> {
        for coord in points.iter().filter_map(|point| point.coord()) {
            self.add_line(vec![self.vertex(coord.x, coord.y)?]);
        }
        Ok(())
    }

    fn add_polygons(&mut self, polygons: Vec<Vec<Vec<[N; 2]>>>) {
        let first = self.geometry.polygons.len();
        self.geometry.parts.push(Part::Polygons(first..first + polygons.len()));
        self.geometry.polygons.extend(polygons);
    }

    fn add_line(&mut self, line: Vec<[N; 2]>) {
        self.geometry.parts.push(Part::Line(self.geometry.lines.len()));
        self.geometry.lines.push(line);
    }

    fn wkt(&mut self, wkt: &Wkt<i64>) -> Result<(), String> {
        self.geometry.is_multi = self.geometry.parts.is_empty()
            && matches!(wkt, Wkt::MultiPoint(_) | Wkt::MultiLineString(_) | Wkt::MultiPolygon(_));
        match wkt {
            Wkt::Point(point) => self.points(std::slice::from_ref(point)),
            Wkt::MultiPoint(many) => self.points(many.points()),
            Wkt::LineString(line) => self.lines(std::slice::from_ref(line)),
            Wkt::MultiLineString(many) => self.lines(many.line_strings()),
            Wkt::Polygon(polygon) => self.polygons(std::slice::from_ref(polygon)),
            Wkt::MultiPolygon(many) => self.polygons(many.polygons()),
            Wkt::GeometryCollection(many) => {
                many.geometries().iter().try_for_each(|one| self.wkt(one))
            }
        }
    }

    /// A ring, a list of rings, or a list of polygons that are lists of rings.
    fn json(&mut self, value: &Value) -> Result<(), String> {
        match nesting(value) {
            Some(2) => {
                self.geometry.rings.push(self.json_ring(value)?);
                self.geometry.parts.push(Part::Ring);
            }
            Some(3) => {
                self.geometry.rings = self.json_rings(value)?;
                self.geometry.parts.push(Part::Rings);
            }
            Some(4) => {
                let polygons = list(value)?.iter().map(|polygon| self.json_rings(polygon));
                self.add_polygons(polygons.collect::<Result<_, _>>()?);
            }
            None => {}
            Some(_) => return Err("expected rings, which are lists of [x, y]".to_owned()),
        }
        Ok(())
    }

    fn json_rings(&self, value: &Value) -> Result<Vec<Vec<[N; 2]>>, String> {
        list(value)?.iter().map(|ring| self.json_ring(ring)).collect()
    }

    fn json_ring(&self, value: &Value) -> Result<Vec<[N; 2]>, String> {
        let vertex = |(point, number): (&Value, usize)| {
            let indices = point[0].as_i64().zip(point[1].as_i64());
            let (x, y) =
                indices.ok_or_else(|| format!("vertex {number} of a ring is not [x, y]"))?;
            self.vertex(x, y)
        };
        list(value)?.iter().zip(1..).map(vertex).collect()
    }

    fn geojson(&mut self, document: &GeoJson) -> Result<(), String> {
        let features = match document {
            GeoJson::Geometry(geometry) => return self.geojson_geometry(&geometry.value),
            GeoJson::Feature(feature) => std::slice::from_ref(feature),
            GeoJson::FeatureCollection(collection) => &collection.features,
        };
        let mut geometries = features.iter().filter_map(|feature| feature.geometry.as_ref());
        geometries.try_for_each(|geometry| self.geojson_geometry(&geometry.value))
    }

    fn geojson_geometry(&mut self, geometry: &GeometryValue) -> Result<(), String> {
        use GeometryValue::{MultiLineString, MultiPoint, MultiPolygon};
        use std::slice::from_ref;
        self.geometry.is_multi = self.geometry.parts.is_empty()
            && matches!(geometry, MultiPoint { .. } | MultiLineString { .. } | MultiPolygon { .. });
        let vertex = |position: &Position| match position.as_slice() {
            &[x, y, ..] => self.vertex(x as i64, y as i64),
            _ => Err("bad GeoJSON: a position needs two numbers".to_owned()),
        };
        let line = |line: &[Position]| line.iter().map(vertex).collect::<Result<Vec<_>, _>>();
        let lines = |lines: &[Vec<Position>]| {
            lines.iter().map(|one| line(one)).collect::<Result<Vec<_>, _>>()
        };
        let points =
            |points: &[Position]| points.chunks(1).map(line).collect::<Result<Vec<_>, _>>();
        let lines = match geometry {
            GeometryValue::Point { coordinates } => points(from_ref(coordinates))?,
            MultiPoint { coordinates } => points(coordinates)?,
            GeometryValue::LineString { coordinates } => lines(from_ref(coordinates))?,
            MultiLineString { coordinates } => lines(coordinates)?,
            GeometryValue::Polygon { coordinates } => {
                self.add_polygons(vec![lines(coordinates)?]);
                return Ok(());
            }
            MultiPolygon { coordinates } => {
                self.add_polygons(
                    coordinates.iter().map(|one| lines(one)).collect::<Result<_, _>>()?,
                );
                return Ok(());
            }
            GeometryValue::GeometryCollection { geometries } => {
                return geometries.iter().try_for_each(|one| self.geojson_geometry(&one.value));
            }
        };
        lines.into_iter().for_each(|line| self.add_line(line));
        Ok(())
    }
}

/// How many lists lie round the first thing that is no list.
pub(super) fn nesting(value: &Value) -> Option<usize> {
    value.as_array().map_or(Some(0), |items| Some(1 + items.iter().find_map(nesting)?))
}

fn list(value: &Value) -> Result<&Vec<Value>, String> {
    value.as_array().ok_or_else(|| "expected rings, which are lists of [x, y]".to_owned())
}
