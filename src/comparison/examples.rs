//! A shrunk case for each count of failures in a comparison.

use std::ops::ControlFlow;

use super::contest::Contest;
use super::sets::SetKind;
use super::standing::Fault;
use crate::campaign::{Campaign, Finding, Plan, Report, in_order};

/// The failures that one finding stands for. The ordinary sets of all sizes share a finding.
#[derive(Clone, Copy)]
struct Count {
    contest: usize,
    entrant: usize,
    kind: SetKind,
    fault: Fault,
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
            for (kind, fault) in
                SetKind::ALL.into_iter().flat_map(|kind| Fault::ALL.map(|fault| (kind, fault)))
            {
                let sets = contest.results.iter().filter(|it| it.kind == kind);
                let mut examples = sets.map(|it| &it.standings[entrant].failures(fault).examples);
                let Some(cases) = examples.find(|it| !it.is_empty()) else { continue };
                let plan =
                    Plan::Listed(cases.clone(), subject.config().unwrap_or(&contest.common).domain);
                let campaign =
                    Campaign::with_plan(plan).subjects([subject.clone()]).jobs(1).max_findings(1);
                tasks.push((Count { contest: index, entrant, kind, fault }, prepare(campaign)));
            }
        }
    }
    let mut reports = Vec::new();
    let run = |(count, campaign): (Count, Campaign)| (count, campaign.run());
    in_order(jobs, tasks.len().max(1), tasks.into_iter(), run, |(count, mut report)| {
        let Some(finding) = report.findings.pop() else { return ControlFlow::Continue(()) };
        for set in contests[count.contest].results.iter_mut().filter(|it| it.kind == count.kind) {
            let failures = &mut set.standings[count.entrant].faults[count.fault as usize];
            failures.finding = (failures.count > 0).then_some(reports.len());
        }
        // Its rate among a few failures would mislead.
        report.findings = vec![Finding { repeats: 0, standing: None, ..finding }];
        reports.push(report);
        ControlFlow::Continue(())
    });
    reports
}
