//! The OGC rules for a multipolygon, as JTS reads them, for rings with no slanted side.
//!
//! Rings may run either way, repeat points, and touch each other at points. It takes O(r log r).

use std::fmt;
use std::slice::from_ref;

use super::field::Field;
use super::polygon::{Edge, Polygon, coverage, edges};
use super::rings::components;
use crate::contour::{Axis, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum OgcRule {
    TooFewPoints,
    SelfTouch,
    SharedEdge,
    Crossing,
    HoleOutside,
    NestedHoles,
    CutInterior,
    NestedShells,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Violation {
    pub(crate) rule: OgcRule,
    pub(crate) at: Point,
}

impl fmt::Display for OgcRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            OgcRule::TooFewPoints => "a ring has too few points",
            OgcRule::SelfTouch => "a ring touches or crosses itself",
            OgcRule::SharedEdge => "two rings share an edge",
            OgcRule::Crossing => "two rings cross",
            OgcRule::HoleOutside => "a hole lies outside its shell",
            OgcRule::NestedHoles => "a hole lies in another hole",
            OgcRule::CutInterior => "holes cut the interior apart",
            OgcRule::NestedShells => "a polygon lies in another polygon",
        })
    }
}

impl OgcRule {
    pub(super) fn broken_at(self, at: Point) -> Result<(), Violation> {
        Err(Violation { rule: self, at })
    }
}

pub(crate) fn check_ogc(polygons: &[Polygon]) -> Result<(), Violation> {
    let rings = || polygons.iter().flatten();
    if let Some(ring) = rings().find(|ring| edges(ring).all(|(from, to)| from == to)) {
        return OgcRule::TooFewPoints.broken_at(ring.first().copied().unwrap_or_default());
    }
    check_edges(rings().map(|ring| &ring[..]))?;
    // With no edge walked twice, whatever else is wrong shows in the numbers of the cells.
    for ring in rings().filter(|ring| ring.len() > 4) {
        let windings = Field::of_edges(edges(ring));
        let inside: Field =
            windings.times(windings.first().map_or(1, |(_, first)| first.signum())).collect();
        if let Some(at) = pinches(&inside).next().or(inside.flaw().map(|(cell, _)| cell)) {
            return OgcRule::SelfTouch.broken_at(at);
        }
    }
    for polygon in polygons.iter().filter(|rings| rings.len() > 1) {
        check_holes(polygon)?;
    }
    match (polygons.len() > 1).then(|| coverage(polygons).flaw()) {
        Some(Some((at, _))) => OgcRule::NestedShells.broken_at(at),
        _ => Ok(()),
    }
}

/// That no two edges overlap.
pub(crate) fn check_edges<'a>(rings: impl Iterator<Item = &'a [Point]>) -> Result<(), Violation> {
    // Each is its direction, its line, where it starts and ends along that, and its ring.
    let mut spans: Vec<(bool, i64, i64, i64, usize)> = Vec::new();
    for (number, ring) in rings.enumerate() {
        let span = |(from, to): Edge| {
            let (low, high, is_vertical) = (from.min(to), from.max(to), from.x == to.x);
            let [along, across] = if is_vertical { [Axis::Y, Axis::X] } else { Axis::BOTH };
            (is_vertical, low.on(across), low.on(along), high.on(along), number)
        };
        spans.extend(edges(ring).filter(|(from, to)| from != to).map(span));
    }
    spans.sort_unstable();
    for pair in spans.windows(2) {
        let [(was_vertical, last_line, _, end, last_ring), (is_vertical, line, start, _, ring)] =
            [pair[0], pair[1]];
        if (was_vertical, last_line) == (is_vertical, line) && start < end {
            let rule = if ring == last_ring { OgcRule::SelfTouch } else { OgcRule::SharedEdge };
            return rule.broken_at(if is_vertical {
                Point::new(line, start)
            } else {
                Point::new(start, line)
            });
        }
    }
    Ok(())
}

fn check_holes(polygon: &Polygon) -> Result<(), Violation> {
    let region = coverage(from_ref(polygon));
    if let Some((at, _)) = region.flaw() {
        let is_in_shell = coverage(&[polygon[..1].to_vec()]).at(at) == 1;
        return if is_in_shell { OgcRule::NestedHoles } else { OgcRule::HoleOutside }.broken_at(at);
    }
    if pinches(&region).next().is_some()
        && let [_, second, ..] = &components(&region)[..]
    {
        let is_pinch = |corner: &&Point| {
            region
                .corners()
                .binary_search_by_key(*corner, |it| it.0)
                .is_ok_and(|at| region.corners()[at].1.abs() == 2)
        };
        let at = second.shell.corners().iter().find(is_pinch).copied();
        return OgcRule::CutInterior.broken_at(at.unwrap_or(second.shell.start()));
    }
    Ok(())
}

/// The points at which two cells of a region meet only by their corners.
pub(crate) fn pinches(region: &Field) -> impl Iterator<Item = Point> + '_ {
    region.corners().iter().filter(|(_, weight)| weight.abs() > 1).map(|&(point, _)| point)
}
