//! Text and numbers as they are put into sentences.

use std::borrow::Cow;

/// The text with its control characters written out, so that a file name or a panic message
/// cannot drive the terminal or fake a line of output.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return text.into();
    }
    let shown =
        |c: char| if is_unprintable(c) { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(shown).collect::<String>().into()
}

/// Controls, what turns text round or breaks its line, and what XML cannot hold.
pub(super) fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// Each once, in the order in which they first come.
pub(crate) fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(number: impl Into<u128>) -> String {
    match number.into() {
        small @ 0..1000 => small.to_string(),
        large => format!("{},{:03}", grouped(large / 1000), large % 1000),
    }
}

/// `1 run`, `2 runs`.
pub(crate) fn counted(number: impl Into<u128>, noun: &str) -> String {
    let number = number.into();
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

pub(super) fn abridged(text: &str, longest: usize) -> String {
    text.char_indices()
        .nth(longest)
        .map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// A share with two digits, such as `4.1%` or `0.023%`. `None` for 0.
pub(super) fn percent(share: f64) -> Option<String> {
    let percent = Some(100.0 * share).filter(|&it| it > 0.0)?;
    let decimals = (1.0 - percent.log10().floor()).clamp(0.0, 6.0) as usize;
    Some(format!("{percent:.decimals$}%"))
}

/// To three digits, or as a whole number.
#[cfg(feature = "cli")]
pub(super) fn rounded(value: f64) -> String {
    match value {
        100.0.. => grouped(value.round() as u64),
        10.0.. => format!("{value:.1}"),
        _ => format!("{value:.2}"),
    }
}
