//! `equiv`: whether contours have the same interior, up to translation.

use std::io::{self, Write};

use serde_json::json;

use crate::cli::shapes::Shapes;
use crate::cli::status::Status;
use crate::report::{json, printable};

/// Say whether contours have the same interior, up to translation
///
/// Each contour after the first is compared with the first.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  contourfuzz equiv -e r2d3l2urul2drdl2u3r2 -e d2l2urul2drdl2u3r4d"
)]
pub(in crate::cli) struct Equiv {
    #[command(flatten)]
    shapes: Shapes,
}

impl Equiv {
    pub(in crate::cli) fn run(self, as_json: bool) -> anyhow::Result<Status> {
        let mut out = io::stdout().lock();
        let shapes =
            match self.shapes.all(&mut out, as_json, ("two or more", |count| count >= 2))? {
                Ok(shapes) => shapes,
                Err(status) => return Ok(status),
            };
        let (first, mut status) = (&shapes[0], Status::Clean);
        for other in &shapes[1..] {
            let difference = first.region.difference(&other.region);
            let [name, other_name] =
                [first, other].map(|shape| printable(&shape.place.to_string()).into_owned());
            match difference {
                None if as_json => {
                    json::line(&mut out, &json::at(&other.place, json!({"equivalent": true})))?
                }
                None => writeln!(out, "{name} and {other_name} are equivalent")?,
                Some((cell, is_first)) if as_json => {
                    let owner = if is_first { "first" } else { "second" };
                    json::line(
                        &mut out,
                        &json::at(
                            &other.place,
                            json!({"equivalent": false, "cell": cell, "only_in": owner}),
                        ),
                    )?;
                }
                Some((cell, is_first)) => writeln!(
                    out,
                    "{name} and {other_name} are not equivalent: with the lower-left corners of their \
                     boxes together, only {} has its cell {cell}",
                    if is_first { &name } else { &other_name }
                )?,
            }
            status = status.max(if difference.is_some() { Status::Found } else { Status::Clean });
        }
        Ok(status)
    }
}
