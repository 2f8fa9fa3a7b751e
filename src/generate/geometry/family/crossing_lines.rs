//! Lines that cross themselves and each other, at vertices and between them.

use super::definition::Family;
use super::nudged::exact_or_nearly;
use crate::case::Geometries;
use crate::generate::choices::Choices;
use crate::generate::geometry::lines::LineDrawer;
use crate::generate::geometry::operands::Drawer;

pub(super) const FAMILY: Family = Family::of_lines("crossing-lines", 3, crossing_lines);

fn crossing_lines(drawer: &Drawer, choices: &mut Choices) -> Option<Geometries> {
    let it = LineDrawer::new(drawer, choices);
    let count = choices.pick(&[1, 1, 2, 3]);
    let lines = (0..count).map(|_| it.route(&it.stops(2 + it.vertices / count, choices))).collect();
    let case = it.case_of(LineDrawer::lines(lines)?, choices)?;
    exact_or_nearly(case, drawer.rules, choices)
}
