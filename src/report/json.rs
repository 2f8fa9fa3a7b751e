//! JSON Lines for scripts. The keys are a promise: they may be added to, and never changed.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::Value;

use super::brief;
use crate::campaign::Finding;
use crate::format::Place;

pub(crate) fn line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// The keys that say where a contour is, and those of `rest`.
pub(crate) fn at(place: &Place, rest: Value) -> Value {
    let mut all = serde_json::to_value(place).unwrap_or_default();
    if let (Some(all), Value::Object(rest)) = (all.as_object_mut(), rest) {
        all.extend(rest);
    }
    all
}

/// A finding, as soon as it is made.
pub(crate) fn finding(out: &mut dyn Write, finding: &Finding, replay: &str) -> io::Result<()> {
    #[derive(Serialize)]
    struct Line<'a> {
        finding: &'a Finding,
        replay: &'a str,
        text: String,
    }
    line(out, &Line { finding, replay, text: brief::whole(finding) })
}
