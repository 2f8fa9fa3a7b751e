//! Log-log charts of time against size. `templates/bench.html` draws them.

use serde::Serialize;

use super::results::Results;
use crate::report::words::{distinct, printable};
use crate::timing::{Group, Measurement};

/// The pixels of the lowest and the highest power of ten, on each axis.
const PLOT: [[f64; 2]; 2] = [[60.0, 390.0], [310.0, 30.0]];
const LABEL_HEIGHT: f64 = 14.0;
const LONGEST_LABEL: usize = 16;

#[derive(Serialize)]
pub(super) struct Chart {
    title: &'static str,
    ticks: [Vec<(f64, String)>; 2],
    series: Vec<Series>,
}

#[derive(Serialize)]
struct Series {
    name: String,
    points: Vec<[f64; 2]>,
    /// The y of its name.
    label: f64,
}

pub(super) fn both(results: &Results) -> Vec<Chart> {
    let own: Vec<&Measurement> =
        results.measurements.iter().filter(|one| one.group == Group::Scaling).collect();
    let charts = [
        chart("Time for a contour", &own, |one| one.median_ns),
        chart("Time for a run", &own, |one| one.ns_per_run),
    ];
    charts.into_iter().flatten().collect()
}

fn chart(
    title: &'static str,
    measurements: &[&Measurement],
    time: fn(&Measurement) -> f64,
) -> Option<Chart> {
    let powers = |one: &Measurement| {
        [one.runs as f64 / one.contours as f64, time(one).max(0.1)].map(f64::log10)
    };
    let [x_range, y_range] = [0, 1].map(|axis| {
        let values = || measurements.iter().map(move |one| powers(one)[axis]);
        let low = values().reduce(f64::min)?.floor();
        Some([low, values().reduce(f64::max)?.ceil().max(low + 1.0)])
    });
    let ranges = [x_range?, y_range?];
    let pixel = |axis: usize, power: f64| {
        let ([low, high], [from, to]) = (ranges[axis], PLOT[axis]);
        (from + (to - from) * (power - low) / (high - low)).round()
    };
    let units = [["", "k", "M", "G"], [" ns", " µs", " ms", " s"]];
    let ticks = [0, 1].map(|axis| {
        let tick = |power: i32| {
            let unit = (power / 3).clamp(0, 3);
            (
                pixel(axis, power.into()),
                format!("{}{}", 10_f64.powi(power - 3 * unit), units[axis][unit as usize]),
            )
        };
        (ranges[axis][0] as i32..=ranges[axis][1] as i32).map(tick).collect()
    });
    let line = |subject: &str| {
        let own = measurements.iter().filter(|one| one.subject == subject);
        let points: Vec<[f64; 2]> =
            own.map(|one| [0, 1].map(|axis| pixel(axis, powers(one)[axis]))).collect();
        Series {
            name: printable(subject).chars().take(LONGEST_LABEL).collect(),
            label: points[points.len() - 1][1],
            points,
        }
    };
    let mut series: Vec<Series> = distinct(measurements.iter().map(|one| one.subject.as_str()))
        .into_iter()
        .map(line)
        .collect();
    let mut labels: Vec<&mut f64> = series.iter_mut().map(|series| &mut series.label).collect();
    labels.sort_by(|a, b| a.total_cmp(b));
    labels.into_iter().fold(0.0, |above: f64, label| {
        *label = label.max(above + LABEL_HEIGHT);
        *label
    });
    Some(Chart { title, ticks, series })
}
