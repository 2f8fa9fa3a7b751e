//! How far from the grid a number in an answer may be, and still count as on it.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

const OF_NUMBERS: f64 = 1e-6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64", untagged)]
pub(crate) enum Tolerance {
    #[default]
    Usual,
    Given(f64),
}

/// It is never NaN.
impl Eq for Tolerance {}

impl Tolerance {
    pub(crate) fn is_default(&self) -> bool {
        *self == Tolerance::Usual
    }

    /// How far from an integer a number may be.
    pub(crate) fn of_numbers(self) -> f64 {
        match self {
            Tolerance::Usual => OF_NUMBERS,
            Tolerance::Given(given) => given,
        }
    }

    /// Whether it is less than usual.
    pub(super) fn is_strict(self) -> bool {
        self.of_numbers() < OF_NUMBERS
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
