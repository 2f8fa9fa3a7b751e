//! What comes before the rows of a vertex list: titles, a count and a header.

use std::io;

use super::fields::{self, LONGEST_ROW};
use super::header::{self, Columns};
use crate::format::input::lines::{Line, Lines, content, is_blank};
use crate::format::record::{Place, ReadError};

/// The most lines of title and header.
pub(in crate::format) const LONGEST_PREAMBLE: usize = 16;

pub(in crate::format) struct Layout {
    pub(in crate::format) delimiter: u8,
    pub(in crate::format) columns: Columns,
    /// With three unnamed columns, the last must be one height throughout.
    pub(in crate::format) height: Option<String>,
    /// A number on its own before the rows, with its line.
    pub(in crate::format) stated_rows: Option<(usize, usize)>,
}

pub(in crate::format) const UNNAMED: &str =
    "it is not clear which columns are x and y: name them in a header, such as `id,x,y`";

/// Reads up to the first row. `None` if there is none.
pub(in crate::format) fn read(
    lines: &mut Lines,
    input: &Place,
) -> io::Result<Result<Option<Layout>, ReadError>> {
    let (mut titles, mut header): (Vec<Line>, Option<(Columns, u8)>) = (Vec::new(), None);
    while let Some(line) = lines.next()? {
        let text = content(&line.text);
        if line.text.len() > LONGEST_ROW || titles.len() > LONGEST_PREAMBLE {
            titles.push(line);
            break;
        }
        if is_blank(&line.text) {
            // Plotting programs put the header in a comment.
            let named =
                line.text.split_once('#').and_then(|(_, comment)| header::header(comment.trim()));
            header = header.or(named.filter(|(columns, _)| columns.count <= 3));
            continue;
        }
        let is_named_row = |&(columns, delimiter): &(Columns, u8)| {
            let row = fields::fields(line.text.split('#').next().unwrap_or(""), delimiter);
            row.len() <= columns.count
                && columns.x_and_y.iter().all(|&column| {
                    row.get(column).and_then(|field| fields::number(field)).is_some()
                })
        };
        let (columns, delimiter, height) =
            match (header.filter(is_named_row), fields::numbers(text)) {
                (Some((columns, delimiter)), _) => (columns, delimiter, None),
                (None, Some(row)) => match header.filter(|(columns, _)| columns.count == row.len())
                {
                    Some((columns, _)) => (columns, fields::delimiter(text), None),
                    None if row.len() > 3
                        || titles.last().is_some_and(|title| misleads(title, row.len())) =>
                    {
                        return Ok(Err(input.at(line.number).error(UNNAMED)));
                    }
                    None => (
                        Columns { count: row.len(), x_and_y: [0, 1], group: None },
                        fields::delimiter(text),
                        row.get(2).cloned(),
                    ),
                },
                (None, None) => {
                    header = header::header(line.text.split('#').next().unwrap_or("")).or(header);
                    titles.push(line);
                    continue;
                }
            };
        if let Some(title) =
            titles.iter().find(|title| is_spoilt_row(content(&title.text), delimiter, columns))
        {
            let message = format!(
                "expected a vertex or a title, found {:?}",
                shortened(content(&title.text))
            );
            return Ok(Err(input.at(title.number).error(message)));
        }
        let stated_rows = titles
            .iter()
            .find_map(|title| Some((title.number, content(&title.text).parse().ok()?)));
        lines.put_back(line);
        return Ok(Ok(Some(Layout { delimiter, columns, height, stated_rows })));
    }
    Ok(titles.first().map_or(Ok(None), |title| {
        Err(input.at(title.number).error("no row of `x y` follows this line"))
    }))
}

/// Whether a header that could not be used puts x or y anywhere but in the first two columns.
fn misleads(header: &Line, columns: usize) -> bool {
    let text = content(&header.text).to_lowercase();
    let names = fields::fields(&text, fields::delimiter(&text));
    let place = |wanted: &str| names.iter().position(|name| name == wanted);
    let is_header = names.len() == columns || place("x").and(place("y")).is_some();
    is_header
        && (place("x").is_some_and(|x| x != 0)
            || place("y").is_some_and(|y| y != 1)
            || names.len() != columns)
}

/// Whether a line before the rows is more like a mistyped vertex than a title.
fn is_spoilt_row(line: &str, delimiter: u8, columns: Columns) -> bool {
    let row = fields::fields(line, delimiter);
    let is_number = |field: &String| fields::number(field).is_some();
    let is_word = |field: &String| {
        let letters = field.chars().filter(|c| c.is_alphabetic()).count();
        letters >= 3
            && !["nan", "inf", "-inf", "null", "none"].contains(&field.to_lowercase().as_str())
    };
    let is_count = line.parse::<usize>().is_ok();
    let has_vertex =
        row.len() == columns.count && columns.x_and_y.iter().any(|&column| is_number(&row[column]));
    let is_numeric = !row.iter().any(is_word)
        && (row.iter().any(is_number) || line.starts_with(|c: char| c.is_ascii_digit()));
    !is_count && (is_numeric || has_vertex && delimiter != b' ')
}

pub(in crate::format) fn shortened(text: &str) -> String {
    text.chars().take(40).collect()
}
