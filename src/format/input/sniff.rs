//! Finding an input's format from its name and its first lines.

use std::io;
use std::path::Path;

use super::foreign;
use super::lines::{Lines, content};
use super::window::Window;
use crate::contour::{Contour, Point};
use crate::format::documents::after_keyword;
use crate::format::name::Format;
use crate::format::table::fields::{self, LONGEST_ROW};
use crate::format::table::header;
use crate::format::table::preamble::LONGEST_PREAMBLE;
use crate::format::{chain_code, moves};

/// A format, or the line at which the input is refused and why.
pub(super) type Guess = Result<Format, (usize, String)>;

/// What a file's name suggests. Its content can overrule that.
pub(in crate::format) fn by_name(path: &Path) -> Option<Format> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "fc" => Some(Format::Fc),
        "csv" | "tsv" | "sdp" | "xy" | "xyz" => Some(Format::Vertices),
        "wkt" => Some(Format::Wkt),
        "json" | "jsonl" | "ndjson" | "geojson" => Some(Format::Json),
        _ => None,
    }
}

/// The format that was `given`, or else the one that the content shows.
pub(super) fn format(
    lines: &mut Lines,
    given: Option<Format>,
    named: Option<Format>,
) -> io::Result<Guess> {
    match given {
        Some(format) => Ok(Ok(format)),
        None => Window::new(lines).guess(named),
    }
}

