//! The generators reach every path of `fast`, and no path differs from the plain sweep.

use std::collections::BTreeMap;

use contourfuzz::fuzz::choices_of_fast;
use contourfuzz::generate::{Family, Generator};

#[test]
fn the_default_mix_reaches_each_path_and_both_sides_of_each_threshold() {
    let generator = Generator::new(1);
    let mut counts: BTreeMap<String, u32> = BTreeMap::new();
    for index in 0..60_000 {
        for name in choices_of_fast(&generator.case(index).contour) {
            *counts.entry(name).or_default() += 1;
        }
    }
    // Two sides of four thresholds, eight paths through the bit rows and five through the tree.
    assert_eq!(counts.len(), 8 + 8 + 5, "{counts:#?}");
    assert!(counts.values().all(|&count| count >= 5), "{counts:#?}");
}

#[test]
fn millions_of_runs_reach_both_sides_of_the_last_threshold() {
    let mut seen = Vec::new();
    for (family, runs) in
        [(Family::Composed, 1_500_000), (Family::Composed, 3_000_000), (Family::Comb, 3_000_000)]
    {
        let word = Generator::new(1).families([family]).respell(false).runs(runs).case(0).contour;
        seen.extend(choices_of_fast(&word));
    }
    assert!(
        ["cache under", "cache over"].iter().all(|side| seen.contains(&side.to_string())),
        "{seen:?}"
    );
}

#[test]
fn each_threshold_is_crossed_step_by_step() {
    let wide = format!("{}rNrNrNrNd3lNlNlNlNu3", "r0".repeat(400));
    for (name, shape) in
        [("width", "rNd3lNu3"), ("height", "r3dNl3uN"), ("length", "r3dNl3uN"), ("edges", &wide)]
    {
        let mut seen = Vec::new();
        for size in 1..600 {
            let word = shape.replace('N', &size.to_string());
            seen.extend(choices_of_fast(&word.parse().unwrap()));
            for flawed in [format!("{word}{word}"), format!("{word}ldru"), format!("rdlu{word}")] {
                choices_of_fast(&flawed.parse().unwrap());
            }
        }
        assert!(["under", "over"].iter().all(|side| seen.contains(&format!("{name} {side}"))));
    }
}
