//! One case: a family is picked, and tried until it gives one within the domain.

use super::operands::Drawer;
use super::spell::spelt;
use super::{arcs, nudged, overlaid, placed};
use crate::case::{
    Case, Claim, Class, Coords, Domain, Edges, Geometries, GeometryRules, Margin, TestCase,
};
use crate::generate::choices::Choices;

const ATTEMPTS: usize = 96;
/// Drawing a lattice is quadratic.
const MOST_VERTICES: usize = 2_000;

#[derive(Clone, Copy)]
struct Family {
    name: &'static str,
    weight: u64,
    suits: fn(&GeometryRules) -> bool,
    draw: fn(&Drawer, &mut Choices) -> Option<Geometries>,
}

const FAMILIES: [Family; 8] = [
    Family {
        name: "lattice",
        weight: 6,
        suits: |_| true,
        draw: |it, choices| placed::exact(&it.on_lattice(choices), it.rules, choices),
    },
    Family {
        name: "rounded",
        weight: 6,
        suits: |_| true,
        draw: |it, choices| placed::rounded(&it.on_lattice(choices), it.rules, choices),
    },
    Family {
        name: "far-away",
        weight: 2,
        suits: |_| true,
        draw: |it, choices| placed::far_away(&it.on_lattice(choices), it.rules, choices),
    },
    Family {
        name: "nudged",
        weight: 5,
        suits: |_| true,
        draw: |it, choices| {
            let place = choices.pick(&[placed::exact, placed::rounded]);
            nudged::nudged(&place(&it.on_lattice(choices), it.rules, choices)?, it.rules, choices)
        },
    },
    Family {
        name: "slivers",
        weight: 1,
        suits: |rules| rules.edges != Edges::Diagonal,
        draw: |it, choices| placed::sliver(&it.on_lattice(choices), it.rules, choices),
    },
    // A margin that was given would hide all of such a case.
    Family {
        name: "tiny",
        weight: 1,
        suits: |rules| rules.coords != Coords::Int && !matches!(rules.margin, Margin::Given(_)),
        draw: |it, choices| placed::tiny(&it.on_lattice(choices), it.rules, choices),
    },
    Family {
        name: "arcs",
        weight: 1,
        suits: |rules| rules.edges == Edges::Any,
        draw: |it, choices| {
            placed::rounded(&arcs::arcs(it.rules, it.vertices, choices), it.rules, choices)
        },
    },
    Family {
        name: "overlaid",
        weight: 2,
        suits: |rules| rules.edges == Edges::Any,
        draw: |it, choices| {
            let case = overlaid::overlaid(it.on_lattice(choices), it.on_lattice(choices), choices)?;
            placed::rounded(&case, it.rules, choices)
        },
    },
];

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
