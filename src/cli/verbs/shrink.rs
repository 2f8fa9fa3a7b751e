//! `shrink`: from a word that a subject gets wrong to the smallest such word.

use std::path::PathBuf;

use super::replay;
use crate::cli::input::Inputs;
use crate::cli::layout;
use crate::cli::session;
use crate::cli::status::{Status, remark};
use crate::cli::testing::Testing;

/// Make a case that fails as small as it can be
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  contourfuzz shrink --subject printed-sweep -e r9d7l9u7r3dl2d3r2u4l3"
)]
pub(in crate::cli) struct Shrink {
    /// Where findings are saved
    #[arg(long, value_name = "DIR", default_value_os_t = layout::findings())]
    out: PathBuf,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    testing: Testing,
}

impl Shrink {
    pub(in crate::cli) fn run(self, json: bool) -> anyhow::Result<Status> {
        self.inputs.require()?;
        let loaded = self.inputs.load(self.testing.subjects.wanted());
        let (report, status) = session::run(
            replay::campaigns(&loaded, &self.testing)?,
            &loaded.errors,
            Some(&self.out),
            json,
        )?;
        if report.is_some_and(|report| !report.interrupted) && status == Status::Clean {
            remark(
                "Nothing to shrink: no subject got the input wrong. --subject names the one to test.",
            );
        }
        Ok(status.max(loaded.status()))
    }
}
