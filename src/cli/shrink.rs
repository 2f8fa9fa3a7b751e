//! `shrink`: from a word that a subject gets wrong to the smallest such word.

use std::path::PathBuf;

use super::input::Inputs;
use super::options::Testing;
use super::status::remark;
use super::{Status, session};
use crate::harness::{Campaign, Plan};

/// Make a contour that a subject gets wrong as small as it can be
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  contourfuzz shrink --subject printed-sweep -e r9d7l9u7r3dl2d3r2u4l3"
)]
pub(super) struct Shrink {
    #[command(flatten)]
    testing: Testing,
    /// Where findings are saved
    #[arg(long, value_name = "DIR", default_value = "findings")]
    out: PathBuf,
    #[command(flatten)]
    inputs: Inputs,
}

impl Shrink {
    pub(super) fn run(mut self, json: bool) -> anyhow::Result<Status> {
        self.inputs.require()?;
        let loaded = self.inputs.load();
        if loaded.cases.is_empty() {
            return Ok(loaded.status);
        }
        self.testing.default_to(&loaded)?;
        let campaign = self.testing.configure(Campaign::with_plan(Plan::Listed(loaded.cases)));
        let (_, status) = session::run(&session::saving_to(campaign, &self.out)?, json)?;
        if status == Status::Clean {
            remark(
                "Nothing to shrink: no subject got the input wrong. --subject names the one to test.",
            );
        }
        Ok(status.max(loaded.status))
    }
}
