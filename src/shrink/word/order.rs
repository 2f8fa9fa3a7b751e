//! Which of two words, or pairs, is the smaller.

use crate::case::Words;
use crate::contour::{Contour, Run};

/// Fewer runs, then fewer steps, then earlier in the alphabet `rdlu`.
pub(super) fn size(word: &Contour) -> (usize, u128, &[Run]) {
    (word.runs().len(), word.steps(), word.runs())
}

/// Fewer runs, then fewer steps, then nearer together, then earlier in the alphabet.
pub(super) fn is_smaller_pair(case: &Words, than: &Words) -> bool {
    let totals = |case: &Words| {
        let distances =
            case.iter().flat_map(|(_, at)| [at.x, at.y]).map(|it| u128::from(it.unsigned_abs()));
        (case.runs(), case.steps(), distances.sum::<u128>())
    };
    let [mine, theirs] =
        [case, than].map(|it| Vec::from_iter(it.iter().map(|(word, at)| (size(word), at))));
    (totals(case), mine) < (totals(than), theirs)
}
