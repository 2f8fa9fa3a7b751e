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

/// How far shrinking goes.
#[derive(Clone, Copy)]
pub(crate) enum Depth<'a> {
    /// One coarse round of the moves that only take rings and vertices away.
    Cut,
    /// Every move until none helps, and then, while this says yes, a walk among cases of the same size.
    Full { may_explore: &'a dyn Fn() -> bool },
}

/// Offers `test` inputs, starting from one on which it fails. The smallest on which it fails is the
/// result. Says whether that is minimal: whether every move was tried on it in vain.
pub(crate) fn shrink(start: Input, test: &mut dyn FnMut(&Input) -> Trial, depth: Depth) -> bool {
    match start {
        Input::Words(words) if words.second.is_none() => search(words.first, test, depth),
        Input::Geometries(case) => search(Geometries::clone(&case), test, depth),
        Input::Words(pair) => search(pair, test, depth),
        Input::Polygons(polygons) => search(Polygons::clone(&polygons), test, depth),
    }
}

fn search<T: Shrinkable + Into<Input>>(
    start: T,
    test: &mut dyn FnMut(&Input) -> Trial,
    depth: Depth,
) -> bool {
    let mut test = |candidate: &T| test(&candidate.clone().into());
    let search = Search::new(start, &mut test);
    match depth {
        Depth::Cut => {
            search.cut();
            false
        }
        Depth::Full { may_explore } => search.shrink(may_explore),
    }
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
