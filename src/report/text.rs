//! Findings and summaries for people.

use std::fmt;
use std::io::{self, Write};

use super::{counted, grouped, picture, printable, replay};
use crate::contour::{Contour, Figure, Point};
use crate::format::Spelling;
use crate::harness::{Finding, Kind, Report, Verdicts};

/// A longer word is cut short. The saved file and the JSON have all of it.
const LONGEST_WORD: usize = 400;
const LONGEST_SEQUENCE: usize = 5;
const STDERR_LINES: usize = 10;

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Vec::new();
        for (found, number) in self.findings.iter().zip(1..) {
            let replay = found.file.as_ref().map(|_| replay::command("contourfuzz", found));
            finding(&mut out, number, found, replay.as_deref()).map_err(|_| fmt::Error)?;
        }
        summary(&mut out, self).map_err(|_| fmt::Error)?;
        f.write_str(&String::from_utf8_lossy(&out))?;
        self.errors.iter().try_for_each(|error| writeln!(f, "error: {}", printable(error)))
    }
}

pub(crate) fn finding(
    out: &mut dyn Write,
    number: usize,
    finding: &Finding,
    replay: Option<&str>,
) -> io::Result<()> {
    writeln!(out, "Finding {number}: {}", printable(&finding.signature()))?;
    let mut field = |name: &str, value: &str| writeln!(out, "  {name:<9}{}", printable(value));
    for earlier in finding.sequence.iter().take(LONGEST_SEQUENCE) {
        field("after", &words(earlier))?;
    }
    if let Some(more @ 1..) = finding.sequence.len().checked_sub(LONGEST_SEQUENCE) {
        field(
            "after",
            &format!("{} more, which the saved file has", counted(more as u64, "case")),
        )?;
    }
    let remark = if finding.minimal { ", minimal" } else { "" };
    let contour = abridged(&finding.contour.to_string());
    field("contour", &format!("{contour}  ({}{remark})", size(&finding.contour)))?;
    if let Some(second) = &finding.second {
        let contour = abridged(&second.contour.to_string());
        field("second", &format!("{contour}  ({}, from {})", size(&second.contour), second.at))?;
    }
    let spelling =
        finding.terms.as_ref().map(|terms| terms.send).filter(|&send| send != Spelling::Runs);
    if let Some(line) = spelling.and_then(|send| send.line(&finding.figure())) {
        field("sent", &abridged(line.trim_end()))?;
    }
    let reason = finding.reason.as_ref().map(|reason| format!("  ({reason})")).unwrap_or_default();
    let (expected, got) = (abridged(&finding.expected), abridged(&finding.got));
    if matches!(
        finding.kind,
        Kind::FalseAccept | Kind::FalseReject | Kind::WrongArea | Kind::WrongWitness
    ) {
        field("expected", &format!("{expected}{reason}"))?;
        field("got", &got)?;
    } else {
        field("expected", &expected)?;
        field("got", &got)?;
        finding.reason.iter().try_for_each(|reason| field("why", reason))?;
    }
    let stderr: Vec<&str> = finding.stderr.iter().flat_map(|tail| tail.lines()).collect();
    for line in &stderr[stderr.len().saturating_sub(STDERR_LINES)..] {
        field("stderr", &abridged(line))?;
    }
    if let Some(origin) = &finding.origin {
        let source = match (&origin.place, origin.family.as_str()) {
            (Some(place), "mutation") => format!("a mutation of {place}"),
            (Some(place), _) => place.clone(),
            (None, family) => format!("case {}, {family}", grouped(origin.case)),
        };
        let source = if origin.via.is_some() { format!("shrinking {source}") } else { source };
        field("from", &format!("{source}  ({})", size(&origin.contour)))?;
    }
    replay.map_or(Ok(()), |command| field("replay", command))?;
    writeln!(out)?;
    for (word, start) in finding.figure().words() {
        for line in picture::draw(word, start, finding.cell) {
            writeln!(out, "    {line}")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn words(figure: &Figure) -> String {
    let word = |(word, start): (&Contour, Point)| match start {
        Point::ORIGIN => word.to_string(),
        _ => format!("{word} from {start}"),
    };
    abridged(&figure.words().map(word).collect::<Vec<_>>().join(" with "))
}

fn size(contour: &Contour) -> String {
    format!("{}, {}", counted(contour.runs().len() as u64, "run"), counted(contour.steps(), "step"))
}

fn abridged(text: &str) -> String {
    text.char_indices()
        .nth(LONGEST_WORD)
        .map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

pub(crate) fn summary(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let tally = &report.tally;
    let verdicts = |name: &str, counts: &Verdicts| {
        (name.to_owned(), [counts.cases(), counts.valid, counts.invalid, counts.open])
    };
    let mut families: Vec<_> =
        tally.families.iter().map(|(name, counts)| verdicts(name, counts)).collect();
    if families.len() != 1 {
        families.push(verdicts("all", &tally.verdicts()));
    }
    table(out, ["family", "cases", "valid", "invalid", "(open)"], &families)?;
    let scores = tally
        .subjects
        .iter()
        .map(|s| (s.name.clone(), [s.agreed, s.compressed, s.disagreed, s.skipped]));
    table(
        out,
        ["subject", "agreed", "(compressed)", "wrong", "skipped"],
        &scores.collect::<Vec<_>>(),
    )?;

    if tally.verdicts().unknown > 0 {
        writeln!(out, "No checker could judge {}.", counted(tally.verdicts().unknown, "case"))?;
    }
    for (label, lines) in [
        ("Hint", &report.remarks.hints),
        ("Known", &report.remarks.known),
        ("Out of date", &report.remarks.stale),
    ] {
        lines.iter().try_for_each(|line| writeln!(out, "{label}: {}", printable(line)))?;
    }
    if report.interrupted {
        writeln!(out, "Interrupted: this is the result so far.")?;
    }
    let seed = report.seed.map(|seed| format!("Seed {seed}: ")).unwrap_or_default();
    let findings = match report.findings.len() {
        0 if report.remarks.known.is_empty() => "no findings".to_owned(),
        0 => "no new findings".to_owned(),
        count => counted(count as u64, "finding"),
    };
    writeln!(
        out,
        "{seed}{} of up to {} in {:.2} s, {findings}.",
        counted(report.cases(), "case"),
        counted(tally.most_runs as u64, "run"),
        report.elapsed.as_secs_f64(),
    )
}

fn table(out: &mut dyn Write, headings: [&str; 5], rows: &[(String, [u64; 4])]) -> io::Result<()> {
    let names = rows.iter().map(|(name, _)| printable(name).chars().count());
    let width = names.max().unwrap_or(0).max(13);
    let mut line = |name: &str, cells: [String; 4]| {
        writeln!(
            out,
            "{:<width$} {}",
            printable(name),
            cells.map(|cell| format!("{cell:>12}")).join(" ")
        )
    };
    let [first, rest @ ..] = headings;
    line(first, rest.map(str::to_owned))?;
    rows.iter().try_for_each(|(name, counts)| line(name, counts.map(grouped)))?;
    writeln!(out)
}
