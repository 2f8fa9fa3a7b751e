//! JSON Lines for scripts. The keys are a promise: they may be added to, and never changed.

use std::io::{self, Write};

use serde::Serialize;

use crate::campaign::Finding;

pub(crate) fn line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// A finding, as soon as it is made.
pub(crate) fn finding(out: &mut dyn Write, finding: &Finding, replay: &str) -> io::Result<()> {
    #[derive(Serialize)]
    struct Line<'a> {
        finding: &'a Finding,
        replay: &'a str,
    }
    line(out, &Line { finding, replay })
}
