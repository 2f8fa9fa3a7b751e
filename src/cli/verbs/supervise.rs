//! `supervise`: how the harness starts an outside subject. It is its only caller.

use crate::cli::status::Status;
use crate::subject::supervise;

/// Run a command, and end all its descendants when it is no longer wanted
#[derive(clap::Args)]
pub(in crate::cli) struct Supervise {
    /// The process whose end ends the command
    harness: u32,
    command: String,
}

impl Supervise {
    pub(in crate::cli) fn run(self) -> anyhow::Result<Status> {
        let Err(error) = supervise(self.harness, &self.command);
        anyhow::bail!("cannot run `{}`: {error}", self.command)
    }
}
