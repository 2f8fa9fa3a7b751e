//! The project's targets, each judged by its worst set.

use super::results::{Results, rounded};
use super::tables::PAPER;
use crate::report::table::Table;
use crate::timing::{ADD_UP, Group, PROCESS};

/// The names that `subjects/subjects.toml` gives the peers.
const KLAYOUT: &str = "klayout-valid";
const I_OVERLAY: &str = "i_overlay-fill";

pub(super) fn table(results: &Results) -> Table {
    let mut table = Table::new(
        "Targets",
        "Each is a ratio within this run, and is judged by its worst set.",
        ["comparison", "measured", "must", "aim", "result"],
    );
    // An aim above what must be reached means that more is better.
    let mut add = |name: &str, values: Vec<f64>, must: f64, aim: f64| {
        let [Some(least), Some(most)] =
            [f64::min, f64::max].map(|pick| values.iter().copied().reduce(pick))
        else {
            return;
        };
        let reaches = |bound: f64| if aim > must { least >= bound } else { most <= bound };
        let result =
            ["missed", "met", "aim met"][usize::from(reaches(must)) + usize::from(reaches(aim))];
        let range = if values.len() == 1 {
            rounded(least)
        } else {
            format!("{} to {}", rounded(least), rounded(most))
        };
        let sign = if aim > must { '≥' } else { '≤' };
        table.add(
            name,
            [range, format!("{sign} {must}"), format!("{sign} {aim}"), result.to_owned()],
        );
    };
    let rows = |first, second| {
        PAPER.iter().filter_map(|(set, _)| results.ratio(set, first, second)).collect()
    };
    let of_paper = |&(set, [.., percentage]): &(&str, [f64; 3])| {
        Some(100.0 * results.ratio(set, "sweep", "sort")? / percentage)
    };
    add(
        "sweep ÷ sort, as a share of the paper's",
        PAPER.iter().filter_map(of_paper).collect(),
        1.0,
        0.5,
    );
    add("sweep ÷ fast", rows("sweep", "fast"), 3.0, 8.0);
    add("KLayout ÷ fast", rows(KLAYOUT, "fast"), 25.0, 60.0);
    let worst_cases = |peer| {
        let own = results
            .measurements
            .iter()
            .filter(|one| one.group == Group::Worst && one.subject == peer);
        own.filter_map(|one| results.ratio(&one.set, peer, "fast")).collect()
    };
    add("KLayout ÷ fast, on the worst cases", worst_cases(KLAYOUT), 25.0, 60.0);
    add("i_overlay ÷ fast", rows(I_OVERLAY, "fast"), 7.0, 20.0);
    add("i_overlay ÷ fast, on the worst cases", worst_cases(I_OVERLAY), 7.0, 20.0);
    add("KLayout ÷ the check process", rows(KLAYOUT, PROCESS), 15.0, 40.0);
    add("fast ÷ add-up", rows("fast", ADD_UP), 8.0, 3.0);
    let [million, ten_million] = ["composed-1e6", "composed-1e7"]
        .map(|set| results.find(set, "fast").map(|one| one.ns_per_run));
    add(
        "fast, a run at 10 million ÷ at 1 million",
        Vec::from_iter(ten_million.zip(million).map(|(large, small)| large / small)),
        1.5,
        1.1,
    );
    add(
        "peak bytes a run of the check process",
        Vec::from_iter(results.peak_bytes_a_run),
        64.0,
        32.0,
    );
    table
}
