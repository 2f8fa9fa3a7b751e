//! The charts of time against size.

use super::results::Results;
use crate::report::chart::{Chart, Line, Unit};
use crate::report::words::distinct;
use crate::timing::{Group, Measurement};

pub(super) fn both(results: &Results) -> Vec<Chart> {
    let own = Vec::from_iter(results.measurements.iter().filter(|one| one.group == Group::Scaling));
    let chart = |title: &str, time: fn(&Measurement) -> f64| {
        let line = |name| {
            let of_subject = own.iter().filter(|one| one.subject == name);
            Line {
                name,
                points: of_subject
                    .map(|one| [one.runs as f64 / one.contours as f64, time(one)])
                    .collect(),
            }
        };
        let lines = Vec::from_iter(
            distinct(own.iter().map(|one| one.subject.as_str())).into_iter().map(line),
        );
        Chart::new(title.to_owned(), "runs in a contour", [Unit::Count, Unit::Nanoseconds], &lines)
    };
    let charts = [
        chart("Time for a contour", |one| one.median_ns),
        chart("Time for a run", |one| one.ns_per_run),
    ];
    charts.into_iter().flatten().collect()
}
