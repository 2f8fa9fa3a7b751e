//! One case: a family is picked, and tried until it gives one within the domain.

use super::family::FAMILIES;
use super::operands::Drawer;
use super::spell::spelt;
use crate::case::{Case, Claim, Class, Domain, Geometries, GeometryRules, TestCase};
use crate::generate::choices::Choices;

const ATTEMPTS: usize = 96;
/// Drawing a lattice is quadratic.
const MOST_VERTICES: usize = 2_000;

/// Of about so many vertices in all. If the domain has no room, the last attempt stands in.
pub(in crate::generate) fn draw(
    rules: &GeometryRules,
    domain: Domain,
    choices: &mut Choices,
    size: usize,
) -> TestCase {
    let families =
        FAMILIES.map(|family| (family, if (family.suits)(rules) { family.weight } else { 0 }));
    let mut vertices = (size / rules.polygons.operands()).min(domain.max_runs).min(MOST_VERTICES);
    let (mut family, mut last) =
        (FAMILIES[0], Geometries::new(rules.polygons.shape, vec![Vec::new()]));
    for attempt in 0..ATTEMPTS {
        if attempt % 4 == 0 {
            family = choices.weighted(&families);
        }
        let drawn = (family.draw)(&Drawer { rules, class: domain.class, vertices }, choices);
        if let Some(case) = drawn.and_then(|case| spelt(case, rules, domain.class, choices)) {
            if rules.check(domain, &case).is_ok() {
                let claim = (domain.class == Class::Simple).then_some(Claim::Valid { area: None });
                return TestCase { claim, ..TestCase::new(case, family.name) };
            }
            last = case;
        }
        // The more vertices there are, the likelier it is that rounding breaks a rule.
        vertices -= vertices.div_ceil(8);
    }
    TestCase::new(last, Case::STAND_IN)
}
