//! How well the campaign tells planted faults apart, alone and in twos and threes. It prints the
//! contour tables of `docs/evidence/trust.md`.

#[path = "../tests/suite/faulty/mod.rs"]
mod faulty;

use std::collections::HashSet;
use std::time::Duration;

use contourfuzz::Contour;
use contourfuzz::generate::Generator;
use contourfuzz::harness::Campaign;
use faulty::Fault::{self, *};

/// Those that show within a dozen cases, and need no large numbers.
const COMMON: [Fault; 9] = [
    UpsFirst,
    EmptyRunEnds,
    PairsOnly,
    Collinear,
    EvenOdd,
    Seam,
    Deduplicated,
    DownsFirst,
    Alternating,
];
const SEEDS: u64 = 20;
const TIME: Duration = Duration::from_secs(10);
const CASES: u64 = 20_000;

fn main() {
    // `cargo bench` passes flags of its own.
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let is_wanted = |table: &str| wanted.as_ref().is_none_or(|it| it == table);
    let all = || faulty::FAULTS.iter().map(|&(fault, _)| fault);
    let rare: Vec<Fault> = all().filter(|fault| !COMMON.contains(fault)).collect();
    let common = || COMMON.into_iter().cycle();
    if is_wanted("shrinking") {
        shrinking();
    }
    if is_wanted("singles") {
        table(all().map(|fault| vec![fault]));
    }
    if is_wanted("pairs") {
        table(common().zip(&rare).map(|(common, &rare)| vec![common, rare]));
    }
    if is_wanted("triples") {
        let (first, second) = rare.split_at(rare.len() / 2);
        let twos = first.iter().zip(second);
        table(common().skip(3).zip(twos).map(|(common, (&a, &b))| vec![common, a, b]));
    }
}

/// The first finding of each seed. One with another symptom cannot end at the same word.
fn shrinking() {
    println!("| Mistake | Seeds | Runs, least | Median | Most | Symptoms | Distinct results |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for &(fault, about) in faulty::FAULTS {
        let first = |seed| {
            let campaign = Campaign::new(seed).subjects([faulty::subject(fault)]);
            campaign.cases(CASES).max_findings(1).run().findings.pop()
        };
        let findings = Vec::from_iter((1..=SEEDS).filter_map(first));
        let mut runs = Vec::from_iter(findings.iter().map(|it| it.contour.runs().len()));
        runs.sort_unstable();
        let [least, median, most] = [runs.first(), runs.get(runs.len() / 2), runs.last()]
            .map(|runs| runs.map_or(String::new(), usize::to_string));
        let symptoms = HashSet::<_>::from_iter(findings.iter().map(|it| it.kind)).len();
        let distinct = HashSet::<_>::from_iter(findings.iter().map(|it| &it.contour)).len();
        println!(
            "| {about} | {} | {least} | {median} | {most} | {symptoms} | {distinct} |",
            runs.len()
        );
    }
}

/// A fault may be wrong only where another is too, so a miss says how many cases showed it.
fn table(sets: impl Iterator<Item = Vec<Fault>>) {
    println!("| Bugs present | Reported | Not reported (cases that show it) | Findings |");
    println!("|---|--:|---|--:|");
    for faults in sets {
        let report = Campaign::new(1).subjects([faulty::subject_with(&faults)]).time(TIME).run();
        // The subject answers as its first fault that goes wrong.
        let shows = |fault: Fault, word: &Contour| {
            faults.iter().find(|&&it| faulty::is_wrong(word, it)) == Some(&fault)
        };
        let mut missed = Vec::new();
        for &fault in &faults {
            if !report.findings.iter().any(|finding| shows(fault, &finding.contour)) {
                let cases = (0..report.cases()).map(|index| Generator::new(1).case(index));
                let showing = cases.filter(|case| shows(fault, &case.contour)).count();
                missed.push(format!("{fault:?} ({showing} of {})", report.cases()));
            }
        }
        let (reported, findings) = (faults.len() - missed.len(), report.findings.len());
        println!("| {} | {reported} | {} | {findings} |", names(&faults), missed.join(", "));
    }
}

fn names<'a>(faults: impl IntoIterator<Item = &'a Fault>) -> String {
    Vec::from_iter(faults.into_iter().map(|fault| format!("{fault:?}"))).join(", ")
}
