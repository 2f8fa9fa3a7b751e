//! A campaign as one HTML page that needs nothing else.

use serde::Serialize;

use super::panels::{self, Rings};
use super::picture::Panel;
use super::picture::svg::{MEDIUM, Picture};
use super::table::Table;
use super::words::{grouped, printable};
use super::{markup, replay, text};
use crate::campaign::{Finding, Report};

#[derive(Serialize)]
struct Page {
    is_clean: bool,
    outcome: String,
    summary: String,
    remarks: Vec<String>,
    errors: Vec<String>,
    findings: Vec<Entry>,
    families: Table,
    subjects: Table,
    coverage: Table,
    verdicts: Table,
    sizes: Table,
}

#[derive(Serialize)]
struct Entry {
    signature: String,
    fields: Vec<(&'static str, String)>,
    /// What was expected, and what was got.
    sides: Vec<Side>,
    /// The words of the case.
    pictures: Vec<Picture>,
    replay: String,
}

#[derive(Serialize)]
struct Side {
    text: String,
    picture: Option<Picture>,
}

/// `program` is how the command is started.
pub(crate) fn html(report: &Report, program: &str) -> Result<String, minijinja::Error> {
    let all = report.tally.verdicts();
    let shares = |title, heading, rows: &[(&str, u64)]| {
        let mut table = Table::new(title, "", [heading, "cases", "share"]);
        for &(name, count) in rows {
            table.add(
                name,
                [
                    grouped(count),
                    format!("{:.2}%", 100.0 * count as f64 / all.cases().max(1) as f64),
                ],
            );
        }
        table
    };
    let sizes = [
        "0 to 9",
        "10 to 99",
        "100 to 999",
        "1,000 to 9,999",
        "10,000 to 99,999",
        "100,000 or more",
    ];
    let verdicts = [
        ("valid", all.valid),
        ("closed and invalid", all.invalid.saturating_sub(all.open)),
        ("open", all.open),
    ];
    let page = Page {
        is_clean: report.is_clean(),
        outcome: text::outcome(report)
            + if report.errors.is_empty() { "" } else { ", with errors" },
        summary: text::extent(report) + ".",
        remarks: text::remarks(report),
        errors: report.errors.iter().map(|error| printable(error).into_owned()).collect(),
        findings: report.findings.iter().map(|finding| entry(finding, program)).collect(),
        families: text::families(report),
        subjects: text::subjects(report),
        coverage: text::coverage(report),
        verdicts: shares("By verdict", "verdict", &verdicts),
        sizes: shares(
            "By size",
            "runs",
            &sizes.into_iter().zip(report.tally.sizes).collect::<Vec<_>>(),
        ),
    };
    markup::render("campaign.html", page)
}

fn entry(finding: &Finding, program: &str) -> Entry {
    let (answers, fields): (Vec<_>, Vec<_>) =
        text::fields(finding).into_iter().partition(|(name, _)| ["expected", "got"].contains(name));
    let (operands, regions) = (panels::operands(finding), panels::answers(finding));
    let all: Vec<Panel> =
        operands.iter().chain(regions.iter().flatten()).map(Rings::panel).collect();
    let mut pictures = Picture::alike(&all, panels::marks(finding), MEDIUM);
    let mut of_regions = pictures.split_off(operands.len()).into_iter();
    let side = |((_, text), rings): ((_, String), &Option<_>)| Side {
        text,
        picture: rings.as_ref().and_then(|_| of_regions.next()),
    };
    Entry {
        signature: printable(&finding.signature()).into_owned(),
        fields,
        sides: answers.into_iter().zip(&regions).map(side).collect(),
        pictures,
        replay: replay::command(program, finding),
    }
}
