//! The one path by which contours are read: a stream of pieces, each with its place.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::lines::{Lines, is_blank};
use super::sniff;
use crate::format::moves::Moves;
use crate::format::name::Format;
use crate::format::record::{Piece, Place, ReadError};
use crate::format::table::vertices::Vertices;
use crate::format::{documents, expectation, picture};

/// Yields each contour or bad line in turn, and goes on after a bad line.
pub(crate) struct Reader {
    /// `None` once the input has ended or failed.
    lines: Option<Lines>,
    input: Place,
    format: Option<Format>,
    /// What the file's name suggests.
    named: Option<Format>,
    moves: Moves,
    vertices: Vertices,
    /// The rest of a collection.
    parts: std::vec::IntoIter<Piece>,
    met_content: bool,
    keeps_rings: bool,
}

impl Reader {
    /// Without a `format`, the content decides.
    pub(crate) fn new(name: &str, input: impl Read + 'static, format: Option<Format>) -> Reader {
        Reader {
            lines: Some(Lines::new(input)),
            input: Place { source: name.into(), line: 0, part: None },
            format,
            named: None,
            moves: Moves::default(),
            vertices: Vertices::default(),
            parts: Vec::new().into_iter(),
            met_content: false,
            keeps_rings: false,
        }
    }

    pub(crate) fn open(path: &Path, format: Option<Format>) -> io::Result<Reader> {
        let reader = Reader::new(&path.display().to_string(), File::open(path)?, format);
        Ok(Reader { named: sniff::by_name(path), ..reader })
    }

    /// Whether a word that is made of polygons comes with them.
    pub(crate) fn keeping_rings(self, keeps_rings: bool) -> Reader {
        Reader { keeps_rings, ..self }
    }

    fn piece(&mut self) -> io::Result<Option<Piece>> {
        let (Some(lines), input) = (&mut self.lines, &self.input) else { return Ok(None) };
        let format = match self.format {
            Some(format) => format,
            None => match sniff::by_content(lines, self.named)? {
                Ok(format) => *self.format.insert(format),
                Err((line, reason)) => {
                    self.lines = None;
                    return Ok(Some(input.at(line).error(reason).into()));
                }
            },
        };
        match format {
            Format::Words => next_line(lines, input, Piece::Word),
            Format::Fc => next_line(lines, input, Piece::ChainCode),
            Format::Moves => self.moves.next(lines, input),
            Format::Vertices => self.vertices.next(lines, input),
            Format::Picture => picture::next(lines, input),
            Format::Wkt | Format::Json => {
                self.parts =
                    documents::next(lines, input, format == Format::Json, self.keeps_rings)?
                        .unwrap_or_default()
                        .into_iter();
                Ok(self.parts.next())
            }
        }
    }
}

fn next_line(
    lines: &mut Lines,
    input: &Place,
    piece: fn(Place, String) -> Piece,
) -> io::Result<Option<Piece>> {
    while let Some(line) = lines.next()? {
        if !is_blank(&line.text) {
            return Ok(Some(piece(input.at(line.number), line.text)));
        }
        if let Some(Ok(_)) = expectation::of_line(&line.text) {
            return Ok(Some(
                input.at(line.number).error("`expect:` goes on its word's line").into(),
            ));
        }
    }
    Ok(None)
}

impl Iterator for Reader {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        let piece = match self.parts.next().map_or_else(|| self.piece(), |part| Ok(Some(part))) {
            Ok(Some(piece)) => piece,
            Ok(None) => {
                self.lines.take().filter(|_| !self.met_content)?;
                ReadError(format!("{}: no contour in this input", self.input.source)).into()
            }
            Err(error) => self.input.at(self.lines.take()?.count() + 1).error(error).into(),
        };
        self.met_content = true;
        Some(piece)
    }
}
