//! Findings as Markdown: one to paste into a tracker, and all of a run for a job's summary.

use super::ranking::ranked;
use super::table::escaped;
use super::words::{counted, printable};
use super::{fields, remarks, replay, text, title};
use crate::campaign::{Finding, Report};
use crate::format::Spelling;
use crate::judge::Cells;

/// Trackers take about 65,000 characters, and a finding has its case five times.
const LONGEST_TEXT: usize = 10_000;
/// GitHub shows no summary of over a megabyte. Past this many bytes, variants are left out.
const LONGEST_SUMMARY: usize = 500_000;

pub(crate) fn finding(finding: &Finding) -> String {
    let (title, body) = (title(finding), body(finding, LONGEST_TEXT));
    let version = env!("CARGO_PKG_VERSION");
    format!(
        "# {title}\n\n{body}\nFound by contourfuzz {version}, which works out the right answer exactly.\n"
    )
}

pub(crate) fn summary(report: &Report) -> String {
    let mut page =
        format!("# contourfuzz: {}\n\n{}.\n", text::headline(report), text::extent(report));
    let errors = report.errors.iter().map(|error| format!("Error: {error}"));
    for line in errors.chain(remarks::lines(report)) {
        page += &format!("\n{}\n", escaped(&line));
    }
    let mut left_out: u64 = 0;
    for entry in ranked(report) {
        if entry.finding.is_variant && page.len() > LONGEST_SUMMARY {
            left_out += 1;
            continue;
        }
        let (label, title) = (entry.label(), title(entry.finding));
        page += &format!("\n## {label}: {title}\n\n{}", body(entry.finding, LONGEST_TEXT / 5));
    }
    if left_out > 0 {
        page += &format!("\nreport.html has {}.\n", counted(left_out, "more variant"));
    }
    page + "\n" + &text::subjects(report).markdown().replace("\n\n\n\n", "\n\n")
}

fn title(finding: &Finding) -> String {
    let library = finding.library.as_ref().map(|it| format!("{it}: ")).unwrap_or_default();
    escaped(&(library + &title::of(finding)))
}

fn body(finding: &Finding, longest: usize) -> String {
    let mut parts = vec![match &finding.library {
        Some(library) => format!("**Library:** {}", escaped(library)),
        None => format!("**Subject:** {}", escaped(&finding.subject)),
    }];
    let all = fields::of(finding, longest);
    for same in all.chunk_by(|a, b| a.0 == b.0) {
        let lines = Vec::from_iter(same.iter().map(|(_, value)| value.as_str()));
        match same[0].0 {
            "from" | "known" | "contour" | "second" if finding.config.is_some() => {}
            "cells" if finding.cells == Some(Cells::Wrong) => {}
            name @ ("after" | "sent" | "got" | "expected" | "stderr" | "contour" | "second") => {
                parts.push(format!(
                    "**{}**\n\n{}",
                    capitalised(name),
                    fenced("text", &lines.join("\n"))
                ));
            }
            name => parts.push(format!("**{}:** {}", capitalised(name), escaped(&lines.join(" ")))),
        }
    }
    let drawing = text::pictures(finding, false).join("\n");
    parts.push(fenced("text", drawing.trim_end()));

    let too_long = || "It is too long to show. The saved JSON file has it.".to_owned();
    for (name, language, spelling) in
        [("WKT", "text", Spelling::Wkt), ("JSON", "json", Spelling::Points)]
    {
        // Bare lists cannot tell a line from some points.
        let line =
            fields::spelt(finding, spelling).or_else(|| fields::spelt(finding, Spelling::Geojson));
        let Some(line) = line else { continue };
        let lines = line.split('\t').map(printable).collect::<Vec<_>>().join("\n");
        let block = if line.len() > longest { too_long() } else { fenced(language, &lines) };
        parts.push(format!("**The input as {name}**\n\n{block}"));
    }
    if let Some(command) = replay::without_harness(finding) {
        let block = if command.len() > 2 * longest { too_long() } else { fenced("sh", &command) };
        parts.push(format!("**To see it**\n\n{block}"));
    }
    parts.join("\n\n") + "\n"
}

fn capitalised(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}

/// The fence is longer than any that the text holds.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat((longest + 1).max(3));
    format!("{fence}{language}\n{text}\n{fence}")
}
