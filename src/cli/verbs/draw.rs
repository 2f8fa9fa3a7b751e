//! `draw`: a picture of each contour.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::anyhow;
use serde_json::json;

use crate::campaign::write_atomically;
use crate::check::{Verdict, fast};
use crate::cli::colour;
use crate::cli::input::{Inputs, Item};
use crate::cli::status::Status;
use crate::contour::Point;
use crate::report::picture::svg::{self, Picture};
use crate::report::picture::terminal;
use crate::report::{Marks, Panel, json, markup, printable};

/// The most columns and rows of cells in the terminal.
const TERMINAL_CELLS: [usize; 2] = [18, 16];
/// More would make a page that no viewer opens.
const MOST_PICTURES: usize = 1_000;
/// In a mask or a picture. Tracing more takes seconds, for a crop that shows a few hundred.
const MOST_CORNERS: usize = 1 << 20;

/// Draw each contour with its windings and its defect, in the terminal or as SVG
#[derive(clap::Args)]
#[command(after_help = "Example:
  contourfuzz draw -e r3d3l3u2rdrul2u
  contourfuzz draw --svg -e rdlurdlu > twice.svg")]
pub(in crate::cli) struct Draw {
    /// Print one SVG document, with the contours one below another
    #[arg(long)]
    svg: bool,
    /// Write the SVG to this file
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The most cells each way, beyond which a contour is compressed and cropped [default: 18, or
    /// 40 in SVG]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(2..=400))]
    size: Option<u16>,
    #[command(flatten)]
    inputs: Inputs,
}

impl Draw {
    pub(in crate::cli) fn run(mut self, as_json: bool) -> anyhow::Result<Status> {
        self.inputs.most_corners = Some(MOST_CORNERS);
        let is_svg = self.svg || self.out.is_some();
        let most = self
            .size
            .map_or(if is_svg { svg::LARGE } else { TERMINAL_CELLS }, |size| [size.into(); 2]);
        let has_colour = colour::is_wanted() && !as_json;
        let mut out = BufWriter::new(io::stdout().lock());
        let mut pictures = Vec::new();
        let status = self.inputs.each(&mut out, |out, item| {
            let ((caption, defect), word) = (describe(&item), (&item.case.contour, item.start));
            if is_svg {
                anyhow::ensure!(
                    pictures.len() < MOST_PICTURES,
                    "{}: one SVG holds at most {MOST_PICTURES} contours",
                    item.place
                );
                pictures.extend(Picture::alike(
                    &[Panel::of(&caption, word)],
                    Marks { cell: defect, point: None },
                    most,
                ));
                return Ok(Status::Clean);
            }
            let lines = terminal::draw(
                &[Panel::of("", word)],
                Marks { cell: defect, point: None },
                most,
                has_colour,
            )
            .concat();
            match as_json {
                true => json::line(out, &json::at(&item.place, json!({"picture": lines}))),
                false => writeln!(out, "{}\n\n{}\n", printable(&caption), lines.join("\n")),
            }?;
            Ok(Status::Clean)
        })?;
        if !pictures.is_empty() {
            let svg = markup::drawing(&pictures)?;
            match &self.out {
                Some(path) => write_atomically(path, svg.as_bytes())
                    .map_err(|error| anyhow!("cannot write {}: {error}", path.display()))?,
                None if as_json => json::line(&mut out, &json!({"svg": svg}))?,
                None => out.write_all(svg.as_bytes())?,
            }
        }
        out.flush()?;
        Ok(status)
    }
}

/// A caption, and the cell to mark in the file's own coordinates.
fn describe(Item { place, start, case, .. }: &Item) -> (String, Option<Point>) {
    let defect = match fast::check(&case.contour) {
        Verdict::Invalid(defect) => defect.moved(*start),
        valid => return (format!("{place}: {valid}"), None),
    };
    let caption = match case.contour.inverse().map(|inverse| fast::check(&inverse)) {
        Ok(Verdict::Valid { area }) => format!("{place}: it runs anticlockwise, with area {area}"),
        _ => format!("{place}: invalid, {defect}"),
    };
    (caption, defect.witness().map(|(cell, _)| cell))
}
