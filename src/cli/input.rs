//! The arguments that say where contours come from.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use walkdir::WalkDir;

use super::status::{Status, complain};
use crate::contour::Point;
use crate::format::{Format, Lines, Place, Reader};
use crate::generate::Case;
use crate::harness::{Terms, load_finding};

#[derive(Args)]
pub(super) struct Inputs {
    /// Files with one word or chain code a line, saved findings, folders of those, or - for
    /// standard input
    #[arg(value_name = "INPUT")]
    paths: Vec<PathBuf>,
    /// A word to read, such as r2dl2u; may be repeated
    #[arg(short = 'e', long = "word", value_name = "WORD")]
    words: Vec<String>,
    /// The format of the input [default: by name and content]
    #[arg(long, value_enum)]
    format: Option<FormatName>,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// Words over u d l r
    Words,
    /// DGtal chain codes: x0 y0 digits
    Fc,
}

/// One contour of the input.
pub(super) struct Item {
    pub(super) place: Place,
    /// Where the word's origin lies in the file's own coordinates.
    pub(super) start: Point,
    pub(super) case: Case,
    pub(super) saved: Option<Saved>,
}

/// Whom a saved finding is against.
#[derive(PartialEq)]
pub(super) struct Saved {
    pub(super) subject: String,
    pub(super) terms: Option<Terms>,
}

/// An error has the message for the user, with its place.
type Items = Box<dyn Iterator<Item = Result<Item, String>>>;

/// All that could be read.
pub(super) struct Loaded {
    items: Vec<Item>,
    /// An error if anything could not be read.
    pub(super) status: Status,
}

impl Loaded {
    pub(super) fn cases(&self) -> Vec<Case> {
        self.items.iter().map(|item| item.case.clone()).collect()
    }

    /// The cases by the subject that they are meant for. If the subjects are named, only the
    /// question tells them apart.
    pub(super) fn groups(&self, are_named: bool) -> Vec<(Option<&Saved>, Vec<Case>)> {
        let question = |saved: Option<&Saved>| {
            saved?.terms.as_ref().map(|terms| (terms.op, terms.rule, terms.send, terms.domain))
        };
        let mut groups: Vec<(Option<&Saved>, Vec<Case>)> = Vec::new();
        for Item { case, saved, .. } in &self.items {
            let saved = saved.as_ref();
            let is_its =
                |other| if are_named { question(other) == question(saved) } else { other == saved };
            match groups.iter_mut().find(|(other, _)| is_its(*other)) {
                Some((_, cases)) => cases.push(case.clone()),
                None => groups.push((saved, vec![case.clone()])),
            }
        }
        groups
    }
}

impl Inputs {
    pub(super) fn require(&self) -> anyhow::Result<()> {
        let given = !self.paths.is_empty() || !self.words.is_empty();
        anyhow::ensure!(given, "no input: give a file, - for standard input, or -e WORD");
        Ok(())
    }

    /// The words given with `-e`, then the files, each opened when its turn comes.
    pub(super) fn items(&self) -> impl Iterator<Item = Result<Item, String>> + '_ {
        let format = self.format.map(|name| match name {
            FormatName::Words => Format::Words,
            FormatName::Fc => Format::ChainCodes,
        });
        let words = self.words.iter().enumerate().flat_map(move |(index, word)| {
            let name =
                if self.words.len() == 1 { "-e".to_owned() } else { format!("-e#{}", index + 1) };
            lines(Reader::new(&name, io::Cursor::new(word.clone()), format.or(Some(Format::Words))))
        });
        words.chain(self.paths.iter().flat_map(move |path| match path.to_str() {
            Some("-") => lines(Reader::new("<stdin>", io::stdin(), format)),
            _ if path.is_dir() => folder(path, format),
            _ => file(path, format),
        }))
    }

    /// Reads everything, and reports what cannot be read.
    pub(super) fn load(&self) -> Loaded {
        let mut loaded = Loaded { items: Vec::new(), status: Status::Clean };
        for item in self.items() {
            match item {
                Ok(mut item) => {
                    item.case.place = Some(item.place.to_string());
                    loaded.items.push(item);
                }
                Err(error) => {
                    complain(error);
                    loaded.status = Status::Error;
                }
            }
        }
        loaded
    }
}

fn lines(reader: Reader) -> Items {
    Box::new(reader.map(|record| {
        let record = record.map_err(|error| error.to_string())?;
        Ok(Item {
            place: record.place,
            start: record.start,
            case: Case::new(record.contour, record.expectation.map(Into::into), Case::INPUT),
            saved: None,
        })
    }))
}

fn failure(path: &Path, error: impl Display) -> Items {
    Box::new(std::iter::once(Err(format!("{}: {error}", path.display()))))
}

fn file(path: &Path, format: Option<Format>) -> Items {
    if format.is_some()
        || path.extension().is_none_or(|ending| !ending.eq_ignore_ascii_case("json"))
    {
        return Reader::open(path, format).map_or_else(|error| failure(path, error), lines);
    }
    match load_finding(path) {
        Ok(finding) => Box::new(std::iter::once(Ok(Item {
            place: Place { source: path.display().to_string().into(), line: 1 },
            start: Point::ORIGIN,
            case: finding.case(),
            saved: (!finding.blames_claim())
                .then_some(Saved { subject: finding.subject, terms: finding.terms }),
        }))),
        Err(error) => failure(path, error),
    }
}

/// Every file below `path` in the order of their names, but for hidden ones, Markdown, and the raw
/// inputs that `scripts/fuzz` keeps.
fn folder(path: &Path, format: Option<Format>) -> Items {
    let wanted = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0
            || !(name.starts_with('.') || name.ends_with(".md") || name.ends_with(".input"))
    };
    let entries =
        WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter().filter_entry(wanted);
    let mut files =
        entries.filter(|entry| entry.as_ref().map_or(true, |e| e.file_type().is_file())).peekable();
    if files.peek().is_none() {
        return failure(path, "no contour in this folder");
    }
    Box::new(files.flat_map(move |entry| match entry {
        Ok(entry) => file(entry.path(), format),
        Err(error) => Box::new(std::iter::once(Err(error.to_string()))),
    }))
}

/// The name and the whole text of a file, or of standard input for `-`. Lines end in newlines.
pub(super) fn read_text(path: &Path) -> anyhow::Result<(String, String)> {
    const MAX_BYTES: usize = 1 << 28;
    let name =
        if path == Path::new("-") { "<stdin>".to_owned() } else { path.display().to_string() };
    let failed = |error: io::Error| anyhow::anyhow!("{name}: {error}");
    let mut lines = if path == Path::new("-") {
        Lines::new(io::stdin())
    } else {
        Lines::new(std::fs::File::open(path).map_err(failed)?)
    };
    let mut text = String::new();
    while let Some(line) = lines.next().map_err(failed)? {
        text.extend([line.trim_start_matches('\u{feff}'), "\n"]);
        anyhow::ensure!(
            text.len() <= MAX_BYTES,
            "{name}: it is longer than {} MiB",
            MAX_BYTES >> 20
        );
    }
    Ok((name, text))
}
