//! Options that several verbs share.

use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::case::{Class, Domain};
use crate::generate::Family;
use crate::report::name_of;

#[derive(Args, Clone, Copy, Default)]
pub(super) struct Bounds {
    /// The words that the subject handles [default: the widest that suit the question]
    #[arg(long, value_name = "CLASS", value_parser = class_parser())]
    pub(super) domain: Option<Class>,
    /// Keep every coordinate from -N to N
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub(super) max_coord: Option<u64>,
    /// Keep every word to N runs
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(4..))]
    pub(super) max_runs: Option<u32>,
}

impl Bounds {
    pub(super) fn over(&self, domain: Domain) -> Domain {
        Domain {
            class: self.domain.unwrap_or(domain.class),
            max_coord: self.max_coord.unwrap_or(domain.max_coord),
            max_runs: self.max_runs.map_or(domain.max_runs, |runs| runs as usize),
        }
    }
}

#[derive(Args, Clone, Copy)]
pub(super) struct Jobs {
    /// The number of threads, and of processes for each outside subject [default: one a core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

impl Jobs {
    pub(super) fn count(self) -> usize {
        self.jobs.map_or_else(
            || std::thread::available_parallelism().map_or(1, usize::from),
            usize::from,
        )
    }
}

fn class_parser() -> impl TypedValueParser<Value = Class> {
    let classes = [Class::Any, Class::Closed, Class::Valid, Class::Simple];
    let named = move |name: String| classes.into_iter().find(|class| name_of(class) == name);
    PossibleValuesParser::new(classes.map(|class| name_of(&class)))
        .try_map(move |name| named(name).ok_or("no such domain"))
}

pub(super) fn family_parser() -> impl TypedValueParser<Value = Family> {
    let names =
        Family::ALL.iter().map(|family| PossibleValue::new(family.name()).help(family.about()));
    let named = |name: String| Family::ALL.iter().copied().find(|family| family.name() == name);
    PossibleValuesParser::new(names).try_map(move |name| named(name).ok_or("no such family"))
}

/// A bare number is seconds.
pub(super) fn parse_time(text: &str) -> Result<Duration, String> {
    const YEAR: Duration = Duration::from_secs(365 * 24 * 3_600);
    let time = match text.parse::<f64>() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text).ok(),
    };
    time.filter(|time| (Duration::from_millis(1)..=YEAR).contains(time))
        .ok_or_else(|| "expected a time from 1ms to a year, such as 500ms, 10s or 2h".to_owned())
}

/// A seed that is short enough to retype, and exact in any JSON reader.
pub(super) fn fresh_seed() -> anyhow::Result<u64> {
    let seed = getrandom::u32()
        .map_err(|error| anyhow::anyhow!("cannot pick a seed ({error}): give --seed"))?;
    Ok(seed.into())
}
