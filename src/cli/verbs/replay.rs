//! `replay`: saved findings and words, run again as they are.

use std::path::PathBuf;

use crate::campaign::{Campaign, Plan};
use crate::case::Taken;
use crate::cli::input::{Inputs, Loaded};
use crate::cli::session;
use crate::cli::status::Status;
use crate::cli::testing::Testing;

/// Run saved findings or files of cases again, as they are
///
/// A saved finding goes to the checker that it names, unless --subject says otherwise. One against
/// an outside subject needs --exec or --subject-list, and keeps its question and domain.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  contourfuzz replay findings")]
pub(in crate::cli) struct Replay {
    /// Where findings are saved [default: nowhere]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    testing: Testing,
}

impl Replay {
    pub(in crate::cli) fn run(self, json: bool) -> anyhow::Result<Status> {
        self.inputs.require()?;
        let loaded = self.inputs.load(self.testing.subjects.wanted());
        let campaigns =
            campaigns(&loaded, &self.testing)?.into_iter().map(|campaign| campaign.shrink(false));
        Ok(session::run(campaigns.collect(), &loaded.errors, self.out.as_deref(), json)?
            .1
            .max(loaded.status()))
    }
}

/// One for each subject that the input is meant for.
pub(in crate::cli) fn campaigns(
    loaded: &Loaded,
    testing: &Testing,
) -> anyhow::Result<Vec<Campaign>> {
    let mut campaigns = Vec::new();
    for (saved, cases) in loaded.groups(testing.subjects.names_subjects()) {
        for mut group in testing.subjects.groups(saved, false)? {
            group.known.remarks.warnings.extend(group.strategy.missing_parameter(&cases));
            let plan = Plan::Listed(group.adapt(&cases, Taken::AsGiven), group.domain);
            campaigns.push(testing.limited(testing.effort.campaign(group, plan)?));
        }
    }
    Ok(campaigns)
}
