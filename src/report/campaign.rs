//! A campaign as one HTML page that needs nothing else.

use serde::Serialize;

use super::panels::{self, Rings};
use super::picture::Panel;
use super::picture::figure::{BESIDE_OTHERS, Figure};
use super::picture::scene::Scene;
use super::picture::svg::{MEDIUM, Picture};
use super::ranking::{Ranked, ranked};
use super::table::Table;
use super::words::{grouped, printable};
use super::{fields, markup, remarks, replay, text};
use crate::campaign::Report;

const LONGEST_TEXT: usize = 2_000;

#[derive(Serialize)]
struct Page {
    is_clean: bool,
    outcome: String,
    summary: String,
    remarks: Vec<String>,
    errors: Vec<String>,
    /// A line for each entry.
    contents: Vec<String>,
    findings: Vec<Entry>,
    families: Table,
    subjects: Table,
    coverage: Table,
    verdicts: Table,
    sizes: Table,
}

#[derive(Serialize)]
struct Entry {
    label: String,
    signature: String,
    /// What was sent, and what is said after the answers.
    leading: Vec<(&'static str, String)>,
    fields: Vec<(&'static str, String)>,
    /// What was expected, and what was got.
    sides: Vec<Side>,
    /// The words of the case.
    pictures: Vec<Picture>,
    /// In place of those, for a case at any angle.
    scene: Vec<Figure>,
    replay: String,
    without_harness: Option<String>,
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
    let ranked = ranked(report);
    let page = Page {
        contents: ranked.iter().map(|it| it.line(true)).collect(),
        is_clean: report.is_clean(),
        outcome: text::headline(report),
        summary: text::extent(report) + ".",
        remarks: remarks::lines(report),
        errors: report.errors.iter().map(|error| printable(error).into_owned()).collect(),
        findings: ranked.iter().map(|it| entry(it, program)).collect(),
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

fn entry(ranked: &Ranked, program: &str) -> Entry {
    let finding = ranked.finding;
    let mut leading = fields::of(finding, LONGEST_TEXT);
    let is_answer = |(name, _): &(&str, String)| ["expected", "got"].contains(name);
    let rest = leading.split_off(leading.iter().position(is_answer).unwrap_or(0));
    let (mut answers, fields): (Vec<_>, Vec<_>) = rest.into_iter().partition(is_answer);
    answers.sort();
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
        label: ranked.label(),
        signature: printable(&finding.signature()).into_owned(),
        leading,
        fields,
        without_harness: replay::without_harness(finding).filter(|it| it.len() <= LONGEST_TEXT),
        sides: answers.into_iter().zip(&regions).map(side).collect(),
        pictures,
        scene: Scene::of(finding).map(|it| it.figures(BESIDE_OTHERS)).unwrap_or_default(),
        replay: replay::command(program, finding),
    }
}
