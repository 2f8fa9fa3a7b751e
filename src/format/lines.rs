//! Splitting a stream into lines of text, whatever its byte-order mark and line endings.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

/// The longest line, in bytes. It stops an endless stream from taking all memory.
const MAX_LINE_BYTES: usize = 1 << 28;

pub(crate) struct Lines {
    input: Box<dyn BufRead>,
    after_carriage_return: bool,
}

impl Lines {
    pub(crate) fn new(input: impl Read + 'static) -> Lines {
        let decoded =
            DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(input);
        let input = Box::new(BufReader::with_capacity(1 << 16, decoded));
        Lines { input, after_carriage_return: false }
    }

    /// Bytes that are not UTF-8 become U+FFFD: harmless in a comment, and an error elsewhere.
    pub(crate) fn next(&mut self) -> io::Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            let buffer = match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                result => result?,
            };
            let Some(&first) = buffer.first() else {
                return Ok((!line.is_empty()).then(|| into_text(line)));
            };
            if std::mem::take(&mut self.after_carriage_return) && first == b'\n' {
                self.input.consume(1);
                continue;
            }
            let ending = memchr::memchr2(b'\n', b'\r', buffer);
            let length = ending.unwrap_or(buffer.len());
            if line.len() + length > MAX_LINE_BYTES {
                let limit = MAX_LINE_BYTES >> 20;
                return Err(io::Error::other(format!("the line is longer than {limit} MiB")));
            }
            line.extend_from_slice(&buffer[..length]);
            if ending.is_some() {
                self.after_carriage_return = buffer[length] == b'\r';
                self.input.consume(length + 1);
                return Ok(Some(into_text(line)));
            }
            self.input.consume(length);
        }
    }
}

fn into_text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes)
        .unwrap_or_else(|bad| String::from_utf8_lossy(bad.as_bytes()).into_owned())
}
