//! What `test` and `accept` share: the subjects of a list, started, with their stored findings.

use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::anyhow;

use super::builder::{Effort, Search};
use super::layout;
use super::list_text::ListText;
use super::options::Jobs;
use super::report_files;
use super::stored::Stored;
use super::subject_group::{StartBy, SubjectGroup};
use super::subject_list::{self, Listed};
use crate::campaign::{Campaign, Finding, in_order};
use crate::generate::Schedule;
use crate::report::counted;

#[derive(clap::Args)]
pub(super) struct WholeLibrary {
    /// The subject list [default: .contourfuzz/contourfuzz.toml, or contourfuzz.toml]
    #[arg(long, value_name = "FILE")]
    subject_list: Option<PathBuf>,
    /// Only the subjects with this name, start of a name, or question; may be repeated
    #[arg(long = "subject", visible_alias = "op", value_name = "NAME", value_delimiter = ',')]
    names: Vec<String>,
    /// Where findings and reports are kept
    #[arg(long, value_name = "DIR", default_value_os_t = layout::findings())]
    pub(super) out: PathBuf,
    #[command(flatten)]
    pub(super) jobs: Jobs,
}

/// The subjects that were asked for.
pub(super) struct Chosen {
    pub(super) list: ListText,
    pub(super) listed: Vec<Listed>,
    /// One list for each.
    stored: Vec<Vec<Finding>>,
    pub(super) errors: Vec<String>,
    pub(super) warning: Option<String>,
}

impl WholeLibrary {
    pub(super) fn choose(&self) -> anyhow::Result<Chosen> {
        let list =
            ListText::read(&self.subject_list.clone().map_or_else(layout::subject_list, Ok)?)?;
        let all = subject_list::read(&list)?;
        if let Some(name) = self.names.iter().find(|name| !all.iter().any(|it| it.is_named(name))) {
            let names = Vec::from_iter(all.iter().map(|it| it.name.as_str())).join(", ");
            return Err(anyhow!("no subject is named `{name}`. There are {names}"));
        }
        report_files::check_writable(&self.out)?;
        let (stored, listed) =
            (Stored::read(&self.out)?, subject_list::named(all.clone(), &self.names));
        let warning = match stored.against_none(&all).count() as u64 {
            0 => None,
            count => Some(format!(
                "{} in {} had no subject in the list, and so no replay. Delete what is no longer wanted there",
                counted(count, "finding"),
                self.out.display()
            )),
        };
        let of_each = listed.iter().map(|it| stored.against(it, &all)).collect();
        Ok(Chosen { list, listed, stored: of_each, errors: stored.errors, warning })
    }

    /// Starts the subjects side by side, each with a campaign of its own. They must have been built.
    pub(super) fn campaigns(
        &self,
        chosen: &Chosen,
        effort: &Effort,
        search: Search,
    ) -> anyhow::Result<Vec<Campaign>> {
        let by = StartBy::within(effort.time_to_start(search.time));
        let mut generator = search.generator()?;
        generator.schedule = Schedule::Gentle;
        let campaign = |(listed, stored): (&Listed, &Vec<_>)| {
            let group = SubjectGroup::of_listed(listed, by)?;
            let campaign = effort.search(group, generator.clone(), Vec::new(), search);
            let campaign = campaign.map_err(|error| anyhow!("`{}`: {error}", listed.name))?;
            anyhow::Ok(campaign.stored(stored.clone()).out(&self.out))
        };
        let (tasks, mut campaigns) = (chosen.listed.iter().zip(&chosen.stored), Vec::new());
        in_order(self.jobs.count(), 1, tasks, campaign, |campaign| {
            let has_failed = campaign.is_err();
            campaigns.push(campaign);
            if has_failed { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        campaigns.into_iter().collect()
    }
}
