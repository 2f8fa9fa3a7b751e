//! `triangulate`: triangles that cover a region exactly once.
//!
//! Turn each clockwise. Then a point's winding is the number of triangles over it, so the cover is
//! exact just when their sides, after cancelling, are the region's border.

use super::answer::Response;
use super::drawing::{Drawing, loose_end, region_text, slanted_edges_cancel};
use super::mistake::{Grade, Kind, Mistake};
use super::oracle::{AnswerType, Expected, Question};
use crate::case::{Class, Slant};
use crate::contour::Point;
use crate::shape::{Field, edges};

const WANTED: &str = "its triangles, as a list of polygons";

pub(super) const QUESTION: Question = Question {
    default_class: Class::Valid,
    ..Question::new(AnswerType::Triangles, WANTED, |asked| {
        Some(Box::new(Triangles(asked.region(0)?, asked.slant())))
    })
};

/// The region that they must cover.
struct Triangles(Field, Option<Slant>);

impl Expected for Triangles {
    fn text(&self) -> String {
        region_text(&self.0, self.1)
    }

    fn grade(&self, response: &Response) -> Grade {
        grade(response, &self.0, self.1).unwrap_or_else(Grade::Wrong)
    }
}

fn grade(response: &Response, region: &Field, slant: Option<Slant>) -> Result<Grade, Mistake> {
    let drawing = Drawing::read(response, region, slant, Kind::WrongTriangles)?;
    let wrong = |reason: String| Mistake::new(Kind::WrongTriangles, reason);
    if drawing.polygons.iter().any(|rings| rings.len() > 1) {
        return Err(wrong("a triangle has a hole".to_owned()));
    }
    let mut triangles: Vec<[Point; 3]> = Vec::new();
    let rings = drawing.polygons.iter().flatten().chain(&drawing.rings);
    for (ring, number) in rings.zip(1..) {
        let (a, b, c) = match ring[..] {
            [] => continue,
            [a, b, c] => (a, b, c),
            [a, b, c, last] if last == a => (a, b, c),
            _ => return Err(wrong(format!("piece {number} is not a triangle"))),
        };
        let Some(turn) = drawing.turn([a, b, c]) else { return Ok(Grade::Ungraded) };
        triangles.push(if turn < 0 { [a, c, b] } else { [a, b, c] });
    }
    let sides = || triangles.iter().flat_map(|triangle| edges(triangle));
    // Undoing a slant rounds the corners that are off the grid.
    let is_rounded = slant.is_some() && !drawing.is_on_integers();
    if !drawing.is_faithful(sides()) || is_rounded && !slanted_edges_cancel(sides()) {
        return Ok(Grade::Ungraded);
    }
    if let Some(end) = loose_end(sides()) {
        let near = drawing.cell(end);
        let reason = format!("there is a gap or an overlap along a slanted side at {near}");
        return Err(Mistake { point: Some(near), ..wrong(reason) });
    }
    let cover = Field::of_edges(sides());
    let Some((point, _)) = cover.plus(-1, &drawing.region).first() else { return Ok(Grade::Right) };
    let (cell, times) = (drawing.cell(point), cover.at(point));
    let reason = match times {
        0 => format!("cell {cell} is not covered"),
        1 => format!("cell {cell} is covered, and lies outside the region"),
        _ => format!("cell {cell} is covered {times} times"),
    };
    Err(Mistake { cell: Some(cell), ..wrong(reason) })
}
