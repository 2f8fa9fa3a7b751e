//! JSON Lines for scripts. The keys are a promise: they may be added to, and never changed.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use crate::harness::{Finding, Report, Score, Verdicts};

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

/// The last line of every verb that runs subjects.
pub(crate) fn summary(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    #[derive(Serialize)]
    struct Line<'a> {
        format: u32,
        #[serde(skip_serializing_if = "Option::is_none")]
        seed: Option<u64>,
        cases: u64,
        closed: u64,
        valid: u64,
        invalid: u64,
        families: &'a BTreeMap<Cow<'static, str>, Verdicts>,
        sizes: &'a [u64],
        most_runs: usize,
        subjects: &'a [Score],
        seconds: f64,
        interrupted: bool,
        errors: &'a [String],
        findings: &'a [Finding],
    }
    let (tally, verdicts) = (&report.tally, report.tally.verdicts());
    let summary = Line {
        format: Report::FORMAT,
        seed: report.seed,
        cases: verdicts.cases(),
        closed: verdicts.cases() - verdicts.open,
        valid: verdicts.valid,
        invalid: verdicts.invalid,
        families: &tally.families,
        sizes: &tally.sizes,
        most_runs: tally.most_runs,
        subjects: &tally.subjects,
        seconds: report.elapsed.as_secs_f64(),
        interrupted: report.interrupted,
        errors: &report.errors,
        findings: &report.findings,
    };
    line(out, &summary)
}
