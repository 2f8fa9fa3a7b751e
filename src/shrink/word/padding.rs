//! Moves for a failure that needs some count to pass a threshold. No stretch of a long word can
//! then be cut, but it can give way to fewer runs that add more to the count.

use std::ops::Range;

use crate::contour::Direction::{self, Down, Left, Right, Up};
use crate::contour::{Axis, Contour, Point, Run, elbow};
use crate::shrink::search::Search;

const FEWEST_RUNS: usize = 64;
/// The word is taken in so many equal stretches.
const PARTS: [usize; 4] = [1, 2, 4, 8];
const FILLERS: [&[Direction]; 4] =
    [&[Down, Up], &[Right, Left], &[Right, Down, Left, Up], &[Right, Up, Left, Down]];

/// Replaces stretches by the short way between their ends, and one filler as often as it takes.
pub(super) fn pad_stretches(search: &mut Search<Contour>) {
    // A filler could bring in another bug, so it is for words that cannot simply be cut.
    while any_stretch(search, |search, stretch| {
        let runs = search.runs().to_vec();
        search.attempt_runs(padded(&runs, stretch, &[], 0))
    }) {}
    while any_stretch(search, |search, stretch| {
        FILLERS.iter().any(|it| pad(search, stretch.clone(), it))
    }) {}
}

fn any_stretch(
    search: &mut Search<Contour>,
    mut change: impl FnMut(&mut Search<Contour>, Range<usize>) -> bool,
) -> bool {
    let length = search.runs().len();
    let mut stretches = PARTS.into_iter().flat_map(|parts| {
        (0..parts).map(move |part| length * part / parts..length * (part + 1) / parts)
    });
    length >= FEWEST_RUNS && stretches.any(|stretch| search.goes_on() && change(search, stretch))
}

/// It must save a good part of the stretch, or the next try would be as good and no better.
fn pad(search: &mut Search<Contour>, stretch: Range<usize>, filler: &[Direction]) -> bool {
    let runs = search.runs().to_vec();
    let mut times = (stretch.len() - stretch.len() / 8).saturating_sub(2) / filler.len();
    if !search.attempt_runs(padded(&runs, stretch.clone(), filler, times)) {
        return false;
    }
    search.by_halves(times as u64, |search, fewer| {
        let is_kept =
            search.attempt_runs(padded(&runs, stretch.clone(), filler, times - fewer as usize));
        times -= if is_kept { fewer as usize } else { 0 };
        is_kept
    });
    true
}

fn padded(runs: &[Run], stretch: Range<usize>, filler: &[Direction], times: usize) -> Vec<Run> {
    let Ok(old) = Contour::new(runs[stretch.clone()].iter().copied()) else { return runs.to_vec() };
    let padding = filler.iter().cycle().take(times * filler.len()).map(|&way| Run::new(way, 1));
    let new = Vec::from_iter(padding.chain(elbow(Point::ORIGIN, old.end(), Axis::X)));
    [&runs[..stretch.start], &new, &runs[stretch.end..]].concat()
}
