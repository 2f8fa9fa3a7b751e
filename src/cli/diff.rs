//! `diff`: the differential campaign.

use std::path::PathBuf;
use std::time::Duration;

use super::input::{Inputs, Loaded};
use super::options::{Testing, family_parser, fresh_seed};
use super::{Status, session};
use crate::generate::{Family, Generator};
use crate::harness::{Campaign, Shard};

const DEFAULT_TIME: Duration = Duration::from_secs(3);

/// Run checkers against each other on generated contours, and shrink what they get wrong
///
/// Contours given as input are run first, and their mutations are mixed in after.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  contourfuzz diff --subject printed-sweep --seed 1 --cases 10000"
)]
pub(super) struct Diff {
    /// The same seed and number of cases give the same findings [default: a fresh one]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Stop after this many cases
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    cases: Option<u64>,
    /// Stop after this long, such as 10s or 2h [default: 3s, without --cases]
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    time: Option<Duration>,
    /// Generate only this family; may be repeated. `gen --help` lists them
    #[arg(long = "family", value_name = "NAME", value_parser = family_parser(), hide_possible_values = true)]
    families: Vec<Family>,
    #[command(flatten)]
    testing: Testing,
    /// Run only part K of N, counted from 1. `merge` joins the parts
    #[arg(long, value_name = "K/N", requires = "seed", conflicts_with = "max_findings")]
    shard: Option<Shard>,
    /// Where findings are saved
    #[arg(long, value_name = "DIR", default_value = "findings")]
    out: PathBuf,
    #[command(flatten)]
    inputs: Inputs,
}

impl Diff {
    pub(super) fn run(self, json: bool) -> anyhow::Result<Status> {
        let Loaded { cases: inputs, status: reading, .. } = self.inputs.load();
        if reading == Status::Error && inputs.is_empty() {
            return Ok(reading);
        }
        let seed = self.seed.map_or_else(fresh_seed, Ok)?;
        let mut campaign =
            Campaign::with_generator(Generator::new(seed).families(self.families)).inputs(inputs);
        if let Some(cases) = self.cases {
            campaign = campaign.cases(cases);
        }
        if let Some(time) = self.time.or(self.cases.is_none().then_some(DEFAULT_TIME)) {
            campaign = campaign.time(time);
        }
        let campaign =
            session::saving_to(self.testing.configure(campaign.shard(self.shard)), &self.out)?;
        Ok(session::run(&campaign, json)?.1.max(reading))
    }
}

/// A bare number is seconds.
fn parse_time(text: &str) -> Result<Duration, String> {
    let time = match text.parse::<f64>() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text).ok(),
    };
    time.filter(|time| !time.is_zero())
        .ok_or_else(|| "expected a time above zero, such as 500ms, 10s or 2h".to_owned())
}
