//! Whether rings spell a region: the right cells, and a sound structure.
//!
//! Any spelling will do: keyholes, pieces that touch, extra vertices, slanted cuts that cancel.
//! Shells may run either way, so long as all do, with holes the other way.

use super::answer::Response;
use super::cells;
use super::drawing::{Drawing, loose_end, region_text};
use super::mistake::{Cells, Grade, Kind, Mistake};
use super::oracle::{Asked, Expected, Returns};
use super::valid_output::{grade_validity, ogc_polygons};
use crate::case::Slant;
use crate::contour::Point;
use crate::shape::{Field, coverage, edges, is_slanted};

pub(super) struct ExpectedRegion {
    region: Field,
    slant: Option<Slant>,
    returns: Returns,
}

impl ExpectedRegion {
    pub(super) fn new(region: Field, asked: Asked) -> ExpectedRegion {
        ExpectedRegion { region, slant: asked.slant(), returns: asked.conventions.returns }
    }

    fn cells(&self, response: &Response, kind: Kind) -> Option<Cells> {
        if kind == Kind::WrongRegion {
            return Some(Cells::Wrong);
        }
        let geometry = response.geometry().ok()?;
        let geometry = if self.returns == Returns::Ogc { ogc_polygons(geometry) } else { geometry };
        let mut drawing = Drawing::of(geometry, &self.region, self.slant, true)?;
        if drawing.polygons.is_empty() {
            drawing.rings.append(&mut drawing.lines);
        }
        cells::of(&drawing)
    }

    /// Validity comes first, since without it the cells have no agreed meaning.
    fn grade_as_ogc(&self, response: &Response) -> Result<Grade, Mistake> {
        let polygons = ogc_polygons(response.geometry()?);
        let Some(mut drawing) = Drawing::of(polygons.clone(), &self.region, self.slant, true)
        else {
            return Err(Mistake::new(
                Kind::WrongRegion,
                "a vertex lies beyond the 64-bit coordinates",
            ));
        };
        match grade_validity(polygons, self.slant) {
            Grade::Right => {}
            other => return Ok(other),
        }
        let all_edges = || drawing.polygons.iter().flatten().flat_map(|ring| edges(ring));
        if let Some((end, _)) = all_edges().find(|&edge| is_slanted(edge)) {
            return Err(Mistake::new(
                Kind::WrongRegion,
                format!("a slanted edge ends at {}", drawing.cell(end)),
            ));
        }
        let cover = coverage(&std::mem::take(&mut drawing.polygons));
        Ok(compare_cells(&drawing, &cover).into())
    }
}

impl Expected for ExpectedRegion {
    fn text(&self) -> String {
        region_text(&self.region, self.slant)
    }

    fn grade(&self, response: &Response) -> Grade {
        let graded = match self.returns {
            Returns::Any => {
                Drawing::read(response, &self.region, self.slant, Kind::WrongRegion).map(grade)
            }
            Returns::Ogc => self.grade_as_ogc(response),
        };
        match graded.unwrap_or_else(Grade::Wrong) {
            Grade::Wrong(mistake) => {
                Mistake { cells: self.cells(response, mistake.kind), ..mistake }.into()
            }
            other => other,
        }
    }
}

fn grade(mut drawing: Drawing) -> Grade {
    let graded = grade_drawing(&drawing);
    // A line covers no cell, but a closed one on its own may be meant as a ring.
    let is_closed = |line: &Vec<Point>| line.first() == line.last();
    if matches!(graded, Grade::Right)
        || !drawing.polygons.is_empty()
        || !drawing.lines.iter().all(is_closed)
    {
        return graded;
    }
    drawing.rings.append(&mut drawing.lines);
    grade_drawing(&drawing)
}

