//! The options of every verb that runs campaigns, and the campaigns that they make.

use std::time::Duration;

use super::interrupt;
use super::options::{Jobs, parse_time};
use super::subject_group::SubjectGroup;
use super::subjects::Subjects;
use crate::campaign::{Campaign, DEFAULT_SHRINK_TIME, Plan, ShrinkTime};

#[derive(clap::Args)]
pub(super) struct Testing {
    #[command(flatten)]
    pub(super) subjects: Subjects,
    #[command(flatten)]
    jobs: Jobs,
    /// Stop at this many findings
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    max_findings: Option<u32>,
    /// Exit with status 2 if a subject answers fewer cases than this [default: 1]
    #[arg(long, value_name = "N")]
    min_cases: Option<u64>,
    /// The most time for shrinking a finding [default: 30s, and with --time little beyond that]
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    pub(super) shrink_time: Option<Duration>,
}

impl Testing {
    pub(super) fn campaign(&self, group: SubjectGroup, plan: Plan) -> anyhow::Result<Campaign> {
        let campaign = Campaign::with_plan(plan).subjects(group.subjects).known(group.known);
        let campaign =
            campaign.jobs(self.jobs.count()).min_cases(self.min_cases).start_up(group.start_up);
        let campaign =
            campaign.shrink_time(ShrinkTime::Each(self.shrink_time.unwrap_or(DEFAULT_SHRINK_TIME)));
        let findings = self.max_findings.map_or(usize::MAX, |findings| findings as usize);
        Ok(campaign.max_findings(findings).stopped_by(interrupt::flag()?))
    }
}
