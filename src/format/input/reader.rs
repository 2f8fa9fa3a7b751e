//! The one path by which contours are read: a stream of pieces, each with its place.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::doubts::Doubts;
use super::lines::Lines;
use super::text::TextReader;
use super::{foreign, sniff};
use crate::format::name::Format;
use crate::format::options::ReadOptions;
use crate::format::record::{Piece, Place};

/// Yields each contour or bad line in turn, and goes on after a bad line.
pub(crate) struct Reader {
    stage: Stage,
    input: Place,
    options: ReadOptions,
    /// What the file's name suggests.
    named: Option<Format>,
    /// `None` once the input has ended.
    doubts: Option<Doubts>,
    ready: VecDeque<Piece>,
}

enum Stage {
    Unread(Box<dyn Read>),
    Text(Box<TextReader>),
    Ended,
}

impl Reader {
    pub(crate) fn new(name: &str, input: impl Read + 'static, options: ReadOptions) -> Reader {
        Reader {
            stage: Stage::Unread(Box::new(input)),
            input: Place::of(name),
            options,
            named: None,
            doubts: Some(Doubts::default()),
            ready: VecDeque::new(),
        }
    }

    pub(crate) fn open(path: &Path, options: ReadOptions) -> io::Result<Reader> {
        let reader = Reader::new(&path.display().to_string(), File::open(path)?, options);
        Ok(Reader { named: sniff::by_name(path), ..reader })
    }

    /// Reads on. It may give nothing before the input has ended.
    fn advance(&mut self) -> Vec<Piece> {
        let (input, options) = (&self.input, &self.options);
        match std::mem::replace(&mut self.stage, Stage::Ended) {
            Stage::Unread(raw) => {
                self.begin(raw).unwrap_or_else(|error| vec![self.input.at(1).error(error).into()])
            }
            Stage::Text(mut text) => match text.next(input, options) {
                Ok(Some(pieces)) => {
                    self.stage = Stage::Text(text);
                    pieces
                }
                Ok(None) => Vec::new(),
                Err(error) => vec![input.at(text.lines_read() + 1).error(error).into()],
            },
            Stage::Ended => Vec::new(),
        }
    }

    /// Decides the format, once.
    fn begin(&mut self, mut raw: Box<dyn Read>) -> io::Result<Vec<Piece>> {
        let mut start = Vec::new();
        raw.by_ref().take(4).read_to_end(&mut start)?;
        if let Some(refusal) = foreign::by_signature(&start) {
            return Err(io::Error::other(refusal));
        }
        let raw = io::Cursor::new(start).chain(raw);
        let mut lines = Lines::new(raw);
        let refusal = match sniff::format(&mut lines, self.options.format, self.named) {
            Ok(Ok(format)) => {
                self.stage = Stage::Text(Box::new(TextReader::new(lines, format)));
                return Ok(Vec::new());
            }
            Ok(Err((line, reason))) => self.input.at(line).error(reason),
            Err(error) => self.input.at(lines.count() + 1).error(error),
        };
        Ok(vec![refusal.into()])
    }
}

impl Iterator for Reader {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        while self.ready.is_empty() {
            if matches!(self.stage, Stage::Ended) {
                return self.doubts.take()?.conclusion(&self.input);
            }
            for piece in self.advance() {
                self.doubts.as_mut()?.take(piece, &self.input, &mut self.ready);
            }
        }
        self.ready.pop_front()
    }
}
