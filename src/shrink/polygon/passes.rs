//! Every pass in turn until none helps, and then a search for a way on.

use super::explore::explore;
use super::search::Search;
use super::{cells, grid, rings};
use crate::case::Polygons;
use crate::generate::Choices;
use crate::shrink::search::Trial;

/// Cheap, sweeping moves first.
const PASSES: [fn(&mut Search); 8] = [
    grid::compress,
    rings::simplify_spelling,
    rings::drop_rings,
    grid::collapse_bands,
    rings::cut_windows,
    cells::edit_blocks,
    grid::narrow,
    rings::standardise,
];

/// Offers `test` cases, starting from one on which it fails. The simplest on which it fails is the
/// result. Says whether that is minimal: whether every move was tried on it in vain.
pub(crate) fn shrink_polygons(
    start: Polygons,
    test: &mut dyn FnMut(&Polygons) -> Trial,
    may_explore: &dyn Fn() -> bool,
) -> bool {
    let (mut search, mut choices) = (Search::new(start, test), Choices::new(0, 0));
    loop {
        let before = search.best.clone();
        let is_complete = PASSES.map(|pass| search.run(pass)) == [true; PASSES.len()];
        let has_only_rectangles = search.best.runs() <= 4 * search.best.operands.len();
        if search.best == before
            && (has_only_rectangles || !may_explore() || !explore(&mut search, &mut choices))
        {
            return is_complete;
        }
    }
}

/// The cases that one move makes of `start`, all simpler, and the boldest first.
#[cfg(all(feature = "quickcheck", feature = "geo-types"))]
pub(crate) fn polygon_candidates(start: Polygons) -> impl Iterator<Item = Polygons> {
    PASSES.into_iter().flat_map(move |pass| {
        let mut candidates = Vec::new();
        let mut collect = |candidate: &Polygons| {
            candidates.push(candidate.clone());
            Trial::Passes
        };
        Search::new(start.clone(), &mut collect).run(pass);
        candidates
    })
}
