//! Splitting a stream into numbered lines of text, whatever its encoding and line endings.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::format::quotes::Quotes;
use crate::limits;

/// Unicode's own line endings.
const SEPARATORS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];

pub(crate) struct Line {
    pub(crate) number: usize,
    pub(crate) text: String,
}

pub(crate) struct Lines {
    /// Its encoding is looked at when the first line is asked for.
    raw: Option<Box<dyn Read>>,
    input: Box<dyn BufRead>,
    after_carriage_return: bool,
    /// Lines that were looked at or put back.
    ahead: VecDeque<Line>,
    /// What follows one of Unicode's line endings, and how much of that has been taken.
    rest: (String, usize),
    count: usize,
}

impl Lines {
    pub(crate) fn new(input: impl Read + 'static) -> Lines {
        Lines {
            raw: Some(Box::new(input)),
            input: Box::new(io::empty()),
            after_carriage_return: false,
            ahead: VecDeque::new(),
            rest: (String::new(), 0),
            count: 0,
        }
    }

    /// How many lines have been read, those that were put back included.
    pub(in crate::format) fn count(&self) -> usize {
        self.count
    }

    pub(in crate::format) fn put_back(&mut self, line: Line) {
        self.ahead.push_front(line);
    }

    /// Bytes that are not UTF-8 become U+FFFD: harmless in a comment, and an error elsewhere.
    pub(crate) fn next(&mut self) -> io::Result<Option<Line>> {
        if let Some(line) = self.ahead.pop_front() {
            return Ok(Some(line));
        }
        if self.rest.1 == self.rest.0.len() {
            let Some(bytes) = self.bytes()? else { return Ok(None) };
            let text = into_text(bytes)?;
            if text.is_ascii() {
                self.count += 1;
                return Ok(Some(Line { number: self.count, text }));
            }
            self.rest = (text, 0);
        }
        let text = first_line(&self.rest.0[self.rest.1..]);
        self.rest.1 += text.len();
        self.count += 1;
        // Files that were joined end to end have byte-order marks in the middle.
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(SEPARATORS).to_owned();
        Ok(Some(Line { number: self.count, text }))
    }

    fn bytes(&mut self) -> io::Result<Option<Vec<u8>>> {
        if let Some(raw) = self.raw.take() {
            self.input = decoded(raw)?;
        }
        let mut line = Vec::new();
        loop {
            let buffer = match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                result => result?,
            };
            let Some(&first) = buffer.first() else {
                return Ok((!line.is_empty()).then_some(line));
            };
            if std::mem::take(&mut self.after_carriage_return) && first == b'\n' {
                self.input.consume(1);
                continue;
            }
            let ending = memchr::memchr2(b'\n', b'\r', buffer);
            let length = ending.unwrap_or(buffer.len());
            if line.len() + length > limits::TEXT_BYTES {
                return Err(io::Error::other(limits::too_much_text("the line")));
            }
            line.extend_from_slice(&buffer[..length]);
            if ending.is_some() {
                self.after_carriage_return = buffer[length] == b'\r';
                self.input.consume(length + 1);
                return Ok(Some(line));
            }
            self.input.consume(length);
        }
    }
}

/// Up to the first of Unicode's line endings, but for those in a string of JSON or a quoted cell.
fn first_line(text: &str) -> &str {
    let (mut quotes, mut is_comment) = (Quotes::new('"'), false);
    let ends_line = |c: char| {
        let is_quoted = !is_comment && quotes.is_open_after(c);
        is_comment |= c == '#' && !is_quoted;
        !is_quoted && SEPARATORS.contains(&c)
    };
    text.split_inclusive(ends_line).next().unwrap_or("")
}

fn decoded(mut raw: Box<dyn Read>) -> io::Result<Box<dyn BufRead>> {
    let mut start = Vec::new();
    raw.by_ref().take(4).read_to_end(&mut start)?;
    let encoding = match start[..] {
        [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] | [(1..), 0, 0, 0] | [0, 0, 0, (1..)] => {
            return Err(io::Error::other("this is UTF-32 or not text: save it as UTF-8"));
        }
        // Without a byte-order mark, the zeros give UTF-16 away.
        [(1..), 0, _, 0] => Some(UTF_16LE),
        [0, (1..), 0, _] => Some(UTF_16BE),
        _ => None,
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    let text = builder
        .encoding(encoding)
        .utf8_passthru(true)
        .strip_bom(true)
        .build(io::Cursor::new(start).chain(raw));
    Ok(Box::new(BufReader::with_capacity(1 << 16, text)))
}

fn into_text(bytes: Vec<u8>) -> io::Result<String> {
    String::from_utf8(bytes).or_else(|bad| {
        // Each bad byte grows to three.
        if bad.as_bytes().len() > limits::TEXT_BYTES / 3 {
            return Err(io::Error::other("this is not text"));
        }
        Ok(String::from_utf8_lossy(bad.as_bytes()).into_owned())
    })
}

/// What comes before any `#` comment, without the space round it.
pub(in crate::format) fn content(line: &str) -> &str {
    line[..memchr::memchr(b'#', line.as_bytes()).unwrap_or(line.len())].trim()
}

/// Whether a line has only a comment or separators, as an empty row of a table has. The fence of
/// a block of Markdown counts as a comment.
pub(in crate::format) fn is_blank(line: &str) -> bool {
    let rest = line.trim_start_matches(|c: char| c.is_whitespace() || ",;$\u{1a}".contains(c));
    rest.is_empty() || rest.starts_with('#') || is_fence(rest)
}

pub(in crate::format) fn is_fence(line: &str) -> bool {
    line.strip_prefix("```").is_some_and(|name| name.trim().chars().all(char::is_alphanumeric))
}
