//! Vertex lists: a row of `x y` for each vertex, after any title and header. They close themselves.

use std::io;

use super::fields::{self, LONGEST_ROW};
use super::header::Columns;
use super::preamble::{self, Layout, UNNAMED, shortened};
use super::thousands::Thousands;
use crate::format::input::lines::{Lines, content, is_blank};
use crate::format::path::Path;
use crate::format::record::{Piece, Place};

#[derive(Default)]
pub(in crate::format) struct Vertices {
    layout: Option<Layout>,
    list: Option<List>,
    thousands: Thousands,
    has_ended: bool,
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
    pub(in crate::format) fn next(
        &mut self,
        lines: &mut Lines,
        input: &Place,
    ) -> io::Result<Option<Piece>> {
        if self.layout.is_none() && !self.has_ended {
            match preamble::read(lines, input)? {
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
                    fields::number(&row[column]).ok_or_else(|| {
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
        let row = fields::fields(text, delimiter);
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
