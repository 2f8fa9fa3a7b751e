//! The options of every verb that runs campaigns, and the campaigns that they make.

use std::time::Duration;

use super::interrupt;
use super::options::{Jobs, parse_time};
use super::subjects::{OUTSIDE, SubjectGroup, Subjects};
use crate::campaign::{Campaign, Plan};

#[derive(clap::Args)]
pub(super) struct Testing {
    #[command(flatten)]
    pub(super) subjects: Subjects,
    #[command(flatten)]
    jobs: Jobs,
    /// Stop at this many findings
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    max_findings: Option<u32>,
    /// How long a finding may be shrunk
    #[arg(long, value_name = "TIME", value_parser = parse_time, default_value = "30s", help_heading = OUTSIDE)]
    shrink_time: Duration,
}

impl Testing {
    pub(super) fn campaign(&self, group: SubjectGroup, plan: Plan) -> anyhow::Result<Campaign> {
        let campaign = Campaign::with_plan(plan).subjects(group.subjects).known(group.known);
        let campaign = campaign.jobs(self.jobs.count()).shrink_time(self.shrink_time);
        let findings = self.max_findings.map_or(usize::MAX, |findings| findings as usize);
        Ok(campaign.max_findings(findings).stopped_by(interrupt::flag()?))
    }
}
