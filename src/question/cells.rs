//! Whether a wrong region at least covers the right cells, so that only its structure is wrong.

use super::drawing::{Drawing, loose_end};
use super::mistake::Cells;
use crate::shape::{Field, Loop, edges};

/// `None` if that cannot be told.
pub(super) fn of(drawing: &Drawing) -> Option<Cells> {
    let all_edges =
        || drawing.polygons.iter().flatten().chain(&drawing.rings).flat_map(|it| edges(it));
    if !drawing.is_faithful(all_edges()) {
        return None;
    } else if loose_end(all_edges()).is_some() {
        return Some(Cells::Wrong);
    }
    let has_roles = drawing.rings.is_empty()
        && drawing.polygons.iter().flatten().all(|ring| loose_end(edges(ring)).is_none());
    let is_right = |is_filled: fn(i64) -> bool| {
        let filled = match has_roles {
            true => shells_less_holes(&drawing.polygons, is_filled)?,
            false => Field::of_edges(all_edges()).select(is_filled)?,
        };
        Some(filled == drawing.region)
    };
    Some(match (is_right(|winding| winding != 0)?, is_right(|winding| winding % 2 != 0)?) {
        (true, true) => Cells::Right,
        (true, false) => Cells::Nonzero,
        (false, true) => Cells::Evenodd,
        (false, false) => Cells::Wrong,
    })
}

/// The union of the polygons, with the rule applied to each ring by itself.
fn shells_less_holes(polygons: &[Vec<Loop>], is_filled: fn(i64) -> bool) -> Option<Field> {
    let mut pieces = Vec::new();
    for rings in polygons {
        let mut piece = Vec::new();
        for (index, ring) in rings.iter().enumerate() {
            let inside = Field::of_edges(edges(ring)).select(is_filled)?;
            piece.extend(inside.times(if index == 0 { 1 } else { -1 }));
        }
        pieces.extend(Field::from_iter(piece).select(|count| count > 0)?.times(1));
    }
    Field::from_iter(pieces).select(|count| count > 0)
}
