//! A table of text, for the terminal, Markdown and HTML.

use serde::Serialize;

use super::words::printable;

/// The first column is names, and the others are numbers.
#[derive(Serialize)]
pub(super) struct Table {
    title: String,
    note: String,
    headings: Vec<String>,
    pub(super) rows: Vec<Vec<String>>,
}

impl Table {
    pub(super) fn new(
        title: &str,
        note: &str,
        headings: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Table {
        let headings =
            headings.into_iter().map(|heading| printable(heading.as_ref()).into_owned()).collect();
        Table { title: title.to_owned(), note: note.to_owned(), headings, rows: Vec::new() }
    }

    pub(super) fn add(&mut self, name: &str, cells: impl IntoIterator<Item = String>) {
        self.rows.push(std::iter::once(printable(name).into_owned()).chain(cells).collect());
    }

    /// Its headings and rows, in columns of at least that width.
    fn padded(&self, least: usize, shown: fn(&str) -> String) -> Vec<Vec<String>> {
        let all = std::iter::once(&self.headings).chain(&self.rows);
        let mut rows: Vec<Vec<String>> =
            all.map(|row| row.iter().map(|cell| shown(cell)).collect()).collect();
        for column in 0..self.headings.len() {
            let width = rows.iter().map(|row| row[column].chars().count()).fold(least, usize::max);
            for cell in rows.iter_mut().map(|row| &mut row[column]) {
                let padding = " ".repeat(width - cell.chars().count());
                cell.insert_str(if column == 0 { cell.len() } else { 0 }, &padding);
            }
        }
        rows
    }

    /// Without its title, in columns of at least that width.
    pub(super) fn text(&self, least: usize) -> String {
        self.padded(least, str::to_owned).iter().map(|row| row.join(" ") + "\n").collect()
    }

    pub(super) fn markdown(&self) -> String {
        let mut rows = self.padded(3, escaped);
        let rule = |(column, heading): (usize, &String)| {
            "-".repeat(heading.chars().count() - 1) + if column == 0 { "-" } else { ":" }
        };
        rows.insert(1, rows[0].iter().enumerate().map(rule).collect());
        let rows: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
        format!("## {}\n\n{}\n\n{rows}", self.title, escaped(&self.note))
    }
}

/// Text that stays text in a Markdown line or table cell.
pub(super) fn escaped(text: &str) -> String {
    let guard = |c: char| "\\`*_[]<>|&~$!#@".contains(c).then_some('\\').into_iter().chain([c]);
    printable(text).chars().flat_map(guard).collect()
}
