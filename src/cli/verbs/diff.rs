//! `diff`: the differential campaign.

use std::path::PathBuf;
use std::time::Duration;

use crate::campaign::{Plan, Shard, ShrinkTime};
use crate::case::Taken;
use crate::cli::expression::Language;
use crate::cli::help::GENERATORS;
use crate::cli::input::Inputs;
use crate::cli::options::{family_parser, fresh_seed, parse_time};
use crate::cli::session;
use crate::cli::status::Status;
use crate::cli::testing::Testing;
use crate::format::Wanted;
use crate::generate::{Family, Generator, Schedule};

const DEFAULT_TIME: Duration = Duration::from_secs(3);
const DEFAULT_TIME_OUTSIDE: Duration = Duration::from_secs(10);

/// Test a command on generated cases, and shrink what it gets wrong
///
/// Cases given as input are run first, and changed copies of them are mixed in after. With no --exec
/// or --subject-list, the built-in checkers of contours are run against each other.
#[derive(clap::Args)]
#[command(after_help = "Example:
  contourfuzz diff --exec 'contourfuzz answer --op hull' --op hull --shape polygon --cases 100
  contourfuzz diff --subject printed-sweep --seed 1 --cases 10000")]
pub(in crate::cli) struct Diff {
    /// The same seed and number of cases give the same findings [default: a fresh one]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Stop after this many cases
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    cases: Option<u64>,
    /// Stop after this long, such as 10s or 2h [default: 3s, or 10s for each outside subject]
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    time: Option<Duration>,
    #[command(flatten)]
    testing: Testing,
    /// Generate only this family; may be repeated. `gen --help` lists them
    #[arg(long = "family", value_name = "NAME", value_parser = family_parser(), hide_possible_values = true, help_heading = GENERATORS)]
    families: Vec<Family>,
    /// How soon cases grow [default: gentle with an outside subject, or else steep]
    #[arg(long, value_enum, help_heading = GENERATORS)]
    schedule: Option<Schedule>,
    #[command(flatten)]
    language: Language,
    /// Run only part K of N, counted from 1. `merge` joins the parts
    #[arg(long, value_name = "K/N", requires = "seed", conflicts_with = "max_findings")]
    shard: Option<Shard>,
    /// Where findings and reports are saved
    #[arg(long, value_name = "DIR", default_value = "findings")]
    out: PathBuf,
    #[command(flatten)]
    inputs: Inputs,
}

impl Diff {
    pub(in crate::cli) fn run(self, json: bool) -> anyhow::Result<Status> {
        match self.shard {
            None => session::replacing_reports(&self.out.clone(), || self.run_campaigns(json)),
            Some(_) => self.run_campaigns(json),
        }
    }

    fn run_campaigns(self, json: bool) -> anyhow::Result<Status> {
        let wanted = self.testing.subjects.wanted();
        let loaded = self.inputs.load(wanted);
        let inputs = loaded.cases();
        if loaded.status() == Status::Error && inputs.is_empty() {
            session::write_failure(loaded.errors, &self.out)?;
            return Ok(Status::Error);
        }
        let seed = self.seed.map_or_else(fresh_seed, Ok)?;
        let generator = self.language.apply(Generator::new(seed).families(self.families))?;
        let (mut campaigns, mut is_input_used) = (Vec::new(), false);
        for group in self.testing.subjects.groups(None, true)? {
            let mut generator = generator.clone();
            (generator.domain, generator.strategy) = (group.domain, group.strategy);
            generator.check_domain().map_err(anyhow::Error::msg)?;
            let (usual, schedule) = match group.is_outside() {
                true => (DEFAULT_TIME_OUTSIDE, Schedule::Gentle),
                false => (DEFAULT_TIME, Schedule::Steep),
            };
            generator.schedule = self.schedule.unwrap_or(schedule);
            let inputs = group.adapt(&inputs, Taken::WithParts);
            is_input_used |= inputs.iter().any(|it| group.strategy.admits(group.domain, &it.input));
            let plan = Plan::Fuzz { generator, inputs };
            let mut campaign = self.testing.campaign(group, plan)?.shard(self.shard);
            if let Some(cases) = self.cases {
                campaign = campaign.cases(cases);
            }
            if let Some(time) = self.time.or(self.cases.is_none().then_some(usual)) {
                campaign = campaign.time(time);
            }
            if self.time.is_some() && self.testing.shrink_time.is_none() {
                campaign = campaign.shrink_time(ShrinkTime::WithinRun);
            }
            campaigns.push(campaign);
        }
        anyhow::ensure!(
            is_input_used || inputs.is_empty() || wanted != Wanted::Cases,
            "none of the input is within the domain, so none of it can be tested"
        );
        session::check_shard(self.shard, campaigns.len())?;
        let (report, status) = session::run(campaigns, &loaded.errors, Some(&self.out), json)?;
        // Shards may share a folder, and `merge` writes the page for all of them.
        if let Some(report) = report.filter(|_| self.shard.is_none()) {
            session::write_reports(&report, &self.out)?;
        }
        Ok(status.max(loaded.status()))
    }
}
