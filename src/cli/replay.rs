//! `replay`: saved findings and words, run again as they are.

use std::path::PathBuf;

use super::input::Inputs;
use super::options::Testing;
use super::{Status, session};
use crate::harness::{Campaign, Plan};

/// Run saved findings, files of contours, or folders of both again
///
/// A saved finding goes to the subject that it names, unless --subject says otherwise.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  contourfuzz replay findings")]
pub(super) struct Replay {
    #[command(flatten)]
    testing: Testing,
    /// Where findings are saved [default: nowhere]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    inputs: Inputs,
}

impl Replay {
    pub(super) fn run(mut self, json: bool) -> anyhow::Result<Status> {
        self.inputs.require()?;
        let loaded = self.inputs.load();
        if loaded.cases.is_empty() {
            return Ok(loaded.status);
        }
        self.testing.default_to(&loaded)?;
        let mut campaign = self.testing.configure(Campaign::with_plan(Plan::Listed(loaded.cases)));
        if let Some(folder) = &self.out {
            campaign = session::saving_to(campaign, folder)?;
        }
        Ok(session::run(&campaign.shrink(false), json)?.1.max(loaded.status))
    }
}
