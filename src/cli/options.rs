//! Options that several verbs share.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::input::Loaded;
use crate::generate::Family;
use crate::harness::{Campaign, Subject};

#[derive(Args)]
pub(super) struct Testing {
    /// A built-in checker to test; may be repeated [default: the correct ones]
    #[arg(long = "subject", value_name = "NAME", value_parser = subject_parser())]
    subjects: Vec<Subject>,
    /// The number of threads, which never changes the findings [default: one a core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Stop at this many findings
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    max_findings: Option<u32>,
}

impl Testing {
    /// Without `--subject`, saved findings go to the subjects that they name.
    pub(super) fn default_to(&mut self, loaded: &Loaded) -> anyhow::Result<()> {
        if !self.subjects.is_empty() {
            return Ok(());
        }
        for name in &loaded.subjects {
            match name.as_ref().map(|name| Subject::built_in(name).ok_or(name)) {
                None => self.subjects.extend(Subject::correct()),
                Some(Ok(subject)) => self.subjects.push(subject),
                Some(Err(name)) => {
                    anyhow::bail!(
                        "a finding is against `{name}`, which is not built in: name a subject with --subject"
                    )
                }
            }
        }
        Ok(())
    }

    pub(super) fn configure(&self, mut campaign: Campaign) -> Campaign {
        if let Some(jobs) = self.jobs {
            campaign = campaign.jobs(jobs.into());
        }
        if let Some(findings) = self.max_findings {
            campaign = campaign.max_findings(findings as usize);
        }
        let mut names = std::collections::HashSet::new();
        campaign
            .subjects(self.subjects.iter().filter(|subject| names.insert(subject.name())).cloned())
    }
}

fn subject_parser() -> impl TypedValueParser<Value = Subject> {
    let names = Subject::all_built_in().map(|subject| subject.name().to_owned());
    PossibleValuesParser::new(names)
        .try_map(|name| Subject::built_in(&name).ok_or("no such subject"))
}

pub(super) fn family_parser() -> impl TypedValueParser<Value = Family> {
    let names =
        Family::ALL.iter().map(|family| PossibleValue::new(family.name()).help(family.about()));
    let named = |name: String| Family::ALL.iter().copied().find(|family| family.name() == name);
    PossibleValuesParser::new(names).try_map(move |name| named(name).ok_or("no such family"))
}

/// A seed that is short enough to retype, and exact in any JSON reader.
pub(super) fn fresh_seed() -> anyhow::Result<u64> {
    let seed = getrandom::u32()
        .map_err(|error| anyhow::anyhow!("cannot pick a seed ({error}): give --seed"))?;
    Ok(seed.into())
}
