//! `convert`: the same contours in another format.

use std::io::{self, BufWriter, Write};

use serde_json::json;

use crate::cli::input::Inputs;
use crate::cli::status::{Status, complain};
use crate::format::{Target, Writer};
use crate::report::json;

/// Write contours in another format
#[derive(clap::Args)]
#[command(after_help = "Example:\n  contourfuzz convert --to wkt -e r2dl2u")]
pub(in crate::cli) struct Convert {
    /// The format to write
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: Target,
    #[command(flatten)]
    inputs: Inputs,
}

impl Convert {
    pub(in crate::cli) fn run(self, as_json: bool) -> anyhow::Result<Status> {
        self.inputs.require()?;
        let mut out = BufWriter::new(io::stdout().lock());
        let mut items = self.inputs.items();
        let first_two: Vec<_> = items.by_ref().take(2).collect();
        let mut writer = Writer::new(self.to, first_two.len() > 1);
        let mut status = Status::Clean;
        for item in first_two.into_iter().chain(items) {
            if as_json {
                // Each line stands alone.
                writer = Writer::new(self.to, false);
            }
            let written =
                item.and_then(|item| match writer.write(&item.case.contour, item.start) {
                    Ok(text) => Ok((item.place, text)),
                    Err(reason) => Err(format!("{}: {reason}", item.place)),
                });
            match written {
                Ok((place, text)) if as_json => {
                    let text = text + writer.ending();
                    json::line(&mut out, &json::at(&place, json!({"text": text})))?;
                }
                Ok((_, text)) => out.write_all(text.as_bytes())?,
                Err(error) => {
                    out.flush()?;
                    complain(error);
                    status = Status::Error;
                }
            }
        }
        out.write_all(if as_json { "" } else { writer.ending() }.as_bytes())?;
        out.flush()?;
        Ok(status)
    }
}
