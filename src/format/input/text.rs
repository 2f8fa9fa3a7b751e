//! Handing a text to the parser of its format.

use std::io;

use super::lines::{Lines, is_blank};
use crate::format::moves::Moves;
use crate::format::name::Format;
use crate::format::options::ReadOptions;
use crate::format::record::{Piece, Place};
use crate::format::table::vertices::Vertices;
use crate::format::{documents, expectation, picture};

pub(super) struct TextReader {
    lines: Lines,
    format: Format,
    moves: Moves,
    vertices: Vertices,
}

impl TextReader {
    pub(super) fn new(lines: Lines, format: Format) -> TextReader {
        let (moves, vertices) = Default::default();
        TextReader { lines, format, moves, vertices }
    }

    pub(super) fn lines_read(&self) -> usize {
        self.lines.count()
    }

    /// `None` at the end of the input.
    pub(super) fn next(
        &mut self,
        input: &Place,
        options: &ReadOptions,
    ) -> io::Result<Option<Vec<Piece>>> {
        let lines = &mut self.lines;
        let piece = match self.format {
            Format::Words => next_line(lines, input, Piece::Word),
            Format::Fc => next_line(lines, input, Piece::ChainCode),
            Format::Moves => self.moves.next(lines, input),
            Format::Picture => picture::next(lines, input),
            Format::Vertices => self.vertices.next(lines, input),
            Format::Wkt => return documents::next(lines, input, false, options.keeps_rings),
            Format::Json => return documents::next(lines, input, true, options.keeps_rings),
        };
        Ok(piece?.map(|piece| vec![piece]))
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
