//! Findings and summaries for people.

use std::fmt;
use std::io::{self, Write};

use super::panels::{self, Rings};
use super::picture::{Panel, terminal};
use super::replay;
use super::table::Table;
use super::words::{counted, grouped, printable};
use crate::campaign::{Coverage, Finding, Report, Verdicts};
use crate::case::{Case, Operands, Polygons};
use crate::contour::{Contour, Point};
use crate::format::Spelling;
use crate::question::Kind;

/// A longer word is cut short. The saved file and the JSON have all of it.
const LONGEST_WORD: usize = 400;
const LONGEST_SEQUENCE: usize = 5;
const STDERR_LINES: usize = 10;

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Vec::new();
        for (found, number) in self.findings.iter().zip(1..) {
            let replay = found.file.as_ref().map(|_| replay::command("contourfuzz", found));
            finding(&mut out, number, found, replay.as_deref(), false).map_err(|_| fmt::Error)?;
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
    has_colour: bool,
) -> io::Result<()> {
    writeln!(out, "Finding {number}: {}", printable(&finding.signature()))?;
    for (name, value) in
        fields(finding).into_iter().chain(replay.map(|command| ("replay", command.to_owned())))
    {
        writeln!(out, "  {name:<9}{value}")?;
    }
    writeln!(out)?;
    let operands = panels::operands(finding);
    let answers =
        panels::answers(finding).map(|answer| answer.filter(|_| finding.polygons.is_some()));
    let all: Vec<Panel> =
        operands.iter().chain(answers.iter().flatten()).map(Rings::panel).collect();
    for (panel, picture) in
        all.iter().zip(terminal::draw(&all, panels::marks(finding), terminal::SMALL, has_colour))
    {
        if all.len() > 1 {
            writeln!(out, "    {}", panel.caption)?;
        }
        picture.iter().try_for_each(|line| writeln!(out, "    {line}"))?;
        writeln!(out)?;
    }
    Ok(())
}

/// All that is said of a finding, by name, and safe to print.
pub(super) fn fields(finding: &Finding) -> Vec<(&'static str, String)> {
    let mut fields = Vec::new();
    let mut field = |name, value: &str| fields.push((name, printable(value).into_owned()));
    for earlier in finding.sequence.iter().take(LONGEST_SEQUENCE) {
        field("after", &words(earlier));
    }
    if let Some(more @ 1..) = finding.sequence.len().checked_sub(LONGEST_SEQUENCE) {
        field("after", &format!("{} more, which the saved file has", counted(more as u64, "case")));
    }
    let remark = if finding.minimal { ", minimal" } else { "" };
    let sent = finding.config.as_ref().and_then(|config| config.line(&finding.operands()));
    // A tab would be shown as its escape.
    let sent_parts = || sent.iter().flat_map(|line| line.split('\t')).map(abridged);
    if let Some(case) = &finding.polygons {
        sent_parts().for_each(|part| field("sent", &part));
        let upright =
            if case.slant.is_some() { ", drawn and located without its slant" } else { "" };
        field("size", &format!("{}{remark}{upright}", size_of_polygons(case)));
    } else {
        let contour = abridged(&finding.contour.to_string());
        field("contour", &format!("{contour}  ({}{remark})", size(&finding.contour)));
        if let Some(second) = &finding.second {
            let contour = abridged(&second.contour.to_string());
            field("second", &format!("{contour}  ({}, from {})", size(&second.contour), second.at));
        }
        if finding
            .config
            .as_ref()
            .is_some_and(|it| it.send != Spelling::Runs || it.winding.is_some())
        {
            sent_parts().for_each(|part| field("sent", &part));
        }
    }
    let reason = finding.reason.as_ref().map(|reason| format!("  ({reason})")).unwrap_or_default();
    let (expected, got) = (abridged(&finding.expected), abridged(&finding.got));
    if matches!(
        finding.kind,
        Kind::FalseAccept | Kind::FalseReject | Kind::WrongArea | Kind::WrongWitness
    ) {
        field("expected", &format!("{expected}{reason}"));
        field("got", &got);
    } else {
        field("expected", &expected);
        field("got", &got);
        finding.reason.iter().for_each(|reason| field("why", reason));
    }
    finding.notes.iter().for_each(|note| field("note", note));
    let stderr: Vec<&str> = finding.stderr.iter().flat_map(|tail| tail.lines()).collect();
    for line in &stderr[stderr.len().saturating_sub(STDERR_LINES)..] {
        field("stderr", &abridged(line));
    }
    if let Some(origin) = &finding.origin {
        let source = match (&origin.place, origin.family.as_str()) {
            (Some(place), Case::MUTATION) => format!("a mutation of {place}"),
            (Some(place), _) => place.clone(),
            (None, family) => format!("case {}, {family}", grouped(origin.case)),
        };
        let source = if origin.via.is_some() { format!("shrinking {source}") } else { source };
        let size =
            origin.polygons.as_deref().map_or_else(|| size(&origin.contour), size_of_polygons);
        field("from", &format!("{source}  ({size})"));
    }
    fields
}

