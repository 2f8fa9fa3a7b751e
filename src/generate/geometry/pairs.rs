//! Which of the user's geometries go together. Two that are apart test little.

use crate::exact::{Bounds, Geometry, relate};

/// Of those whose boxes start within its own, so many are looked at for each geometry.
const MOST_LOOKS: usize = 4_096;
/// And of those whose boxes meet its own, so many are related to it.
const MOST_TRIES: usize = 8;

/// Those that touch or overlap come first. The rest go two by two, and an odd one with itself.
pub(super) fn pairs(geometries: &[&Geometry]) -> Vec<[usize; 2]> {
    let boxes = Vec::from_iter(geometries.iter().map(|it| Bounds::of(it.points())));
    let mut from_left = Vec::from_iter(0..geometries.len());
    from_left.sort_by(|&a, &b| boxes[a].min[0].total_cmp(&boxes[b].min[0]));
    let (mut pairs, mut is_paired) = (Vec::new(), vec![false; geometries.len()]);
    for (rank, &one) in from_left.iter().enumerate() {
        let Bounds { min, max } = boxes[one];
        let beside = from_left[rank + 1..].iter().take_while(|&&it| boxes[it].min[0] <= max[0]);
        let near = beside
            .take(MOST_LOOKS)
            .filter(|&&it| boxes[it].min[1] <= max[1] && min[1] <= boxes[it].max[1]);
        for &other in near.take(MOST_TRIES) {
            if !(is_paired[one] && is_paired[other]) && meet([geometries[one], geometries[other]]) {
                (is_paired[one], is_paired[other]) = (true, true);
                pairs.push([one.min(other), one.max(other)]);
            }
        }
    }
    pairs.sort_unstable();
    let rest = Vec::from_iter((0..geometries.len()).filter(|&it| !is_paired[it]));
    pairs.extend(rest.chunks(2).map(|it| [it[0], it[it.len() - 1]]));
    pairs
}

fn meet(pair: [&Geometry; 2]) -> bool {
    relate(pair).is_ok_and(|matrix| matrix.meets())
}
