//! The answer to one overlay as an operand of the next. Its crossings have been rounded, so they lie
//! just off the edges of the other operand.

use super::definition::Family;
use super::rounded::rounded;
use crate::case::{Edges, Geometries};
use crate::exact::{Geometry, Operation, Region};
use crate::generate::choices::Choices;

pub(super) const FAMILY: Family = Family {
    name: "overlaid",
    weight: 2,
    suits: |rules| rules.edges == Edges::Any,
    draw: |it, choices| {
        let case = overlaid(it.on_lattice(choices), it.on_lattice(choices), choices)?;
        rounded(&case, it.rules, choices)
    },
};

/// The first operand of `case` becomes its overlay with that of `other`, and any second stays one
/// of those two.
fn overlaid(mut case: Geometries, other: Geometries, choices: &mut Choices) -> Option<Geometries> {
    let [first, second] =
        [&case, &other].map(|it| Geometry::of_polygons(it.operands[0].polygons.clone()));
    let operation =
        choices.pick(&[Operation::Union, Operation::Intersection, Operation::Difference]);
    let mut polygons = Region::new(&[&first, &second], operation).ok()?.polygons();
    polygons.truncate(if case.shape.is_single() { 1 } else { usize::MAX });
    case.operands[0].polygons = polygons;
    if let Some(operand) = case.operands.get_mut(1) {
        operand.polygons = if choices.one_in(2) { first.polygons } else { second.polygons };
    }
    Some(case)
}
