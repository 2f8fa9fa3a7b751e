//! Vertex lists: a row of `x y` for each vertex, after any title and header. They close themselves.

use std::io;

use super::lines::{Line, Lines, content, is_blank};
use super::path::Path;
use super::record::{Piece, Place, ReadError};
use super::table::{self, Columns, LONGEST_ROW, Thousands};

/// The most lines of title and header.
pub(super) const LONGEST_PREAMBLE: usize = 16;

#[derive(Default)]
pub(super) struct Vertices {
    layout: Option<Layout>,
    list: Option<List>,
    thousands: Thousands,
    has_ended: bool,
}

struct Layout {
    delimiter: u8,
    columns: Columns,
    /// With three unnamed columns, the last must be one height throughout.
    height: Option<String>,
    /// A number on its own before the rows, with its line.
    stated_rows: Option<(usize, usize)>,
}

/// The rows of one contour.
struct List {
    lines: [usize; 2],
    group: Option<String>,
    /// `None` after a bad row.
    path: Option<Path>,
}

impl Vertices {
    /// Each bad row, and each contour that has none.
    pub(super) fn next(&mut self, lines: &mut Lines, input: &Place) -> io::Result<Option<Piece>> {
        if self.layout.is_none() && !self.has_ended {
            match preamble(lines, input)? {
                Ok(layout) => self.layout = layout,
                Err(error) => {
                    self.has_ended = true;
                    return Ok(Some(error.into()));
                }
            }
        }
        let Some(layout) = &self.layout else { return Ok(None) };
        while let Some(line) = lines.next()? {
            if is_blank(&line.text) {
                continue;
            }
            let row = layout.row(&line.text);
            let group = row
                .as_ref()
                .ok()
                .zip(layout.columns.group)
                .map(|(row, column)| row[column].clone());
            if let Some(list) = self.list.take_if(|list| row.is_ok() && list.group != group) {
                lines.put_back(line);
                match layout.finish(list, &self.thousands, input) {
                    Some(piece) => return Ok(Some(piece)),
                    None => continue,
                }
            }
            let list = self.list.get_or_insert(List {
                lines: [line.number; 2],
                group,
                path: Some(Path::default()),
            });
            list.lines[1] = line.number;
            let added = row.and_then(|row| {
                let [x, y] = layout.columns.x_and_y.map(|column| {
                    self.thousands.note(&row[column], line.number);
                    table::number(&row[column]).ok_or_else(|| {
                        format!("expected a number, found {:?}", shortened(&row[column]))
                    })
                });
                let vertex = [x?, y?];
                list.path.as_mut().map_or(Ok(()), |path| path.push(vertex))
            });
            if let Err(message) = added {
                list.path = None;
                return Ok(Some(input.at(line.number).error(message).into()));
            }
        }
        Ok(self.list.take().and_then(|list| layout.finish(list, &self.thousands, input)))
    }
}

impl Layout {
    fn row(&self, line: &str) -> Result<Vec<String>, String> {
        if line.len() > LONGEST_ROW {
            return Err("this line is too long to be a vertex".to_owned());
        }
        // A tab in front is an empty field.
        let text = if self.delimiter == b'\t' && self.columns.count > 2 {
            line.split('#').next().unwrap_or("")
        } else {
            content(line)
        };
        let delimiter = if self.delimiter == b'\t' && self.columns.count == 2 && !text.contains('"')
        {
            b' '
        } else {
            self.delimiter
        };
        let row = table::fields(text, delimiter);
        let Columns { count, x_and_y: [x, y], group } = self.columns;
        if !(x.max(y).max(group.unwrap_or(0)) + 1..=count).contains(&row.len()) {
            return Err(format!(
                "expected {count} columns, found {} in {:?}",
                row.len(),
                shortened(text)
            ));
        }
        if self.height.is_some() && row.get(2) != self.height.as_ref() {
            return Err(UNNAMED.to_owned());
        }
        Ok(row)
    }

    fn finish(&self, list: List, thousands: &Thousands, input: &Place) -> Option<Piece> {
        let (path, [first, last]) = (list.path?, list.lines);
        let rows = path.vertices();
        let fault = if let Some((line, number)) = thousands.doubt(self.delimiter) {
            Some((
                *line,
                format!(
                    "in {number} the mark may be decimal or set off thousands: write whole numbers without it"
                ),
            ))
        } else if let Some((line, stated)) = self
            .stated_rows
            .filter(|&(_, stated)| stated != rows && stated.checked_add(1) != Some(rows))
        {
            Some((
                line,
                format!(
                    "this is neither a vertex nor the number of them: it says {stated}, and there are {rows}"
                ),
            ))
        } else {
            (rows < 3).then(|| {
                (first, format!("a vertex list needs at least 3 rows, and this has {rows}"))
            })
        };
        Some(match (fault, path.closed()) {
            (Some((line, message)), _) => input.at(line).error(message).into(),
            (None, Err(message)) => input.at(last).error(message).into(),
            (None, Ok(path)) => Piece::Parsed(input.at(first).record(path.word())),
        })
    }
}

const UNNAMED: &str =
    "it is not clear which columns are x and y: name them in a header, such as `id,x,y`";

/// Reads up to the first row. `None` if there is none.
fn preamble(lines: &mut Lines, input: &Place) -> io::Result<Result<Option<Layout>, ReadError>> {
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
                line.text.split_once('#').and_then(|(_, comment)| table::header(comment.trim()));
            header = header.or(named.filter(|(columns, _)| columns.count <= 3));
            continue;
        }
        let is_named_row = |&(columns, delimiter): &(Columns, u8)| {
            let row = table::fields(line.text.split('#').next().unwrap_or(""), delimiter);
            row.len() <= columns.count
                && columns
                    .x_and_y
                    .iter()
                    .all(|&column| row.get(column).and_then(|field| table::number(field)).is_some())
        };
        let (columns, delimiter, height) = match (header.filter(is_named_row), table::numbers(text))
        {
            (Some((columns, delimiter)), _) => (columns, delimiter, None),
            (None, Some(row)) => match header.filter(|(columns, _)| columns.count == row.len()) {
                Some((columns, _)) => (columns, table::delimiter(text), None),
                None if row.len() > 3
                    || titles.last().is_some_and(|title| misleads(title, row.len())) =>
                {
                    return Ok(Err(input.at(line.number).error(UNNAMED)));
                }
                None => (
                    Columns { count: row.len(), x_and_y: [0, 1], group: None },
                    table::delimiter(text),
                    row.get(2).cloned(),
                ),
            },
            (None, None) => {
                header = table::header(line.text.split('#').next().unwrap_or("")).or(header);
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
    let names = table::fields(&text, table::delimiter(&text));
    let place = |wanted: &str| names.iter().position(|name| name == wanted);
    let is_header = names.len() == columns || place("x").and(place("y")).is_some();
    is_header
        && (place("x").is_some_and(|x| x != 0)
            || place("y").is_some_and(|y| y != 1)
            || names.len() != columns)
}

/// Whether a line before the rows is more like a mistyped vertex than a title.
fn is_spoilt_row(line: &str, delimiter: u8, columns: Columns) -> bool {
    let row = table::fields(line, delimiter);
    let is_number = |field: &String| table::number(field).is_some();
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

fn shortened(text: &str) -> String {
    text.chars().take(40).collect()
}
