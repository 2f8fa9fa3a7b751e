//! `accept`: the present findings become known ones.

use std::io::{self, Write};

use anyhow::{anyhow, ensure};

use crate::campaign::{Finding, run_library};
use crate::case::Features;
use crate::cli::builder::{Effort, Search};
use crate::cli::progress::Progress;
use crate::cli::status::{Status, complain, remark};
use crate::cli::whole_library::WholeLibrary;
use crate::cli::{known_list, report_files};
use crate::report::{counted, json};

/// List the stored findings as known, so that they no longer fail a run
///
/// Each is replayed first, and shrunk if that was cut short. A known finding that no longer fails is
/// taken off the list.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  contourfuzz accept")]
pub(in crate::cli) struct Accept {
    #[command(flatten)]
    library: WholeLibrary,
}

impl Accept {
    pub(in crate::cli) fn run(self, as_json: bool) -> anyhow::Result<Status> {
        let mut chosen = self.library.choose()?;
        // What a baseline gets wrong too is still wrong.
        chosen.listed.iter_mut().for_each(|it| it.config.baseline = None);
        let no_search = Search { seed: Some(0), cases: Some(0), time: None };
        let campaigns = self.library.campaigns(&chosen, &Effort::default(), no_search)?;
        let obsolete =
            Vec::from_iter(campaigns.iter().flat_map(|it| it.obsolete_entries()).cloned());
        let progress = Progress::new(None, None);
        progress.bar.set_message("replaying and shrinking the stored findings");
        let report = run_library(campaigns, self.library.jobs.count(), None, &|_, _| {});
        drop(progress);
        let mut report = report.ok_or_else(|| anyhow!("there is no subject"))?;
        ensure!(!report.interrupted, "interrupted, so the list was not changed");
        report_files::write_markdown(&report)?;

        report.findings.iter_mut().for_each(narrow);
        let mut added = Vec::new();
        for subject in &chosen.listed {
            let own = report.findings.iter().filter(|it| it.subject == subject.name);
            added.extend(own.map(|finding| (subject.entry_index, finding)));
        }
        let list = &self.library.subject_list;
        if !added.is_empty() || !obsolete.is_empty() {
            known_list::update(&chosen.list, &added, &obsolete)?;
        }
        let removed = Vec::from_iter(obsolete.iter().map(|it| &it.place));

        let mut out = io::stdout().lock();
        if as_json {
            json::line(
                &mut out,
                &serde_json::json!({"accepted": report.findings, "removed": removed}),
            )?;
        } else {
            for place in removed {
                writeln!(out, "Removed the known finding at {place}, which no longer fails so.")?;
            }
            match report.bugs().count() as u64 {
                0 => writeln!(
                    out,
                    "There is no new finding in {} to accept.",
                    self.library.out.display()
                )?,
                count => writeln!(
                    out,
                    "Accepted {} as known, in {}.",
                    counted(count, "finding"),
                    list.display()
                )?,
            }
        }
        let warnings = report.remarks.warnings.iter().chain(&chosen.warning);
        warnings.for_each(|warning| remark(format_args!("warning: {warning}")));
        chosen.errors.iter().for_each(complain);
        Ok(if chosen.errors.is_empty() { Status::Clean } else { Status::Error })
    }
}

/// Without `needs`, an entry would hide every finding of its kind.
fn narrow(finding: &mut Finding) {
    if let Some(config) = &finding.config
        && finding.kind.depends_on_case_alone()
    {
        let features = Features::of(&finding.input(), config.strategy().norms());
        finding.needs.get_or_insert(features);
    }
}
