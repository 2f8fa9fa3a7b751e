//! The last moves, which give a small word the same spelling whatever it was shrunk from.

use super::order::size;
use super::spelling::join;
use crate::case::{Regrid, Words};
use crate::contour::{Contour, Direction, Run};
use crate::generate::ClosedWords;
use crate::shrink::search::Search;

const MOST_RUNS_FOR_SYMMETRIES: usize = 32;
/// A word has to be this short before unrelated words may stand in for it. Otherwise shrinking
/// would too easily slide from a rare bug to a common one.
const MOST_STEPS_TO_REPLACE: u128 = 24;
const MOST_STEPS_OF_TINY_WORDS: u128 = 8;

/// Tries a rectangle with the same box, and bars with the same area, in both directions.
pub(super) fn rectangles(search: &mut Search<Contour>) {
    let (bounds, sum) = (search.best.bounds(), search.best.winding_sum() as i128);
    let area = u64::try_from(sum.unsigned_abs()).unwrap_or(0);
    let sides = [(bounds.width(), bounds.height()), (area, 1), (1, area)];
    let clockwise = sides.into_iter().filter(|&(width, height)| width > 0 && height > 0).map(
        |(width, height)| {
            Contour::new(
                Direction::ALL
                    .into_iter()
                    .zip([width, height, width, height])
                    .map(|(way, length)| Run::new(way, length)),
            )
        },
    );
    // The search has only just begun on a long word, and would lose what makes its bug rare.
    if search.runs().len() <= MOST_RUNS_FOR_SYMMETRIES {
        take_smallest(
            search,
            clockwise.flatten().flat_map(|word| [word.inverse(), Ok(word)]).flatten(),
        );
    }
}

/// Tries every start, turn and mirror, in both directions.
pub(super) fn symmetries(search: &mut Search<Contour>) {
    let word = search.best.clone();
    if word.runs().len() > MOST_RUNS_FOR_SYMMETRIES {
        // Only the seam is worth a try: the last run may merge with the first.
        let (first, rest) = word.runs().split_at(1);
        if rest.last().is_some_and(|last| last.direction.axis() == first[0].direction.axis()) {
            search.attempt_spellings(join(&[rest, first]));
        }
        return;
    }
    // A signed number reaches one further on one side, so a turn may save a step.
    let words = [narrower(&word), Some(word)].into_iter().flatten();
    let mirrors = words.flat_map(|word| [word.mirrored(), Ok(word)]).flatten();
    let ways = mirrors.flat_map(|word| [word.inverse(), Ok(word)]).flatten();
    let turns = ways.flat_map(|word| [0, 1, 2, 3].map(|quarters| word.turned(quarters))).flatten();
    let starts = turns.flat_map(|word| {
        let runs = word.into_runs();
        (0..runs.len())
            .filter_map(move |start| Contour::new(join(&[&runs[start..], &runs[..start]])).ok())
    });
    take_smallest(search, starts);
}

/// With its widest gap between two grid lines one less.
fn narrower(word: &Contour) -> Option<Contour> {
    let case = Words::from(word.clone());
    let widest = case.gaps().into_iter().flatten().max().filter(|&gap| gap > 1)?;
    Some(case.narrowed(|_, _| widest - 1)?.first)
}

/// Tries all closed words of a few steps, so that a result of that size is truly the least.
pub(super) fn tiny_words(search: &mut Search<Contour>) {
    let steps = search.best.steps();
    if steps <= MOST_STEPS_TO_REPLACE {
        let lengths =
            (0..=steps.min(MOST_STEPS_OF_TINY_WORDS) as usize).filter_map(ClosedWords::new);
        take_smallest(
            search,
            lengths.flat_map(|words| (0..words.count()).map(move |index| words.word(index))),
        );
    }
}

fn take_smallest(search: &mut Search<Contour>, candidates: impl Iterator<Item = Contour>) {
    let mut smaller: Vec<Contour> =
        candidates.filter(|word| size(word) < size(&search.best)).collect();
    smaller.sort_by(|a, b| size(a).cmp(&size(b)));
    smaller.dedup();
    smaller.into_iter().any(|word| search.attempt(word));
}
