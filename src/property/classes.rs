//! Words of one class, for property testers.

use crate::contour::Contour;

/// Any word, open or closed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Any<const MAX_COORD: u64 = { u64::MAX }>(pub Contour);

/// A closed word, valid or not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Closed<const MAX_COORD: u64 = { u64::MAX }>(pub Contour);

/// A valid word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Valid<const MAX_COORD: u64 = { u64::MAX }>(pub Contour);
