//! Long lines of short edges that wander from side to side, as a track or a coast does.

use super::definition::Family;
use super::nudged::exact_or_nearly;
use crate::case::Geometries;
use crate::generate::choices::Choices;
use crate::generate::geometry::lines::LineDrawer;
use crate::generate::geometry::operands::Drawer;

pub(super) const FAMILY: Family = Family::of_lines("wavy-lines", 3, wavy_lines);

fn wavy_lines(drawer: &Drawer, choices: &mut Choices) -> Option<Geometries> {
    let it = LineDrawer::new(drawer, choices);
    let (mut stops, reach) = (vec![it.stop(choices)], choices.pick(&[1, 1, 3]));
    let (mut heading, step) = ([2, 0], it.lattice.step);
    for _ in 0..drawer.vertices.max(2) {
        if choices.one_in(6) {
            heading = [(); 2].map(|()| choices.offset(2));
        }
        let last = stops[stops.len() - 1];
        stops.push([0, 1].map(|axis| last[axis] + step * (heading[axis] + choices.offset(reach))));
    }
    let case = it.case_of(LineDrawer::lines(vec![it.route(&stops)])?, choices)?;
    exact_or_nearly(case, drawer.rules, choices)
}
