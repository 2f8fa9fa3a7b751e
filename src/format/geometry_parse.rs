//! One geometry from its text, which may be WKT, WKB, GeoJSON or nested lists.

use serde::de::IgnoredAny;

use super::decimal::Decimal;
use super::geometry::{Geometry, ReadNumber};
use super::{json_geometry, numbers, wkb, wkt};

/// What libraries print for an empty region, beside the empty geometries of each format.
const NOTHING: [&str; 7] = ["null", "none", "nil", "undefined", "empty", "{}", "()"];

impl Geometry {
    /// An error says what is wrong.
    pub(crate) fn parse(text: &str) -> Result<Geometry, String> {
        Geometry::read(text, usize::MAX, &Decimal::parse)
    }
}

impl<N> Geometry<N> {
    /// What a library printed, with each number read by `number`. Its rings stay as they were printed.
    pub(crate) fn parse_answer(text: &str, number: ReadNumber<N>) -> Result<Geometry<N>, String> {
        if NOTHING.iter().any(|word| word.eq_ignore_ascii_case(text.trim())) {
            return Ok(Geometry::default());
        }
        // As a list of triangles prints, if each is an object of its library's.
        if text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{')) {
            let collection = format!(r#"{{"type":"GeometryCollection","geometries":{text}}}"#);
            return Geometry::read(&collection, usize::MAX, number)
                .or_else(|_| Geometry::read(text, usize::MAX, number));
        }
        Geometry::read(text, usize::MAX, number)
    }

    pub(super) fn read(
        text: &str,
        most_values: usize,
        number: ReadNumber<N>,
    ) -> Result<Geometry<N>, String> {
        if wkb::has_header(text) {
            return wkt::read(&wkb::to_wkt(text)?, most_values, number);
        } else if !text.trim_start().starts_with(['[', '{']) {
            return wkt::read(text, most_values, number);
        }
        let bad_json = |error| format!("bad JSON: {error}");
        let (indexed, numbers) = numbers::index(text, most_values)?;
        // Only the original text gives an error its right column. Python writes a missing height as NaN.
        let without_nan = text.contains("NaN").then(|| text.replace("NaN", "0.0"));
        serde_json::from_str::<IgnoredAny>(without_nan.as_deref().unwrap_or(text))
            .map_err(bad_json)?;
        json_geometry::read(&serde_json::from_str(&indexed).map_err(bad_json)?, &numbers, number)
    }
}
