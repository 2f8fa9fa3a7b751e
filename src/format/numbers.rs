//! Keeping numbers exact through libraries that read them as floats, which lose integers past 2^53.
//!
//! Each number is swapped for its index in a table, and looked up again afterwards.

use super::quotes;
use crate::limits;

/// The text with each number outside quotes replaced by its index, and the numbers.
pub(super) fn index(text: &str, most_values: usize) -> Result<(String, Vec<&str>), String> {
    let (mut indexed, mut numbers) = (String::with_capacity(text.len()), Vec::new());
    let (mut rest, mut depth, mut values) = (text, 0_usize, 0);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        values += match first {
            '{' => 16,
            '(' | '[' => 2,
            '0'..='9' | '-' | '+' | '.' | '"' => 1,
            // Nulls and empty geometries are values too.
            _ => {
                usize::from(first == ',' && rest[1..].trim_start().starts_with(char::is_alphabetic))
            }
        };
        if values > most_values {
            return Err(limits::too_many_values(most_values));
        }
        match first {
            // It is no JSON, and becomes a string, as it does in a file.
            'N' if rest.starts_with("NaN") => {
                indexed.push_str("\"NaN\"");
                rest = &rest["NaN".len()..];
                continue;
            }
            '0'..='9' | '-' | '+' | '.' => {
                let ends = |c: u8| !c.is_ascii_alphanumeric() && !matches!(c, b'+' | b'-' | b'.');
                let (number, after) =
                    rest.split_at(rest.bytes().position(ends).unwrap_or(rest.len()));
                indexed.push_str(itoa::Buffer::new().format(numbers.len()));
                numbers.push(number);
                rest = after;
                continue;
            }
            '"' => length = quotes::inside(rest).map_or(rest.len(), |inside| inside.len() + 2),
            '(' | '[' | '{' if depth == limits::NESTING => {
                return Err(limits::too_deep());
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            '\0' => return Err("it has a NUL character".to_owned()),
            _ => {}
        }
        indexed.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    Ok((indexed, numbers))
}
