//! `answer`: the oracle as a filter.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use serde_json::json;

use crate::cli::status::{Status, complain};
use crate::format::{Lines, SentLine};
use crate::question::{Conventions, Op, Rule};
use crate::report::{json, printable};

/// Print the exact answer to each case: an area, an overlay, a relation and so on
///
/// A case is a line of WKT, with edges at any angle. A second operand, the points to locate, a
/// distance or a box follows a tab. Where edges cross, the answer has the nearest doubles. A line that
/// has no answer gets `error` and the reason.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  contourfuzz answer --op area -e 'POLYGON ((0 0, 3 1, 1 2, 0 0))'"
)]
pub(in crate::cli) struct Answer {
    /// Files of cases, or - for standard input [default: standard input]
    #[arg(value_name = "INPUT")]
    paths: Vec<PathBuf>,
    /// A case to answer; may be repeated
    #[arg(short = 'e', long = "case", value_name = "CASE")]
    cases: Vec<String>,
    /// The question
    #[arg(long, value_enum)]
    op: Op,
    /// Which windings count as filled, for one ring alone, for closed lines, or for a repair
    #[arg(long, value_enum, default_value = "nonzero")]
    rule: Rule,
}

impl Answer {
    pub(in crate::cli) fn run(mut self, as_json: bool) -> anyhow::Result<Status> {
        if self.paths.is_empty() && self.cases.is_empty() {
            self.paths.push("-".into());
        }
        let mut status = Status::Clean;
        for case in &self.cases {
            status = status.max(self.answer_all(
                "-e",
                Lines::new(io::Cursor::new(case.clone())),
                as_json,
            )?);
        }
        for path in &self.paths {
            let name = path.display().to_string();
            status = status.max(match name.as_str() {
                "-" => self.answer_all("<stdin>", Lines::new(io::stdin()), as_json)?,
                _ => match File::open(path) {
                    Ok(file) => self.answer_all(&name, Lines::new(file), as_json)?,
                    Err(error) => failed(&name, error),
                },
            });
        }
        Ok(status)
    }

    fn answer_all(&self, name: &str, mut lines: Lines, as_json: bool) -> io::Result<Status> {
        let conventions = Conventions { rule: self.rule, ..Conventions::default() };
        let (mut out, mut status, mut count) =
            (BufWriter::new(io::stdout().lock()), Status::Clean, 0);
        loop {
            let line = match lines.next() {
                Ok(Some(line)) if SentLine::is_blank(&line.text) => continue,
                Ok(Some(line)) => line,
                Ok(None) if count == 0 => return Ok(failed(name, "no case in this input")),
                Ok(None) => return Ok(status),
                Err(error) => return Ok(failed(name, error)),
            };
            count += 1;
            let answer = self.op.answer(&line.text, conventions);
            // One line a case, even a bad one, so that it can stand in for a subject.
            match (&answer, as_json) {
                (Ok(answer), false) => writeln!(out, "{answer}")?,
                (Err(error), false) => writeln!(out, "error {}", printable(error))?,
                (Ok(text) | Err(text), true) => {
                    let key = if answer.is_ok() { "answer" } else { "error" };
                    json::line(&mut out, &json!({"file": name, "line": line.number, key: text}))?;
                }
            }
            out.flush()?;
            if let Err(error) = answer {
                status = failed(&format!("{name}:{}", line.number), error);
            }
        }
    }
}

fn failed(place: &str, error: impl std::fmt::Display) -> Status {
    complain(format_args!("{place}: {error}"));
    Status::Error
}
