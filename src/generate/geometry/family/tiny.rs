//! Very small shapes.

use super::definition::Family;
use crate::case::{Coords, Geometries, GeometryRules, Margin};
use crate::generate::choices::Choices;
use crate::generate::geometry::affine::{Affine, any_turn, power};

pub(super) const FAMILY: Family = Family {
    // An absolute epsilon fails on most of these, and a plainer bug should be shown before that.
    first_case: 256,
    // A margin that was given would hide all of such a case.
    suits: |rules| rules.coords != Coords::Int && !matches!(rules.margin, Margin::Given(_)),
    ..Family::new("tiny", 1, |it, choices| tiny(it.on_lattice(choices), it.rules, choices))
};

/// Smaller than a library's epsilon may be. No product of two coordinates underflows in `f32`.
fn tiny(case: Geometries, rules: &GeometryRules, choices: &mut Choices) -> Option<Geometries> {
    let bits = choices.within(7..=if rules.coords == Coords::F32 { 50 } else { 90 });
    let scaling = Affine::scaling(power(2.0, -(bits as i64)));
    Affine { turn: any_turn(rules, choices), ..scaling }.apply(case, rules.coords)
}
