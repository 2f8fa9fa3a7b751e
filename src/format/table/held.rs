//! The rows of a vertex list, held until it is clear how many contours they are.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::contour::Point;
use crate::format::geometry::Vertex;
use crate::format::path::{Path, Placed};
use crate::limits;

/// The most vertices off the grid whose numbers are kept for the error.
const MOST_OFF_GRID: usize = 1 << 16;
/// The most changes of value that are kept, in all the columns together.
const MOST_CHANGES: usize = 1 << 23;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Row {
    At(Point),
    OffGrid,
    /// Its error has been given.
    Bad,
}

/// A column other than x and y.
pub(super) struct Label {
    pub(super) column: usize,
    /// Each row at which its value changes, and a hash of the new one.
    pub(super) runs: Vec<(usize, u64)>,
}

#[derive(Default)]
pub(super) struct Held {
    pub(super) rows: Vec<Row>,
    pub(super) lines: Vec<usize>,
    /// The rows that follow a blank line, and those that follow a comment.
    pub(super) after_blank: Vec<usize>,
    pub(super) after_comment: Vec<usize>,
    pub(super) labels: Vec<Label>,
    off_grid: BTreeMap<usize, Vertex>,
    changes: usize,
}

impl Held {
    pub(super) fn new(label_columns: impl Iterator<Item = usize>) -> Held {
        let labels = label_columns.map(|column| Label { column, runs: Vec::new() }).collect();
        Held { labels, ..Held::default() }
    }

    pub(super) fn note_gap(&mut self, is_comment: bool) {
        let gaps = if is_comment { &mut self.after_comment } else { &mut self.after_blank };
        if gaps.last().copied().unwrap_or(0) < self.rows.len() {
            gaps.push(self.rows.len());
        }
    }

    /// A bad row has no vertex. An error says which limit has been passed.
    pub(super) fn push(
        &mut self,
        line: usize,
        vertex: Option<Vertex>,
        cells: &[String],
    ) -> Result<(), String> {
        let index = self.rows.len();
        if index == limits::RUNS {
            return Err(limits::too_many_runs());
        }
        let point = vertex.and_then(|[x, y]| Some(Point::new(x.scaled(0)?, y.scaled(0)?)));
        self.off_grid.extend(
            vertex
                .filter(|_| point.is_none() && self.off_grid.len() < MOST_OFF_GRID)
                .map(|it| (index, it)),
        );
        self.rows
            .push(point.map_or(if vertex.is_some() { Row::OffGrid } else { Row::Bad }, Row::At));
        self.lines.push(line);
        for label in &mut self.labels {
            // An empty cell stands for the one above it.
            let cell = cells.get(label.column).map_or("", String::as_str);
            let mut hasher = DefaultHasher::new();
            cell.hash(&mut hasher);
            let value = hasher.finish();
            if label.runs.last().is_none_or(|&(_, last)| last != value && !cell.is_empty()) {
                label.runs.push((index, value));
                self.changes += 1;
            }
        }
        if self.changes > MOST_CHANGES {
            // A column that changes this often names no rings.
            self.labels.retain(|label| 3 * label.runs.len() < index);
            self.changes = self.labels.iter().map(|label| label.runs.len()).sum();
        }
        match self.changes > MOST_CHANGES {
            true => {
                Err(format!("its other columns change more than the limit of {MOST_CHANGES} times"))
            }
            false => Ok(()),
        }
    }

    /// The contour through these rows, or a line and its fault. `None` if a row is bad.
    pub(super) fn word(&self, indices: &[usize]) -> Option<Result<Placed, (usize, String)>> {
        if indices.iter().any(|&index| self.rows[index] == Row::Bad) {
            return None;
        }
        let mut path = Path::default();
        for &index in indices {
            let added = match (self.rows[index], self.off_grid.get(&index)) {
                (Row::At(point), _) => path.push([point.x.into(), point.y.into()]),
                (_, Some(&vertex)) => path.push(vertex),
                (_, None) => Err("this vertex is not on the integer grid".to_owned()),
            };
            if let Err(message) = added {
                return Some(Err((self.lines[index], message)));
            }
        }
        let [first, last] = [indices.first()?, indices.last()?].map(|&index| self.lines[index]);
        if indices.len() < 3 {
            let message =
                format!("a vertex list needs at least 3 rows, and this has {}", indices.len());
            return Some(Err((first, message)));
        }
        let closed = path.closed().map_err(|message| (last, message));
        Some(closed.and_then(|path| path.word().map_err(|message| (first, message))))
    }
}
