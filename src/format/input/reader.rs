//! The one path by which contours are read: a stream of pieces, each with its place.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use super::doubts::Doubts;
use super::foreign;
use super::lines::Lines;
use super::sniff::{self, Binary, Kind, Sniffer};
use super::text::TextReader;
use crate::format::gdsii::Layout;
use crate::format::mask::{pbm, png};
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
    Bitmaps(pbm::Raw),
    Layout(Box<Layout>),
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
            Stage::Bitmaps(mut raw) => {
                let piece = raw.next(input, options);
                self.go_on(piece, Stage::Bitmaps(raw))
            }
            Stage::Layout(mut layout) => {
                let piece = layout.next(input, options);
                self.go_on(piece, Stage::Layout(layout))
            }
            Stage::Ended => Vec::new(),
        }
    }

    /// A binary input has no lines, and ends at its first error.
    fn go_on(&mut self, piece: io::Result<Option<Piece>>, stage: Stage) -> Vec<Piece> {
        if let Ok(Some(_)) = piece {
            self.stage = stage;
        }
        let failure = |error| Some(self.input.error(error).into());
        Vec::from_iter(piece.unwrap_or_else(failure))
    }

    /// Decides the format, once.
    fn begin(&mut self, raw: Box<dyn Read>) -> io::Result<Vec<Piece>> {
        let (mut raw, mut start) = (BufReader::new(raw), Vec::new());
        // Whoever has typed a short line is waiting for its result.
        raw.by_ref().take(foreign::SIGNATURE_BYTES).read_until(b'\n', &mut start)?;
        if let Some(refusal) = foreign::by_signature(&start) {
            return Err(io::Error::other(refusal));
        }
        if start.starts_with(b"P4") {
            raw.by_ref().take(1 << 12).read_to_end(&mut start)?;
        }
        let binary = sniff::binary(&start, self.options.format);
        let raw = io::Cursor::new(start).chain(raw);
        if let Some(binary) = binary {
            let raw = Box::new(BufReader::new(raw));
            self.stage = match binary {
                Binary::Png => {
                    let piece = png::read(raw, self.input.at(1), &self.options);
                    return Ok(self.go_on(piece.map(Some), Stage::Ended));
                }
                Binary::RawBitmap => Stage::Bitmaps(pbm::Raw::new(raw)),
                Binary::Layout => Stage::Layout(Box::new(Layout::new(raw, &self.options))),
            };
            return Ok(Vec::new());
        }
        let mut lines = Lines::new(raw);
        let sniffer = Sniffer { input: &self.input, options: &self.options, named: self.named };
        let refusal = match sniffer.kind(&mut lines) {
            Ok(Ok(kind)) => {
                if matches!(kind, Kind::Queries) {
                    self.doubts = Some(Doubts::none());
                }
                self.stage = Stage::Text(Box::new(TextReader::new(lines, kind)));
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
                return self.doubts.take()?.conclusion(&self.input, self.options.wanted);
            }
            for piece in self.advance() {
                self.doubts.as_mut()?.take(piece, &self.input, &mut self.ready);
            }
        }
        self.ready.pop_front()
    }
}
