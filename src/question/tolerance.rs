//! How far from an integer a number in an answer may be, and still count as that integer.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64")]
pub(crate) struct Tolerance(pub(super) f64);

/// It is never NaN.
impl Eq for Tolerance {}

impl Tolerance {
    pub(crate) fn is_default(&self) -> bool {
        *self == Tolerance::default()
    }
}

impl Default for Tolerance {
    fn default() -> Tolerance {
        Tolerance(1e-6)
    }
}

const EXPECTED: &str = "expected a tolerance of at least 0 and less than 0.5, such as 1e-6";

impl TryFrom<f64> for Tolerance {
    type Error = &'static str;

    fn try_from(value: f64) -> Result<Tolerance, &'static str> {
        if (0.0..0.5).contains(&value) { Ok(Tolerance(value)) } else { Err(EXPECTED) }
    }
}

impl FromStr for Tolerance {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Tolerance, &'static str> {
        text.parse::<f64>().map_err(|_| EXPECTED)?.try_into()
    }
}
