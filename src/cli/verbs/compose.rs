//! `compose`: two contours glued together.

use std::io::{self, BufWriter, Write};

use serde_json::json;

use crate::cli::expression::parse;
use crate::cli::shapes::Shapes;
use crate::cli::status::{Status, remark};
use crate::contour::Contour;
use crate::report::json;
use crate::shape::{ComposeError, Formula, compose_where, place, placements};

/// Glue two contours at their starts, or wherever they touch
#[derive(clap::Args)]
#[command(after_help = "Example:\n  contourfuzz compose -e dlur -e rdlu --where 'e=w & !(n#s)'")]
pub(in crate::cli) struct Compose {
    /// How their borders must meet: n e s w nw ne sw se, with = < > # O, and ! & |
    #[arg(long = "where", value_name = "FORMULA")]
    formula: Option<String>,
    /// List every placement at which they touch and the formula holds
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    shapes: Shapes,
}

impl Compose {
    pub(in crate::cli) fn run(self, as_json: bool) -> anyhow::Result<Status> {
        let formula = self
            .formula
            .as_deref()
            .map(|text| parse("--where", text))
            .transpose()?
            .unwrap_or_default();
        let mut out = BufWriter::new(io::stdout().lock());
        let shapes =
            match self.shapes.all(&mut out, as_json, ("exactly two", |count| count == 2))? {
                Ok(shapes) => shapes,
                Err(status) => return Ok(status),
            };
        let write = if self.all { write_placements } else { write_composition };
        let status = write(&mut out, [&shapes[0].contour, &shapes[1].contour], &formula, as_json)?;
        out.flush()?;
        Ok(status)
    }
}

fn write_composition(
    out: &mut dyn Write,
    [first, second]: [&Contour; 2],
    formula: &Formula,
    as_json: bool,
) -> anyhow::Result<Status> {
    let composed = compose_where(first, second, formula);
    match &composed {
        Ok(word) if as_json => json::line(out, &json!({"valid": true, "contour": word}))?,
        Ok(word) => writeln!(out, "{word}")?,
        Err(ComposeError::Overlap(cell)) if as_json => {
            json::line(out, &json!({"valid": false, "defect": "overlap", "cell": cell}))?;
        }
        Err(ComposeError::Restriction(atoms)) if as_json => {
            json::line(out, &json!({"valid": false, "defect": "restriction", "failed": atoms}))?;
        }
        Err(error) => writeln!(out, "They do not compose: {error}")?,
    }
    Ok(if composed.is_ok() { Status::Clean } else { Status::Found })
}

fn write_placements(
    out: &mut dyn Write,
    [first, second]: [&Contour; 2],
    formula: &Formula,
    as_json: bool,
) -> anyhow::Result<Status> {
    let offsets = placements(first, second, formula)?;
    for &at in &offsets {
        match place(first, second, at) {
            Some(word) if as_json => json::line(out, &json!({"at": at, "contour": word}))?,
            Some(word) => writeln!(out, "{word}  # the second starts at {at}")?,
            None => remark(format_args!("The placement at {at} has no word within 64 bits")),
        }
    }
    if offsets.is_empty() {
        remark("There is no such placement.");
        return Ok(Status::Found);
    }
    Ok(Status::Clean)
}
