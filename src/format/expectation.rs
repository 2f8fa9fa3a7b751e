//! The comment that gives a word's right verdict: `# expect: valid, area 4`.

use crate::contour::ParseError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expectation {
    Valid { area: Option<u128> },
    Invalid,
}

/// `None` for any other comment. `column` is that of the `#`.
pub(super) fn parse(comment: &str, column: usize) -> Option<Result<Expectation, ParseError>> {
    let (keyword, verdict) = comment.split_once(':')?;
    if !keyword.trim().eq_ignore_ascii_case("expect") {
        return None;
    }
    let verdict = verdict.to_ascii_lowercase().replace(',', " ");
    let expectation = match verdict.split_whitespace().collect::<Vec<_>>()[..] {
        ["invalid"] => Some(Expectation::Invalid),
        ["valid"] => Some(Expectation::Valid { area: None }),
        ["valid", "area", area] => {
            area.parse().ok().map(|area| Expectation::Valid { area: Some(area) })
        }
        _ => None,
    };
    let message = "expected `valid`, `valid, area N` or `invalid` after `expect:`";
    Some(expectation.ok_or_else(|| ParseError::new(column, message)))
}
