//! Lines that turn straight back, and run again along all or a part of an edge.

use super::definition::Family;
use super::nudged::exact_or_nearly;
use crate::case::Geometries;
use crate::generate::choices::Choices;
use crate::generate::geometry::corners::{along, corner};
use crate::generate::geometry::lines::LineDrawer;
use crate::generate::geometry::operands::Drawer;

pub(super) const FAMILY: Family = Family::of_lines("retraced-lines", 3, retraced_lines);

fn retraced_lines(drawer: &Drawer, choices: &mut Choices) -> Option<Geometries> {
    let it = LineDrawer::new(drawer, choices);
    let plain = it.route(&it.stops(2 + it.vertices / 4, choices));
    let mut stops = Vec::from_iter(plain.iter().map(corner));
    for _ in 0..choices.within(1..=3) {
        let end = 1 + choices.index(stops.len() - 1);
        let side = [stops[end - 1], *stops.get(end)?];
        match choices.below(4) {
            0 => stops.extend(Vec::from_iter(stops[end - 1..].iter().rev().copied())),
            1 => stops.push(along([stops[stops.len() - 2], stops[stops.len() - 1]], choices)),
            _ => drop(stops.splice(end..end, [side[1], along(side, choices)])),
        }
    }
    let mut lines = vec![it.route(&stops)];
    if choices.one_in(4) {
        lines.push(plain);
    }
    let case = it.case_of(LineDrawer::lines(lines)?, choices)?;
    exact_or_nearly(case, drawer.rules, choices)
}
