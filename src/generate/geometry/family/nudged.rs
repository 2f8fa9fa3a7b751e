//! Moving a few vertices a little. Libraries have epsilons at every scale, and each has a band in
//! which it fails.

use super::definition::Family;
use super::exact::exact;
use super::rounded::rounded;
use crate::case::{Coords, Edges, Geometries, GeometryRules};
use crate::exact::Point;
use crate::generate::choices::Choices;
use crate::generate::geometry::affine::power;

pub(super) const FAMILY: Family = Family {
    name: "nudged",
    weight: 5,
    suits: |_| true,
    draw: |it, choices| {
        let place = choices.pick(&[exact, rounded]);
        nudged(&place(&it.on_lattice(choices), it.rules, choices)?, it.rules, choices)
    },
};

/// By one unit in the last place, or by a power of ten up to a thousandth of the extent. Vertices
/// of one operand that coincide move together, so that it may stay valid.
pub(in crate::generate::geometry) fn nudged(
    case: &Geometries,
    rules: &GeometryRules,
    choices: &mut Choices,
) -> Option<Geometries> {
    let most_digits = if rules.coords == Coords::F64 { 16 } else { 7 };
    let step = case.bounds().extent() * power(10.0, -(choices.within(3..=most_digits) as i64));
    let (operand, mut case) = (choices.index(case.operands.len()), case.clone());
    for _ in 0..choices.magnitude(4) {
        let points = Vec::from_iter(
            case.operands[operand].points().chain(&case.points).map(|it| it.to_f64()),
        );
        let (chosen, axis, is_up) =
            (*points.get(choices.index(points.len()))?, choices.index(2), choices.one_in(2));
        let coords = rules.coords;
        let far = coords.nearest(chosen[axis] + if is_up { step } else { -step });
        let to = if far == chosen[axis] || choices.one_in(4) {
            coords.nearest(coords.next(chosen[axis], is_up))
        } else {
            far
        };
        let vertices = case.operands[operand].polygons.iter_mut().flatten().flatten();
        for point in vertices.chain(&mut case.points) {
            let mut at = point.to_f64();
            match rules.edges {
                Edges::Any if at == chosen => at[axis] = to,
                // A whole line moves, or else the whole operand, so that edges keep their class.
                Edges::Axis if at[axis] == chosen[axis] => at[axis] = to,
                Edges::Diagonal => {
                    at[axis] = coords.nearest(at[axis] + power_of_two_below(to - chosen[axis]))
                }
                _ => {}
            }
            *point = Point::from_f64(at)?;
        }
    }
    Some(case)
}

/// With the same sign.
fn power_of_two_below(value: f64) -> f64 {
    f64::from_bits(value.to_bits() >> 52 << 52)
}
