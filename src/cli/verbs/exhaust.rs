//! `exhaust`: every closed word of one length.

use std::io::{self, Write};
use std::path::PathBuf;

use crate::campaign::{Plan, Shard};
use crate::cli::session;
use crate::cli::status::Status;
use crate::cli::testing::Testing;
use crate::generate::{ClosedWords, Strategy};
use crate::report::{counted, grouped};

/// Put every closed word of one length to the checkers
#[derive(clap::Args)]
#[command(after_help = "Example:\n  contourfuzz exhaust --length 12")]
pub(in crate::cli) struct Exhaust {
    /// The number of unit steps. Two more take about 14 times as long
    #[arg(long, value_name = "N")]
    length: usize,
    /// Run only part K of N, counted from 1. `merge` joins the parts
    #[arg(long, value_name = "K/N", conflicts_with = "max_findings")]
    shard: Option<Shard>,
    /// Where findings are saved
    #[arg(long, value_name = "DIR", default_value = "findings")]
    out: PathBuf,
    #[command(flatten)]
    testing: Testing,
}

impl Exhaust {
    pub(in crate::cli) fn run(self, json: bool) -> anyhow::Result<Status> {
        let Some(words) = ClosedWords::new(self.length) else {
            anyhow::bail!(
                "--length {} is past the limit of {}",
                self.length,
                ClosedWords::MAX_STEPS
            );
        };
        let closed = words.count();
        let mut campaigns = Vec::new();
        for group in self.testing.subjects.groups(None, true)? {
            anyhow::ensure!(
                !matches!(group.strategy, Strategy::Pairs { .. }),
                "exhaust has no pairs of words: use diff"
            );
            let plan = Plan::Exhaustive(words.clone());
            campaigns.push(self.testing.campaign(group, plan)?.shard(self.shard));
        }
        session::check_shard(self.shard, campaigns.len())?;
        let is_single = campaigns.len() == 1;
        let (report, status) = session::run(campaigns, Some(&self.out), json)?;
        if let Some(report) = report.filter(|_| is_single && !json) {
            let outcome = match report.cases() == closed {
                true => format!("{} valid", grouped(report.tally.verdicts().valid)),
                false => format!("only {} tried", grouped(report.cases())),
            };
            let steps = counted(self.length as u64, "step");
            writeln!(io::stdout(), "{} of {steps}: {outcome}.", counted(closed, "closed word"))?;
        }
        Ok(status)
    }
}
