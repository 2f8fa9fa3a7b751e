//! A case that is made from one of the user's: from its parts, moved or nudged.

use super::affine::{Affine, any_turn};
use super::family::nudged;
use crate::case::{Domain, Geometries, GeometryRules};
use crate::generate::choices::Choices;

const ATTEMPTS: usize = 12;

pub(in crate::generate) fn mutant(
    given: &Geometries,
    rules: &GeometryRules,
    domain: Domain,
    choices: &mut Choices,
) -> Option<Geometries> {
    let mut attempts = (0..ATTEMPTS).filter_map(|_| changed(given, rules, choices));
    attempts.find(|case| case != given && rules.check(domain, case).is_ok())
}

fn changed(given: &Geometries, rules: &GeometryRules, choices: &mut Choices) -> Option<Geometries> {
    let mut case = given.clone();
    // Any part may stand for any operand, so that neighbours within one geometry meet too.
    let parts = Vec::from_iter(given.operands.iter().flat_map(|it| &it.polygons));
    let first = choices.index(parts.len());
    for (index, operand) in case.operands.iter_mut().enumerate() {
        if !choices.one_in(4) {
            let part = (first + index * choices.magnitude(parts.len() as u64) as usize)
                % parts.len().max(1);
            operand.polygons = vec![(*parts.get(part)?).clone()];
        }
    }
    match choices.below(4) {
        0 => Some(case),
        1 => Affine { turn: any_turn(rules, choices), ..Affine::scaling(1.0) }
            .apply(&case, rules.coords),
        _ => nudged(&case, rules, choices),
    }
}