impl Window<'_> {
    fn guess(&mut self, named: Option<Format>) -> io::Result<Guess> {
        let Some(line) = self.filled(0)? else { return Ok(Ok(Format::Words)) };
        let (number, line) = (line.number, &line.text);
        if let Some(refusal) = foreign::by_first_line(line) {
            return Ok(Err((number, refusal)));
        }
        let first = content(line);
        let is_long = first.len() > LONGEST_ROW;
        let word = (!is_long).then(|| first.parse::<Contour>().ok()).flatten();
        let keyword = after_keyword(first).map(|rest| rest.chars().take(5).collect::<String>());
        let is_title = |rest: &str| rest.trim_start().starts_with(char::is_alphabetic);
        let starts_with_number =
            first.split_whitespace().next().is_some_and(|field| field.parse::<i128>().is_ok());
        let is_picture = first.chars().all(|c| c == '.' || c == ' ');
        let plain = match &keyword {
            _ if first.starts_with('{')
                || first.strip_prefix('[').is_some_and(|rest| !is_title(rest)) =>
            {
                Some(Format::Json)
            }
            Some(rest) if rest.starts_with('(') || rest.eq_ignore_ascii_case("empty") => {
                Some(Format::Wkt)
            }
            // Nothing more is read, so that a word typed at a terminal is answered at once.
            _ if word.as_ref().is_some_and(Contour::is_closed) => Some(Format::Words),
            _ if starts_with_number && (is_long || named == Some(Format::Fc)) => Some(Format::Fc),
            _ if is_long => Some(Format::Words),
            _ => moves::is_plainly_one(line).then_some(Format::Moves),
        };
        if let Some(format) = plain {
            return Ok(Ok(format));
        }
        if let Some(refusal) = foreign::binary(&self.first(LONGEST_PREAMBLE)?, 8) {
            return Ok(Err((number, refusal)));
        }
        if is_picture {
            return Ok(Err((
                number,
                "this looks like a picture of cells: read it with --format picture".into(),
            )));
        }
        if keyword.is_some_and(|rest| rest.is_empty())
            && self.text(1)?.is_some_and(|line| content(line).starts_with('('))
        {
            return Ok(Ok(Format::Wkt));
        }
        if self.is_closed_list_of_moves()? {
            return Ok(Err((
                number,
                "each line may be a word of its own, or one move of one contour: give --format words or --format moves".into(),
            )));
        }
        let guess =
            self.after_first_line(named, word.is_some())?.map_err(|reason| (number, reason.into()));
        if let (Ok(None), Some(refusal)) =
            (&guess, foreign::by_lines(&self.first(LONGEST_PREAMBLE)?))
        {
            return Ok(Err((number, refusal)));
        }
        let fallback = named.filter(|_| word.is_none()).unwrap_or(if starts_with_number {
            Format::Fc
        } else {
            Format::Words
        });
        Ok(guess.map(|format| format.unwrap_or(fallback)))
    }

    fn is_closed_list_of_moves(&mut self) -> io::Result<bool> {
        let (mut at, mut count) = (Point::ORIGIN, 0);
        while let Some(line) = self.text(count)? {
            let word = (line.len() <= LONGEST_ROW)
                .then(|| content(line).parse::<Contour>().ok())
                .flatten();
            match word.as_ref().map(Contour::runs) {
                Some(&[run]) => (at, count) = (run.end(at), count + 1),
                _ => return Ok(false),
            }
        }
        Ok(count >= 4 && (at == Point::ORIGIN || self.is_full()))
    }

    /// The first line may be a title, a header or a slip, so those after it have their say.
    fn after_first_line(
        &mut self,
        named: Option<Format>,
        is_word: bool,
    ) -> io::Result<Result<Option<Format>, &'static str>> {
        let mut has_header = false;
        for index in 0..=LONGEST_PREAMBLE {
            let Some(line) = self.text(index)?.filter(|line| line.len() <= LONGEST_ROW) else {
                break;
            };
            let text = content(line);
            has_header |= header::header(text).is_some();
            let is_chain = text.split_whitespace().count() == 3
                && !text.contains([',', ';'])
                && text.starts_with(|c: char| c.is_ascii_digit() || c == '-');
            let format = match () {
                () if has_header
                    && text.contains(|c: char| c.is_ascii_digit())
                    && header::header(text).is_none() =>
                {
                    Format::Vertices
                }
                () if is_chain
                    && (index == 0
                        || fields::numbers(text).is_some()
                        || chain_code::parse(text).is_ok()) =>
                {
                    return self.three_columns(index, named).map(|guess| guess.map(Some));
                }
                () if fields::numbers(text).is_some() => {
                    // One row of numbers among words is a bad line.
                    let next = self.text(index + 1)?.map(content);
                    let is_among_words =
                        next.map_or(is_word, |next| next.parse::<Contour>().is_ok());
                    if is_among_words { Format::Words } else { Format::Vertices }
                }
                () if moves::is_plainly_one(line)
                    && named.is_none()
                    && (!is_word || self.is_move(0)?) =>
                {
                    Format::Moves
                }
                () => match self.text(index)?.map(content).unwrap_or("") {
                    text if after_keyword(text).is_some_and(|rest| rest.starts_with('('))
                        && !is_word =>
                    {
                        Format::Wkt
                    }
                    text if text.parse::<Contour>().is_ok_and(|word| word.is_closed()) => {
                        Format::Words
                    }
                    _ => continue,
                },
            };
            return Ok(Ok(Some(format)));
        }
        Ok(Ok(None))
    }

    fn is_move(&mut self, index: usize) -> io::Result<bool> {
        Ok(self.text(index)?.is_some_and(|line| moves::parse(line).is_ok()))
    }

    /// Chain codes, unless the rows could as well be `x y z` or `id x y`.
    fn three_columns(
        &mut self,
        first: usize,
        named: Option<Format>,
    ) -> io::Result<Result<Format, &'static str>> {
        let is_named_in_comment = (0..LONGEST_PREAMBLE).any(|index| {
            let Ok(Some(line)) = self.any(index) else { return false };
            let header = line
                .text
                .trim_start()
                .strip_prefix('#')
                .and_then(|comment| header::header(comment.trim()));
            header.is_some_and(|(columns, _)| columns.count == 3)
        });
        let mut rows = 0;
        while let Some(line) = self.text(first + rows)?.map(content).filter(|_| rows < 64) {
            let is_plainly_a_chain = chain_code::parse(line)
                .is_ok_and(|(_, word)| word.is_closed() && word.steps() >= 4 || word.steps() > 19);
            if is_plainly_a_chain
                || fields::numbers(line).is_none() && named != Some(Format::Vertices)
            {
                return Ok(Ok(Format::Fc));
            }
            rows += 1;
        }
        Ok(match named {
            Some(Format::Vertices) => Ok(Format::Vertices),
            Some(Format::Fc) => Ok(Format::Fc),
            _ if rows < 3 => Ok(Format::Fc),
            _ if is_named_in_comment => Ok(Format::Vertices),
            _ => Err(
                "rows of three numbers may be chain codes or vertices: give --format fc, or a header such as `x y z`",
            ),
        })
    }
}
