//! Shrinking an input of any kind.

use super::search::{Search, Shrinkable, Trial};
use crate::case::{Geometries, Input, Polygons};

/// Inputs of different kinds are not compared.
pub(crate) fn is_smaller_input(input: &Input, than: &Input) -> bool {
    match input {
        Input::Geometries(case) => matches!(than, Input::Geometries(than) if case.is_smaller(than)),
        Input::Words(words) => matches!(than, Input::Words(than) if words.is_smaller(than)),
        Input::Polygons(polygons) => than.polygons().is_some_and(|than| polygons.is_smaller(than)),
    }
}

/// Offers `test` inputs, starting from one on which it fails. The smallest on which it fails is the
/// result. Says whether that is minimal: whether every move was tried on it in vain.
pub(crate) fn shrink(
    start: Input,
    test: &mut dyn FnMut(&Input) -> Trial,
    may_explore: &dyn Fn() -> bool,
) -> bool {
    match start {
        Input::Words(words) if words.second.is_none() => search(words.first, test, may_explore),
        Input::Geometries(case) => search(Geometries::clone(&case), test, may_explore),
        Input::Words(pair) => search(pair, test, may_explore),
        Input::Polygons(polygons) => search(Polygons::clone(&polygons), test, may_explore),
    }
}

fn search<T: Shrinkable + Into<Input>>(
    start: T,
    test: &mut dyn FnMut(&Input) -> Trial,
    may_explore: &dyn Fn() -> bool,
) -> bool {
    Search::new(start, &mut |candidate: &T| test(&candidate.clone().into())).shrink(may_explore)
}

/// The words that one move makes of `start`, all smaller, and the boldest first.
#[cfg(feature = "quickcheck")]
pub(crate) fn word_candidates(start: crate::Contour) -> impl Iterator<Item = crate::Contour> {
    super::search::candidates(start)
}

/// The same for polygons.
#[cfg(all(feature = "quickcheck", feature = "geo-types"))]
pub(crate) fn polygon_candidates(start: Polygons) -> impl Iterator<Item = Polygons> {
    super::search::candidates(start)
}
