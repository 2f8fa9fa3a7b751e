//! Findings and summaries for people.

use std::fmt;
use std::io::{self, Write};

use super::{counted, grouped, picture, printable};
use crate::contour::Contour;
use crate::harness::{Finding, Report, Verdicts};

/// A longer word is cut short. The saved file and the JSON have all of it.
const LONGEST_WORD: usize = 400;

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Vec::new();
        for (found, number) in self.findings.iter().zip(1..) {
            let replay = found.file.as_ref().map(|_| replay_command("contourfuzz", found));
            finding(&mut out, number, found, replay.as_deref()).map_err(|_| fmt::Error)?;
        }
        summary(&mut out, self).map_err(|_| fmt::Error)?;
        f.write_str(&String::from_utf8_lossy(&out))?;
        self.errors.iter().try_for_each(|error| writeln!(f, "error: {}", printable(error)))
    }
}

/// The shell command that shows a finding again.
pub(crate) fn replay_command(program: &str, finding: &Finding) -> String {
    let mut words = vec![program.to_owned(), "replay".to_owned()];
    match &finding.file {
        Some(file) if file.to_string_lossy().starts_with('-') => {
            words.push(format!("./{}", file.display()))
        }
        Some(file) => words.push(file.display().to_string()),
        None => {
            if !finding.blames_claim() {
                words.extend(["--subject".to_owned(), finding.subject.clone()]);
            }
            words.extend(["-e".to_owned(), finding.case().to_line()]);
        }
    }
    shlex::try_join(words.iter().map(String::as_str)).unwrap_or_else(|_| words.join(" "))
}

pub(crate) fn finding(
    out: &mut dyn Write,
    number: usize,
    finding: &Finding,
    replay: Option<&str>,
) -> io::Result<()> {
    writeln!(out, "Finding {number}: {}", printable(&finding.signature()))?;
    let mut field = |name: &str, value: &str| writeln!(out, "  {name:<9}{}", printable(value));
    let remark = if finding.minimal { ", minimal" } else { "" };
    field(
        "contour",
        &format!("{}  ({}{remark})", abridged(&finding.contour), size(&finding.contour)),
    )?;
    let reason = finding.reason.as_ref().map(|reason| format!("  ({reason})")).unwrap_or_default();
    field("expected", &format!("{}{reason}", finding.expected))?;
    field("got", &finding.got)?;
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
    for line in picture::draw(&finding.contour, finding.cell) {
        writeln!(out, "    {line}")?;
    }
    writeln!(out)
}

fn size(contour: &Contour) -> String {
    format!("{}, {}", counted(contour.runs().len() as u64, "run"), counted(contour.steps(), "step"))
}

fn abridged(contour: &Contour) -> String {
    let word = contour.to_string();
    if word.len() > LONGEST_WORD { format!("{}…", &word[..LONGEST_WORD]) } else { word }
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
    if report.interrupted {
        writeln!(out, "Interrupted: this is the result so far.")?;
    }
    let seed = report.seed.map(|seed| format!("Seed {seed}: ")).unwrap_or_default();
    let findings = match report.findings.len() {
        0 => "no findings".to_owned(),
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
