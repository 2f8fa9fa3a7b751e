//! Shrinking one word: every pass in turn, until none helps.

use super::search::{Search, Trial};
use super::{grid, padding, path, small};
use crate::contour::Contour;

/// Cheap, sweeping moves first. Each tries a family of candidates, largest cut first.
const PASSES: [fn(&mut Search); 11] = [
    grid::compress,
    path::simplify_spelling,
    padding::pad_stretches,
    grid::collapse_bands,
    path::drop_loops,
    path::cut_windows,
    grid::narrow_gaps,
    path::shorten_runs,
    small::symmetries,
    small::rectangles,
    small::tiny_words,
];

/// Offers `test` ever smaller words, starting from one on which it fails. The last on which it
/// fails is the result. Says whether that is minimal: whether every move was tried on it in vain.
///
/// The budget is counted in work and not in time, so the result is the same on every machine.
pub(crate) fn shrink(start: Contour, test: &mut dyn FnMut(&Contour) -> Trial) -> bool {
    let mut search = Search::new(start, test);
    loop {
        let before = search.best().clone();
        let mut complete = true;
        for pass in PASSES {
            complete &= search.run(pass);
        }
        if *search.best() == before {
            return complete;
        }
    }
}

/// The words that one move makes of `start`, all smaller, and the boldest first.
#[cfg(feature = "quickcheck")]
pub(crate) fn candidates(start: Contour) -> impl Iterator<Item = Contour> {
    /// One pass's candidates are held at once, so their runs are limited.
    const MOST_RUNS: usize = 1 << 20;
    PASSES.into_iter().flat_map(move |pass| {
        let (mut candidates, mut runs) = (Vec::new(), 0);
        let mut collect = |candidate: &Contour| {
            candidates.push(candidate.clone());
            runs += candidate.runs().len();
            if runs < MOST_RUNS { Trial::Passes } else { Trial::Stop }
        };
        Search::new(start.clone(), &mut collect).run(pass);
        candidates
    })
}
