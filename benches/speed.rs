//! Each checker on each set, and parsing, generating, normalising and whole campaigns.

// The macros make an undocumented function.
#![allow(missing_docs)]

use std::hint::black_box;
use std::time::Duration;

use contourfuzz::Contour;
use contourfuzz::check::{cell, fast, sort, sweep};
use contourfuzz::generate::{Family, Generator};
use contourfuzz::harness::Campaign;
use contourfuzz::shape::Region;
use contourfuzz::timing::{Group, SetSpec, add_up};
use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};

/// Whether a contour is valid, or `None` past the checker's budget.
type Checker = fn(&Contour) -> Option<bool>;

const CHECKERS: [(&str, Checker); 5] = [
    ("cell", |contour| Some(cell::check(contour).ok()?.is_valid())),
    ("sort", |contour| Some(sort::check(contour).ok()?.is_valid())),
    ("sweep", |contour| Some(sweep::check(contour).is_valid())),
    ("fast", |contour| Some(fast::check(contour).is_valid())),
    ("add-up", |contour| Some(add_up(contour) == contourfuzz::Point::ORIGIN)),
];

/// Times `work`, which handles so many runs or cases.
fn time<T>(
    criterion: &mut Criterion,
    [group, name]: [&str; 2],
    items: usize,
    work: impl Fn() -> T,
) {
    let mut group = criterion.benchmark_group(group);
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(items as u64));
    group.bench_function(name, |bencher| bencher.iter(&work));
}

fn sets(criterion: &mut Criterion) {
    for spec in SetSpec::all().iter().filter(|spec| spec.group != Group::Simple) {
        let set = spec.make();
        for (name, check) in CHECKERS {
            // `cell` takes seconds on a sparse set, so it gets the first few contours.
            let count = match name {
                "cell" => 4,
                "sort" | "sweep" if set.runs() > 3_000_000 => continue,
                _ => usize::MAX,
            };
            let contours = &set.contours[..set.contours.len().min(count)];
            let pass = || {
                contours.iter().map(|contour| check(black_box(contour))).collect::<Option<Vec<_>>>()
            };
            let Some(verdicts) = pass() else {
                println!("{}/{name} is skipped: the set is over its budget", spec.name);
                continue;
            };
            assert!(verdicts.iter().all(|&is_valid| is_valid), "{name}");
            time(
                criterion,
                [&spec.name, name],
                contours.iter().map(|contour| contour.runs().len()).sum(),
                pass,
            );
        }
        if ["dense2", "composed2"].contains(&spec.name.as_str()) {
            let lines: Vec<String> = set.contours.iter().map(Contour::to_string).collect();
            let parse =
                || lines.iter().for_each(|line| drop(black_box(line.parse::<Contour>().unwrap())));
            time(criterion, [&spec.name, "parse"], set.runs(), parse);
        }
    }
}

fn campaigns(criterion: &mut Criterion) {
    const CASES: u64 = 5_000;
    let generator = Generator::new(1);
    let generate = || (0..CASES).for_each(|index| drop(black_box(generator.case(index))));
    time(criterion, ["campaign", "generate"], CASES as usize, generate);
    for jobs in [1, 2] {
        let campaign = || assert!(Campaign::new(1).cases(CASES).jobs(jobs).run().is_clean());
        time(criterion, ["campaign", &format!("jobs-{jobs}")], CASES as usize, campaign);
    }
}

fn normalising(criterion: &mut Criterion) {
    for (name, runs) in [("1e5", 100_000), ("1e6", 1_000_000)] {
        let generator = Generator::new(1).families([Family::Composed]).respell(false).runs(runs);
        let contour = generator.case(0).contour;
        time(criterion, ["normalise", name], contour.runs().len(), || {
            Region::new(&contour).unwrap().canonical()
        });
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .nresamples(2_000)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(700));
    targets = sets, campaigns, normalising
}
criterion_main!(benches);
