//! A campaign as JUnit XML: a failed test for each finding, and one for the run as a whole.

use super::nightly::{Outcome, Step, junit};
use super::{remarks, replay, text, title};
use crate::campaign::Report;

/// `program` is how the command is started.
pub(crate) fn campaign(report: &Report, program: &str) -> anyhow::Result<String> {
    let mut steps = Vec::new();
    for (finding, number) in report.bugs().zip(1..) {
        let mut details = Vec::new();
        text::finding(
            &mut details,
            number,
            finding,
            Some(&replay::command(program, finding)),
            false,
        )?;
        if let (Some(trace), Some(_)) = (&finding.stderr, finding.error().and_then(|it| it.place)) {
            details.extend(trace.bytes());
        }
        let name = format!("{}{}", finding.signature(), title::needs(finding));
        let message = finding.reason.as_ref().unwrap_or(&finding.got);
        steps.push(Step::new(
            &name,
            Outcome::Failed,
            0,
            message,
            &String::from_utf8_lossy(&details),
        ));
    }
    for (error, number) in report.errors.iter().zip(1..) {
        steps.push(Step::new(&format!("error {number}"), Outcome::Error, 0, error, error));
    }
    for (stale, number) in report.remarks.stale.iter().zip(1..) {
        steps.push(Step::new(&format!("known finding {number}"), Outcome::Failed, 0, stale, stale));
    }
    let mut lines = remarks::lines(report);
    lines.push(format!("{}, {}.", text::extent(report), text::headline(report)));
    let (outcome, lines) = (
        if report.interrupted || report.cases() == 0 && !report.errors.is_empty() {
            Outcome::Error
        } else {
            Outcome::Passed
        },
        lines.join(" "),
    );
    steps.push(Step::new(
        "the run came to its end",
        outcome,
        report.elapsed.as_secs() as u32,
        &lines,
        &lines,
    ));
    Ok(junit("campaign", &steps)?)
}
