//! For `--shape geometry`: each operand is given one of the types that were asked for. Polygons
//! become stretches of their rings, or some of their vertices, so every coincidence stays.

use crate::case::{Geometries, GeometryRules, GeometryType, OperandShape};
use crate::exact::{Geometry, Point};
use crate::generate::choices::Choices;

pub(super) fn retyped(
    mut case: Geometries,
    rules: &GeometryRules,
    choices: &mut Choices,
) -> Option<Geometries> {
    if case.shape != OperandShape::Geometry {
        return Some(case);
    }
    // A family that draws lines, points or a multi- type has chosen what they meet.
    let is_chosen = case.operands.iter().any(|it| it.is_multi || !it.lines.is_empty());
    for operand in &mut case.operands {
        let own = GeometryType::of(operand)?.dimension();
        let weight = |kind: GeometryType| match (kind.dimension(), is_chosen) {
            (dimension, _) if dimension > own || !rules.types.has(kind) => 0,
            (dimension, true) if dimension < own => 1,
            (_, true) if kind.is_multi() == (operand.parts() > 1) => 200,
            (_, true) => 20,
            // Polygons also come as cases of the narrower shapes.
            (dimension, false) => [1, 3, 2][dimension],
        };
        let weights = GeometryType::ALL.map(|kind| (kind, weight(kind)));
        weights.iter().find(|it| it.1 > 0)?;
        *operand = as_type(std::mem::take(operand), own, choices.weighted(&weights), choices);
    }
    Some(case)
}

fn as_type(
    mut operand: Geometry,
    own: usize,
    kind: GeometryType,
    choices: &mut Choices,
) -> Geometry {
    if kind.dimension() == 1 && own == 2 {
        operand = Geometry::of_lines(
            operand
                .rings()
                .filter(|it| it.len() > 1)
                .flat_map(|it| stretches(it, choices))
                .collect(),
        );
    } else if kind.dimension() == 0 && own > 0 {
        let (share, first) = (choices.within(20..=100), choices.index(operand.points().count()));
        let kept =
            operand.points().enumerate().filter(|it| choices.percent(share) || it.0 == first);
        operand = Geometry::of_lines(kept.map(|(_, point)| vec![*point]).collect());
    }
    if !kind.is_multi() {
        choices.shuffle(&mut operand.lines);
        operand.lines.sort_by_key(|line| std::cmp::Reverse(line.len()));
        operand
            .polygons
            .sort_by_key(|rings| std::cmp::Reverse(rings.iter().map(Vec::len).sum::<usize>()));
        operand.lines.truncate(1);
        operand.polygons.truncate(1);
    }
    Geometry { is_multi: kind.is_multi(), ..operand }
}

/// The whole ring as a closed line, or a part of it, or two parts that meet.
pub(super) fn stretches(ring: &[Point], choices: &mut Choices) -> Vec<Vec<Point>> {
    let start = choices.index(ring.len());
    let stretch = |from: usize, to: usize| {
        Vec::from_iter((from..=to).map(|it| ring[(start + it) % ring.len()]))
    };
    let end = ring.len() - choices.magnitude(ring.len() as u64 - 1) as usize;
    match choices.below(6) {
        0 | 1 => vec![stretch(0, ring.len())],
        2 => vec![stretch(0, end), stretch(end, ring.len())],
        _ => vec![stretch(0, end)],
    }
}
