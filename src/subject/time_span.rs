//! A length of time, as a user types it.

use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

const SHORTEST: Duration = Duration::from_millis(1);
const LONGEST: Duration = Duration::from_secs(365 * 24 * 3_600);

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct TimeSpan(Duration);

impl TimeSpan {
    pub(crate) fn nearest(time: Duration) -> TimeSpan {
        TimeSpan(time.clamp(SHORTEST, LONGEST))
    }

    pub(crate) fn duration(self) -> Duration {
        self.0
    }
}

/// A bare number is seconds.
impl FromStr for TimeSpan {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<TimeSpan, &'static str> {
        let time = match text.parse::<f64>() {
            Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
            Err(_) => humantime::parse_duration(text).ok(),
        };
        time.filter(|time| (SHORTEST..=LONGEST).contains(time))
            .map(TimeSpan)
            .ok_or("expected a time from 1ms to a year, such as 500ms, 10s or 2h")
    }
}

impl TryFrom<String> for TimeSpan {
    type Error = &'static str;

    fn try_from(text: String) -> Result<TimeSpan, &'static str> {
        text.parse()
    }
}

impl From<TimeSpan> for String {
    fn from(time: TimeSpan) -> String {
        humantime::format_duration(time.0).to_string()
    }
}
