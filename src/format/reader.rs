//! The one path by which contours are read: a stream of records, each with its place.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::{Expectation, Lines, chain_code, expectation};
use crate::contour::{Contour, ParseError, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Words,
    ChainCodes,
}

/// A line of a named input.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) source: Arc<str>,
    pub(crate) line: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.source, self.line)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub(crate) place: Place,
    /// Where the word's origin lies in the file's own coordinates. Every vertex fits from there.
    pub(crate) start: Point,
    pub(crate) contour: Contour,
    pub(crate) expectation: Option<Expectation>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum ReadError {
    #[error("{place}:{}: {}", .error.column(), .error.message())]
    Syntax { place: Place, error: ParseError },
    #[error("{place}: {error}")]
    Io { place: Place, error: io::Error },
    #[error("{0}: no contour in this input")]
    Empty(Arc<str>),
}

/// Yields each contour or bad line in turn, and goes on after a bad line.
pub(crate) struct Reader {
    /// `None` once the input has ended or failed.
    lines: Option<Lines>,
    place: Place,
    format: Option<Format>,
    met_content: bool,
}

impl Reader {
    /// Without a `format`, the first line with content decides.
    pub(crate) fn new(name: &str, input: impl Read + 'static, format: Option<Format>) -> Reader {
        let place = Place { source: name.into(), line: 0 };
        Reader { lines: Some(Lines::new(input)), place, format, met_content: false }
    }

    pub(crate) fn open(path: &Path, format: Option<Format>) -> io::Result<Reader> {
        let (name, file) = (path.display().to_string(), File::open(path)?);
        let named_fc = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("fc"));
        Ok(Reader::new(&name, file, format.or(named_fc.then_some(Format::ChainCodes))))
    }

    /// `None` for a line with no contour on it.
    fn record(&mut self, line: &str) -> Result<Option<Record>, ParseError> {
        // Files that were joined end to end have byte-order marks in the middle.
        let line = line.trim_start_matches('\u{feff}');
        let (content, comment) = line.split_once('#').unwrap_or((line, ""));
        let column = || content.chars().count() + 1;
        let expectation =
            if comment.is_empty() { None } else { expectation::parse(comment, column()) };
        // Separators alone are a blank row, and not the empty word.
        if !content.contains(|c: char| !c.is_whitespace() && c != ',' && c != '$') {
            return match expectation {
                Some(Ok(_)) => Err(ParseError::new(column(), "`expect:` goes on its word's line")),
                _ => Ok(None),
            };
        }
        let (start, contour) = match *self.format.get_or_insert_with(|| guess_format(content)) {
            Format::Words => (Point::ORIGIN, content.parse()?),
            Format::ChainCodes => chain_code::parse(content)?,
        };
        let expectation = expectation.transpose()?;
        Ok(Some(Record { place: self.place.clone(), start, contour, expectation }))
    }
}

/// Only a chain code has a number as its first field. A typo such as `3rdlu` stays a bad word.
fn guess_format(content: &str) -> Format {
    match content.split_whitespace().next().map(str::parse::<i128>) {
        Some(Ok(_)) => Format::ChainCodes,
        _ => Format::Words,
    }
}

impl Iterator for Reader {
    type Item = Result<Record, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            self.place.line += 1;
            let line = match self.lines.as_mut()?.next() {
                Ok(Some(line)) => line,
                Ok(None) => {
                    self.lines = None;
                    let empty = ReadError::Empty(self.place.source.clone());
                    return (!self.met_content).then_some(Err(empty));
                }
                Err(error) => {
                    self.lines = None;
                    return Some(Err(ReadError::Io { place: self.place.clone(), error }));
                }
            };
            if let Some(result) = self.record(&line).transpose() {
                self.met_content = true;
                let place = &self.place;
                return Some(
                    result.map_err(|error| ReadError::Syntax { place: place.clone(), error }),
                );
            }
        }
    }
}
