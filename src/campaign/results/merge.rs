//! Joining the reports of shards.
//!
//! A shard cannot know which bugs the other shards met first, so it keeps a trail of all that it
//! shrank. Merging walks the trails in the order of their cases, and drops what the whole campaign
//! would already have known.

use std::collections::BTreeMap;

use super::group::Entry;
use super::repeats::FailureCounts;
use super::report::Report;
use super::shard::{Part, Shard};

#[derive(Debug, thiserror::Error)]
pub(crate) enum MergeError {
    #[error("no report to merge")]
    Empty,
    #[error("{0}: this is not the report of a shard: run with --shard K/N")]
    Whole(String),
    #[error("{0}: shard {1} was stopped before its end")]
    Unfinished(String, Shard),
    #[error("{0}: shard {1} is repeated: it is also in {2}")]
    Repeated(String, Shard, String),
    #[error("shard {0} is missing")]
    Missing(Shard),
    #[error("{place} and {other} are of different runs: their {setting} is {mine} and {theirs}")]
    Mismatched { place: String, other: String, setting: String, mine: String, theirs: String },
}

/// The report that the campaign would have given whole. Each report comes with its place.
pub(crate) fn merge(reports: &[(String, Report)]) -> Result<Report, MergeError> {
    let parts = complete_set(reports)?;
    let (_, first) = &reports[0];
    let mut tally = first.tally.clone();
    reports[1..].iter().for_each(|(_, report)| tally.absorb(&report.tally));

    let mut trail: Vec<Entry> = parts.iter().flat_map(|part| &part.trail).cloned().collect();
    // Stable, so that what was met in shrinking a finding stays behind it.
    trail.sort_by_key(|entry| entry.finding.first_case());
    let mut remarks = first.remarks.clone();
    reports.iter().for_each(|(_, report)| remarks.absorb(&report.remarks));
    let mut errors: Vec<String> = Vec::new();
    for error in reports.iter().flat_map(|(_, report)| &report.errors) {
        // Each shard reads the same input.
        if !errors.contains(error) {
            errors.push(error.clone());
        }
    }
    let mut report = Report {
        remarks,
        findings: Vec::new(),
        fixed: Vec::new(),
        errors,
        shortfalls: 0,
        unexplained: 0,
        seed: first.seed,
        tally,
        elapsed: reports.iter().map(|(_, report)| report.elapsed).max().unwrap_or_default(),
        interrupted: false,
        part: None,
    };
    let mut counts = FailureCounts::default();
    parts.iter().for_each(|part| counts.absorb(&part.counts));
    report.group(&trail, &counts, true);
    report.require(parts.iter().filter_map(|part| part.min_cases).max());
    Ok(report)
}

fn complete_set(reports: &[(String, Report)]) -> Result<Vec<&Part>, MergeError> {
    let mut parts: BTreeMap<usize, (&String, &Part)> = BTreeMap::new();
    for (place, report) in reports {
        let part = report.part.as_ref().filter(|part| part.shard.exists());
        let part = part.ok_or_else(|| MergeError::Whole(place.clone()))?;
        if let Some(&(other, model)) = parts.values().next()
            && let Some([setting, mine, theirs]) = difference(part, model)
        {
            let (place, other) = (place.clone(), other.clone());
            return Err(MergeError::Mismatched { place, other, setting, mine, theirs });
        }
        if report.interrupted {
            return Err(MergeError::Unfinished(place.clone(), part.shard));
        }
        if let Some((other, _)) = parts.insert(part.shard.number, (place, part)) {
            return Err(MergeError::Repeated(place.clone(), part.shard, other.clone()));
        }
    }
    let count = parts.values().next().ok_or(MergeError::Empty)?.1.shard.count;
    match (1..=count).find(|number| !parts.contains_key(number)) {
        Some(number) => Err(MergeError::Missing(Shard { number, count })),
        None => Ok(parts.into_values().map(|(_, part)| part).collect()),
    }
}

/// The first setting in which two parts differ, and its two values.
fn difference(mine: &Part, theirs: &Part) -> Option<[String; 3]> {
    let value = |part: &Part, name: &str| match name {
        "number of shards" => part.shard.count.to_string(),
        _ => part.settings.get(name).map_or("not set", String::as_str).to_owned(),
    };
    let names = mine.settings.keys().chain(theirs.settings.keys()).map(String::as_str);
    // Versions come first, since they name their other settings differently.
    (["version"].into_iter().chain(names).chain(["number of shards"]))
        .map(|name| [name.to_owned(), value(mine, name), value(theirs, name)])
        .find(|[_, mine, theirs]| mine != theirs)
}
