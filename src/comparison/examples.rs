//! A shrunk case for each count of failures in a comparison.

use std::ops::ControlFlow;

use super::contest::Contest;
use super::sets::SetKind;
use crate::campaign::{Campaign, Finding, Plan, Report, in_order};
use crate::judge::Kind;

/// The failures that one finding stands for. The ordinary sets of all sizes share a finding.
#[derive(Clone, Copy, PartialEq)]
struct Count {
    contest: usize,
    entrant: usize,
    sets: SetKind,
    kind: Kind,
}

/// Shrinks the smallest failure of each count, on so many threads, and notes the index of its finding there.
/// `prepare` gives a campaign its limits. There is a report for each finding.
pub(crate) fn shrink_examples(
    contests: &mut [Contest],
    jobs: usize,
    prepare: &dyn Fn(Campaign) -> Campaign,
) -> Vec<Report> {
    let mut tasks = Vec::new();
    for (index, contest) in contests.iter().enumerate() {
        for (entrant, subject) in contest.entrants.iter().map(|it| &it.subject).enumerate() {
            let mut counted = Vec::new();
            for set in &contest.results {
                for failures in &set.scores[entrant].failures {
                    let count =
                        Count { contest: index, entrant, sets: set.kind, kind: failures.kind };
                    if counted.contains(&count) {
                        continue;
                    }
                    counted.push(count);
                    let plan = Plan::Listed(
                        failures.examples.clone(),
                        subject.config().unwrap_or(&contest.common).domain,
                    );
                    let campaign = Campaign::with_plan(plan)
                        .subjects([subject.clone()])
                        .jobs(1)
                        .max_findings(1);
                    tasks.push((count, prepare(campaign)));
                }
            }
        }
    }
    let mut reports = Vec::new();
    let run = |(count, campaign): (Count, Campaign)| (count, campaign.run());
    in_order(jobs, tasks.len().max(1), tasks.into_iter(), run, |(count, mut report)| {
        let Some(finding) = report.findings.pop() else { return ControlFlow::Continue(()) };
        let sets = contests[count.contest].results.iter_mut().filter(|it| it.kind == count.sets);
        for failures in sets.flat_map(|set| &mut set.scores[count.entrant].failures) {
            if failures.kind == count.kind {
                failures.finding = Some(reports.len());
            }
        }
        // Its rate among a few failures would mislead.
        report.findings = vec![Finding { repeats: 0, standing: None, ..finding }];
        reports.push(report);
        ControlFlow::Continue(())
    });
    reports
}
