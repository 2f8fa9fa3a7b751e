//! The families that move a whole case: exact coincidences, and the same scaled, turned or far away.

use super::affine::{Affine, any_turn, fraction, power, unit};
use crate::case::{Coords, Edges, Geometries, GeometryRules};
use crate::generate::choices::Choices;

/// Every coincidence stays exact.
pub(super) fn exact(
    case: &Geometries,
    rules: &GeometryRules,
    choices: &mut Choices,
) -> Option<Geometries> {
    let scale = unit(rules, false, choices) * choices.pick(&[1.0, 1.0, 1.0, 3.0, 10.0]);
    let reach = choices.pick(&[0, 0, 8, 1_000]);
    let shift = [(); 2].map(|()| choices.offset(reach) as f64);
    Affine { shift, ..Affine::scaling(scale) }.apply(case, rules.coords)
}

/// Rounding makes each coincidence a near miss, unless it is a vertex that is shared.
pub(super) fn rounded(
    case: &Geometries,
    rules: &GeometryRules,
    choices: &mut Choices,
) -> Option<Geometries> {
    let factor = match rules.edges {
        // Any other would take edges off the diagonal.
        Edges::Diagonal => power(2.0, choices.offset(3)),
        _ => {
            let any = 0.5 + 9.0 * fraction(choices);
            choices.pick(&[1.0, 0.1, 1.0 / 3.0, 0.7, any])
        }
    };
    let scale = factor * unit(rules, true, choices);
    Affine { turn: any_turn(rules, choices), ..Affine::scaling(scale) }.apply(case, rules.coords)
}

/// Where real data lies: at degrees of longitude and latitude, or at metres in the millions.
pub(super) fn far_away(
    case: &Geometries,
    rules: &GeometryRules,
    choices: &mut Choices,
) -> Option<Geometries> {
    let (scale, reach) = match rules.coords {
        Coords::F64 if choices.one_in(2) => (power(10.0, -(choices.within(1..=6) as i64)), 90.0),
        Coords::F32 => (1.0, 1_000.0),
        _ => (1.0, 8e6),
    };
    let shift = [(); 2].map(|()| reach * (2.0 * fraction(choices) - 1.0));
    let (scale, shift) =
        if rules.edges == Edges::Diagonal { (1.0, shift.map(f64::round)) } else { (scale, shift) };
    let scale = [scale * unit(rules, true, choices); 2];
    Affine { scale, turn: any_turn(rules, choices), shift }.apply(case, rules.coords)
}

/// Far longer than it is wide.
pub(super) fn sliver(
    case: &Geometries,
    rules: &GeometryRules,
    choices: &mut Choices,
) -> Option<Geometries> {
    let unit = unit(rules, false, choices);
    let scale = match rules.coords {
        Coords::Int => [unit * power(10.0, choices.within(1..=5) as i64), unit],
        Coords::F32 => [unit, unit * power(10.0, -(choices.within(1..=4) as i64))],
        Coords::F64 => [unit, unit * power(10.0, -(choices.magnitude(12) as i64))],
    };
    Affine { scale, turn: any_turn(rules, choices), shift: [0.0; 2] }.apply(case, rules.coords)
}

/// Smaller than a library's epsilon may be. No product of two coordinates underflows in `f32`.
pub(super) fn tiny(
    case: &Geometries,
    rules: &GeometryRules,
    choices: &mut Choices,
) -> Option<Geometries> {
    let bits = choices.within(7..=if rules.coords == Coords::F32 { 50 } else { 90 });
    let scaling = Affine::scaling(power(2.0, -(bits as i64)));
    Affine { turn: any_turn(rules, choices), ..scaling }.apply(case, rules.coords)
}
