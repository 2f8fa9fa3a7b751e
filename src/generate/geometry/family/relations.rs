//! Pairs that are aimed at a DE-9IM matrix, so that the rarest matrices are drawn too.

use super::definition::Family;
use super::exact::exact;
use super::nudged::exact_or_nearly;
use crate::case::{Argument, Geometries, GeometryRules, GeometryType, OperandShape};
use crate::exact::Geometry;
use crate::generate::choices::Choices;
use crate::generate::geometry::board::{Kind, any_pair, pair_in_hole, placed};
use crate::generate::geometry::operands::Drawer;

/// These pairs have a size of their own, and the first cases are to be tiny.
const FIRST_CASE: u64 = 64;
/// Of `GeometryType::ALL`. Types that have many matrices weigh more.
const WEIGHTS: [u64; 6] = [1, 3, 2, 3, 16, 12];

pub(super) const OF_POLYGONS: Family = Family {
    first_case: FIRST_CASE,
    suits: takes_two_regions,
    ..Family::new("relations", 4, |drawer, choices| {
        let is_multi = !drawer.rules.polygons.shape.is_single();
        related([Kind { dimension: 2, is_multi }; 2], drawer, choices)
    })
};

pub(super) const OF_ANY_TYPES: Family = Family {
    first_case: FIRST_CASE,
    suits: |rules| {
        rules.polygons.argument == Argument::Operand
            && (rules.has_dimension(0) || rules.has_dimension(1))
    },
    ..Family::new("mixed-relations", 32, |drawer, choices| {
        related([(); 2].map(|()| any_kind(drawer.rules, choices)), drawer, choices)
    })
};

/// Whether there are two operands, which may be polygons with holes.
pub(super) fn takes_two_regions(rules: &GeometryRules) -> bool {
    let has_holes = match rules.polygons.shape {
        OperandShape::Contour => false,
        OperandShape::Geometry => rules.has_dimension(2),
        _ => true,
    };
    has_holes && rules.polygons.argument.is_operand()
}

fn any_kind(rules: &GeometryRules, choices: &mut Choices) -> Kind {
    let weights = GeometryType::ALL
        .map(|it| (it, if rules.types.has(it) { WEIGHTS[it as usize] } else { 0 }));
    let chosen = choices.weighted(&weights);
    Kind { dimension: chosen.dimension(), is_multi: chosen.is_multi() }
}

fn related(mut kinds: [Kind; 2], drawer: &Drawer, choices: &mut Choices) -> Option<Geometries> {
    kinds.sort_by_key(|it| std::cmp::Reverse(it.dimension));
    let is_in_hole = match kinds.map(|it| it.dimension) {
        [2, 2] => choices.one_in(8),
        [2, _] => choices.one_in(4),
        _ => false,
    };
    let pair = if is_in_hole { pair_in_hole(kinds, choices)? } else { any_pair(kinds, choices) };
    let mut operands = placed(&pair, drawer.edges(choices), choices);
    for (operand, kind) in operands.iter_mut().zip(kinds) {
        operand.is_multi = kind.is_multi;
    }
    mostly_exact(either_way_round(operands, drawer, choices), drawer.rules, choices)
}

fn either_way_round(
    mut operands: [Geometry; 2],
    drawer: &Drawer,
    choices: &mut Choices,
) -> Geometries {
    choices.shuffle(&mut operands);
    match drawer.rules.polygons.shape {
        OperandShape::Geometry => Geometries::of(operands.into()),
        shape => Geometries::new(shape, operands.map(|it| it.polygons).into()),
    }
}

/// Rounding would change most matrices.
pub(super) fn mostly_exact(
    case: Geometries,
    rules: &GeometryRules,
    choices: &mut Choices,
) -> Option<Geometries> {
    if choices.one_in(4) {
        exact_or_nearly(case, rules, choices)
    } else {
        exact(case, rules, choices)
    }
}