fn words(operands: &Operands) -> String {
    if let Some(line) = operands.polygons.as_ref().and_then(|case| case.line(Spelling::Wkt)) {
        return abridged(&line);
    }
    let word = |(word, start): (&Contour, Point)| match start {
        Point::ORIGIN => word.to_string(),
        _ => format!("{word} from {start}"),
    };
    abridged(&operands.words().map(word).collect::<Vec<_>>().join(" with "))
}

fn size(contour: &Contour) -> String {
    format!("{}, {}", counted(contour.runs().len() as u64, "run"), counted(contour.steps(), "step"))
}

fn size_of_polygons(case: &Polygons) -> String {
    format!(
        "{}, {}",
        counted(case.rings().count() as u64, "ring"),
        counted(case.runs() as u64, "point")
    )
}

fn abridged(text: &str) -> String {
    text.char_indices()
        .nth(LONGEST_WORD)
        .map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

pub(crate) fn summary(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    for table in [families(report), subjects(report), coverage(report)] {
        if !table.rows.is_empty() {
            writeln!(out, "{}", table.text())?;
        }
    }
    remarks(report).iter().try_for_each(|remark| writeln!(out, "{remark}"))?;
    writeln!(out, "{}, {}.", extent(report), outcome(report))
}

pub(super) fn families(report: &Report) -> Table {
    let mut table = Table::new("By family", "", ["family", "cases", "valid", "invalid", "(open)"]);
    let mut add = |name: &str, counts: &Verdicts| {
        table.add(name, [counts.cases(), counts.valid, counts.invalid, counts.open].map(grouped))
    };
    report.tally.families.iter().for_each(|(name, counts)| add(name, counts));
    if report.tally.families.len() != 1 {
        add("all", &report.tally.verdicts());
    }
    table
}

pub(super) fn subjects(report: &Report) -> Table {
    let mut table =
        Table::new("By subject", "", ["subject", "agreed", "(compressed)", "wrong", "skipped"]);
    for score in &report.tally.subjects {
        table.add(
            &score.name,
            [score.agreed, score.compressed, score.disagreed, score.skipped].map(grouped),
        );
    }
    table
}

/// The columns that most runs have no use for are shown only when they do.
pub(super) fn coverage(report: &Report) -> Table {
    type Column = (&'static str, bool, fn(&Coverage) -> u64);
    let columns: [Column; 7] = [
        ("answered", true, |it| it.answered),
        ("declined", true, |it| it.declined),
        ("unsent", true, |it| it.unsent),
        ("timed out", false, |it| it.timed_out),
        ("ungraded", false, |it| it.ungraded),
        ("most runs", true, |it| it.most_runs as u64),
        ("largest coordinate", true, |it| it.largest_coord),
    ];
    let scores = || report.tally.subjects.iter().filter_map(|it| Some((&it.name, it.coverage?)));
    let is_shown =
        |(_, is_usual, count): &Column| *is_usual || scores().any(|(_, it)| count(&it) > 0);
    let columns: Vec<Column> = columns.into_iter().filter(is_shown).collect();
    let headings = std::iter::once("subject").chain(columns.iter().map(|column| column.0));
    let mut table = Table::new("What each subject answered", "", headings);
    for (name, coverage) in scores() {
        table.add(name, columns.iter().map(|(.., count)| grouped(count(&coverage))));
    }
    table
}

pub(super) fn remarks(report: &Report) -> Vec<String> {
    let unknown = report.tally.verdicts().unknown;
    let mut remarks = Vec::from_iter(
        (unknown > 0).then(|| format!("No checker could judge {}.", counted(unknown, "case"))),
    );
    for (label, lines) in [
        ("Hint", &report.remarks.hints),
        ("Known", &report.remarks.known),
        ("Warning", &report.remarks.warnings),
        ("Out of date", &report.remarks.stale),
    ] {
        remarks.extend(lines.iter().map(|line| format!("{label}: {}", printable(line))));
    }
    remarks
        .extend(report.interrupted.then(|| "Interrupted: this is the result so far.".to_owned()));
    remarks
}

/// How much was run.
pub(super) fn extent(report: &Report) -> String {
    format!(
        "{}{} of up to {} in {:.2} s",
        report.seed.map(|seed| format!("Seed {seed}: ")).unwrap_or_default(),
        counted(report.cases(), "case"),
        counted(report.tally.most_runs as u64, "run"),
        report.elapsed.as_secs_f64(),
    )
}

pub(super) fn outcome(report: &Report) -> String {
    match report.findings.len() {
        0 if report.remarks.known.is_empty() => "no findings".to_owned(),
        0 => "no new findings".to_owned(),
        count => counted(count as u64, "finding"),
    }
}