fn grade_drawing(drawing: &Drawing) -> Grade {
    let all_rings = || drawing.polygons.iter().flatten().chain(&drawing.rings);
    if !drawing.is_faithful(all_rings().flat_map(|ring| edges(ring))) {
        return Grade::Ungraded;
    }
    if let Some(end) = loose_end(all_rings().flat_map(|ring| edges(ring))) {
        let reason = format!("a slanted edge ends at {}", drawing.cell(end));
        return Mistake::new(Kind::WrongRegion, reason).into();
    }
    let windings = Field::of_edges(all_rings().flat_map(|ring| edges(ring)));
    // Pieces with slanted sides in common can only be judged together.
    if drawing.rings.is_empty() && all_rings().all(|ring| loose_end(edges(ring)).is_none()) {
        grade_polygons(drawing).into()
    } else {
        grade_windings(drawing, &windings).into()
    }
}

/// Rings with no roles must wind once round each cell of the region, all in one direction.
fn grade_windings(drawing: &Drawing, windings: &Field) -> Result<(), Mistake> {
    let errors = |sign: &i64| drawing.region.plus(-sign, windings).corners().len();
    let sign = [1, -1].into_iter().min_by_key(errors).unwrap_or(1);
    let cover: Field = windings.times(sign).collect();
    match cover.flaw() {
        None => compare_cells(drawing, &cover),
        Some((point, ..0)) => Err(blame(drawing, Kind::WrongOrientation, point, WRONG_WAY)),
        Some((point, _)) if drawing.region.at(point) == 0 => {
            Err(blame(drawing, Kind::WrongOrientation, point, WRONG_WAY))
        }
        Some((point, _)) => Err(blame(drawing, Kind::OverlappingPieces, point, TWICE)),
    }
}

fn grade_polygons(drawing: &Drawing) -> Result<(), Mistake> {
    let (mut cover, mut convention, mut stray) = (Vec::new(), None, None);
    for rings in &drawing.polygons {
        let mut piece = Vec::new();
        for (index, ring) in rings.iter().enumerate() {
            let (windings, role) = (Field::of_edges(edges(ring)), if index == 0 { 1 } else { -1 });
            let Some((start, first)) = windings.first() else { continue };
            let inside: Field = windings.times(first.signum()).collect();
            match inside.flaw() {
                Some((point, ..0)) => {
                    return Err(blame(drawing, Kind::WrongOrientation, point, WRONG_WAY));
                }
                Some((point, _)) => {
                    return Err(blame(drawing, Kind::OverlappingPieces, point, TWICE));
                }
                None if *convention.get_or_insert(role * first) != role * first => {
                    stray = stray.or(Some(start))
                }
                None => {}
            }
            piece.extend(inside.times(role));
        }
        let piece: Field = piece.into_iter().collect();
        if let Some((point, _)) = piece.flaw() {
            return Err(blame(
                drawing,
                Kind::MisplacedHole,
                point,
                "is in a hole that its shell does not cover",
            ));
        }
        cover.extend(piece.times(1));
    }
    let cover: Field = cover.into_iter().collect();
    if let Some((point, _)) = cover.flaw() {
        return Err(blame(drawing, Kind::OverlappingPieces, point, TWICE));
    }
    compare_cells(drawing, &cover)?;
    stray.map_or(Ok(()), |point| Err(blame(drawing, Kind::WrongOrientation, point, WRONG_WAY)))
}

const WRONG_WAY: &str = "is in a ring that winds the wrong way";
const TWICE: &str = "is covered more than once";

fn compare_cells(drawing: &Drawing, cover: &Field) -> Result<(), Mistake> {
    match cover.plus(-1, &drawing.region).first() {
        None => Ok(()),
        Some((point, ..0)) => Err(blame(drawing, Kind::WrongRegion, point, "is missing")),
        Some((point, _)) => Err(blame(drawing, Kind::WrongRegion, point, "should be empty")),
    }
}

fn blame(drawing: &Drawing, kind: Kind, point: Point, fault: &str) -> Mistake {
    let cell = drawing.cell(point);
    Mistake { cell: Some(cell), ..Mistake::new(kind, format!("cell {cell} {fault}")) }
}
