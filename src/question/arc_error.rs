//! How far a buffer's boundary may be off, as a share of its distance.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64")]
pub(crate) struct ArcError(pub(super) f64);

/// It is never NaN.
impl Eq for ArcError {}

/// JTS and GEOS cut arcs into edges that sag by about 0.005, and first smooth their input by 0.01.
impl Default for ArcError {
    fn default() -> ArcError {
        ArcError(0.05)
    }
}

const EXPECTED: &str = "expected a share of at least 0 and less than 1, such as 0.05";

impl TryFrom<f64> for ArcError {
    type Error = &'static str;

    fn try_from(share: f64) -> Result<ArcError, &'static str> {
        if (0.0..1.0).contains(&share) { Ok(ArcError(share)) } else { Err(EXPECTED) }
    }
}

impl FromStr for ArcError {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<ArcError, &'static str> {
        text.parse::<f64>().map_err(|_| EXPECTED)?.try_into()
    }
}
