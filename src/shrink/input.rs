//! Shrinking an input of any kind.

use super::operands::{is_smaller_case, shrink_operands};
use super::polygon::{is_simpler, shrink_polygons};
use super::search::Trial;
use crate::case::{Input, Polygons};

/// Inputs of different kinds are not compared.
pub(crate) fn is_smaller_input(input: &Input, than: &Input) -> bool {
    match input {
        Input::Words(words) => matches!(than, Input::Words(than) if is_smaller_case(words, than)),
        Input::Polygons(polygons) => than.polygons().is_some_and(|than| is_simpler(polygons, than)),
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
        Input::Words(words) => {
            shrink_operands(words, &mut |it| test(&it.clone().into()), may_explore)
        }
        Input::Polygons(polygons) => shrink_polygons(
            Polygons::clone(&polygons),
            &mut |it| test(&it.clone().into()),
            may_explore,
        ),
    }
}
