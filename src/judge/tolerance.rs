//! How far from the grid a number in an answer may be, and still count as on it.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

const OF_NUMBERS: f64 = 1e-6;
/// It lets a library round to integers, since a slanted cell is at least 1,000 high.
const OF_SLANTED_CELLS: f64 = 0.002;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64", untagged)]
pub(crate) enum Tolerance {
    #[default]
    Usual,
    /// In cells, whether they are unit squares or slanted.
    Given(f64),
}

/// It is never NaN.
impl Eq for Tolerance {}

impl Tolerance {
    pub(crate) fn is_default(&self) -> bool {
        *self == Tolerance::Usual
    }

    fn or(self, usual: f64) -> f64 {
        match self {
            Tolerance::Usual => usual,
            Tolerance::Given(given) => given,
        }
    }

    /// How far from an integer a number may be.
    pub(crate) fn of_numbers(self) -> f64 {
        self.or(OF_NUMBERS)
    }

    /// The part of a slanted cell by which a vertex or an area may be off.
    pub(crate) fn of_slanted_cells(self) -> f64 {
        self.or(OF_SLANTED_CELLS)
    }

    /// Whether it is less than usual.
    pub(super) fn is_strict(self, is_slanted: bool) -> bool {
        self.or(f64::MAX) < if is_slanted { OF_SLANTED_CELLS } else { OF_NUMBERS }
    }
}

/// Shards compare this text, so it must not change.
impl fmt::Debug for Tolerance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tolerance({:?})", self.of_numbers())
    }
}

const EXPECTED: &str = "expected a tolerance of at least 0 and less than 0.5, such as 1e-6";

impl TryFrom<f64> for Tolerance {
    type Error = &'static str;

    fn try_from(value: f64) -> Result<Tolerance, &'static str> {
        if (0.0..0.5).contains(&value) { Ok(Tolerance::Given(value)) } else { Err(EXPECTED) }
    }
}

impl FromStr for Tolerance {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Tolerance, &'static str> {
        text.parse::<f64>().map_err(|_| EXPECTED)?.try_into()
    }
}
