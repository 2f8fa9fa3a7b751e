//! A word on one line, in the forms that other programs read.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

use crate::contour::{Contour, Point};
use crate::limits;
use crate::shape::Component;

/// How a word is written for a subject.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Spelling {
    /// Letters with counts: r4dl4u
    #[default]
    Runs,
    /// A letter a step: rrrrdllllu
    Letters,
    /// A JSON list of the start and the end of each run
    Points,
    /// A POLYGON, or a LINESTRING if the word is open
    Wkt,
    /// A GeoJSON geometry. It is not for contours or rings
    Geojson,
    /// The cells of a multipolygon, as rows of # and . joined by /
    Pixels,
}

impl Spelling {
    /// Whether it can say where a word starts.
    pub(crate) fn has_coordinates(self) -> bool {
        matches!(self, Spelling::Points | Spelling::Wkt | Spelling::Geojson)
    }

    pub(crate) fn write(self, out: &mut String, word: &Contour, start: Point) -> Option<()> {
        start.checked_add(word.bounds().min).and(start.checked_add(word.bounds().max))?;
        let vertices = word.vertices().filter_map(|vertex| vertex.checked_add(start));
        match self {
            Spelling::Runs | Spelling::Letters if start != Point::ORIGIN => return None,
            Spelling::Letters if word.steps() > limits::SPELT_STEPS => return None,
            Spelling::Pixels | Spelling::Geojson => return None,
            Spelling::Runs => write!(out, "{word}").ok()?,
            Spelling::Letters => {
                out.extend(word.runs().iter().flat_map(|run| {
                    std::iter::repeat_n(run.direction.letter(), run.length as usize)
                }))
            }
            Spelling::Points => {
                *out += &serde_json::to_string(&vertices.collect::<Vec<_>>()).ok()?
            }
            Spelling::Wkt if word.is_closed() => {
                // WKT readers want four points in a ring.
                let padding = std::iter::repeat_n(start, 3_usize.saturating_sub(word.runs().len()));
                write!(out, "POLYGON ({})", wkt_path(vertices.chain(padding))).ok()?;
            }
            Spelling::Wkt => write!(out, "LINESTRING {}", wkt_path(vertices)).ok()?,
        }
        Some(())
    }
}

pub(super) fn wkt_path(vertices: impl Iterator<Item = Point>) -> String {
    let mut path = String::new();
    for Point { x, y } in vertices {
        let _ = write!(path, "{}{x} {y}", if path.is_empty() { "(" } else { ", " });
    }
    path + ")"
}

pub(crate) fn multipolygon(components: &[Component]) -> String {
    let polygon = |component: &Component| {
        let rings = std::iter::once(&component.shell).chain(&component.holes);
        let paths =
            rings.map(|ring| wkt_path(ring.corners().iter().copied().chain([ring.start()])));
        format!("({})", paths.collect::<Vec<_>>().join(", "))
    };
    match components {
        [] => "MULTIPOLYGON EMPTY".to_owned(),
        _ => format!(
            "MULTIPOLYGON ({})",
            components.iter().map(polygon).collect::<Vec<_>>().join(", ")
        ),
    }
}
