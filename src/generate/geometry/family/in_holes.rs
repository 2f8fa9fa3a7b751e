//! One operand in a hole of the other: clear of the hole's ring, touching it, or filling the hole.

use super::definition::Family;
use super::relations::{mostly_exact, takes_two_regions};
use crate::case::Geometries;
use crate::generate::choices::Choices;
use crate::generate::geometry::corners::ring;
use crate::generate::geometry::flaw::{STEP, halved, within_piece};
use crate::generate::geometry::lattice::Lattice;
use crate::generate::geometry::operands::Drawer;

pub(super) const FAMILY: Family =
    Family { suits: takes_two_regions, ..Family::new("in-holes", 3, in_holes) };

fn in_holes(drawer: &Drawer, choices: &mut Choices) -> Option<Geometries> {
    let lattice = Lattice::new(drawer.edges(choices), drawer.vertices.min(8), STEP, choices);
    let hole = lattice.piece(choices);
    let second = match choices.below(4) {
        0 => hole.to_vec(),
        1 => halved(hole),
        _ => within_piece(hole, lattice.edges, choices),
    };
    let operands = vec![vec![vec![lattice.frame(), ring(hole)]], vec![vec![ring(&second)]]];
    mostly_exact(drawer.case_of(operands, choices), drawer.rules, choices)
}
