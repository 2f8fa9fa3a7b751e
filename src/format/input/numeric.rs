//! What rows of bare numbers are: vertices, chain codes, flat lists or a mask.

use std::io;

use super::lines::content;
use super::window::Window;
use crate::format::mask::table::{self, Likeness};
use crate::format::name::Format;
use crate::format::table::fields;
use crate::format::{chain_code, flat};

const FLAT: &str = "this looks like a flat list of coordinates, but two by two they are no ring of \
    horizontal and vertical edges: give --format flat to read it so, or name the columns in a header";

/// Whether the rows from `first` on are a mask.
pub(super) fn likeness(window: &mut Window, first: usize) -> io::Result<Likeness> {
    // Nothing more is read for a first row that has other numbers.
    if !window.text(first)?.is_some_and(|line| table::may_be_row(content(line))) {
        return Ok(Likeness::No);
    }
    let rows = window.first(first + table::ROWS_LOOKED_AT)?;
    Ok(table::likeness(&Vec::from_iter(
        rows[first..].iter().map(|row| table::fields(content(row))),
    )))
}

/// Whether a line is a ring as a flat list. An error refuses what has as many numbers, and is none.
pub(super) fn is_flat(line: &str) -> Result<bool, &'static str> {
    match flat::numbers(line) {
        Ok(numbers) if numbers.len() >= flat::LEAST_NUMBERS => {
            flat::is_ring(&numbers).then_some(true).ok_or(FLAT)
        }
        _ => Ok(false),
    }
}

/// Chain codes, unless the rows could as well be `x y z` or `id x y`.
pub(super) fn three_columns(
    window: &mut Window,
    first: usize,
    named: Option<Format>,
    has_header: bool,
) -> io::Result<Result<Format, &'static str>> {
    let mut rows = 0;
    while let Some(line) = window.text(first + rows)?.map(content).filter(|_| rows < 64) {
        let is_plainly_a_chain = chain_code::parse(line)
            .is_ok_and(|(_, word)| word.is_closed() && word.steps() >= 4 || word.steps() > 19);
        if is_plainly_a_chain || fields::numbers(line).is_none() && named != Some(Format::Vertices)
        {
            return Ok(Ok(Format::Fc));
        }
        rows += 1;
    }
    Ok(match named {
        Some(Format::Vertices) => Ok(Format::Vertices),
        Some(Format::Fc) => Ok(Format::Fc),
        _ if rows < 3 => Ok(Format::Fc),
        _ if has_header => Ok(Format::Vertices),
        _ => Err(
            "rows of three numbers may be chain codes or vertices: give --format fc, or a header such as `x y z`",
        ),
    })
}
