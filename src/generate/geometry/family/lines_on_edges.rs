//! Lines that run along a polygon's edges, or end on them.

use super::definition::Family;
use super::nudged::exact_or_nearly;
use crate::case::Geometries;
use crate::generate::choices::Choices;
use crate::generate::geometry::lines::LineDrawer;
use crate::generate::geometry::operands::Drawer;

pub(super) const FAMILY: Family = Family::of_lines("lines-on-edges", 4, lines_on_edges);

fn lines_on_edges(drawer: &Drawer, choices: &mut Choices) -> Option<Geometries> {
    let it = LineDrawer::new(drawer, choices);
    let (region, count) = (it.region(choices), choices.pick(&[1, 1, 2]));
    let lines = (0..count).map(|_| it.line_on(&region, choices)).collect();
    let case = it.pair_of(LineDrawer::lines(lines)?, region, choices);
    exact_or_nearly(case, drawer.rules, choices)
}
