//! The harness: whom it blames, what it counts, and what it saves.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use contourfuzz::check::{cell, sweep};
use contourfuzz::generate::{Case, Claim, Generator};
use contourfuzz::harness::{Answer, Campaign, Finding, Kind, Subject, compare};
use contourfuzz::{Contour, Defect, Point, Verdict};

use crate::support::word;

fn printed_sweep() -> [Subject; 1] {
    [Subject::built_in("printed-sweep").unwrap()]
}

fn kinds(findings: &[Finding]) -> Vec<(&str, Kind)> {
    findings.iter().map(|finding| (finding.subject.as_str(), finding.kind)).collect()
}

#[test]
fn the_correct_checkers_agree() {
    let report = Campaign::new(11).cases(60_000).run();
    assert!(report.is_clean(), "{report:?}");
    assert_eq!(report.cases(), 60_000);
}

#[test]
fn both_faults_of_the_printed_sweep_shrink_to_4_and_8_steps() {
    for seed in 0..25 {
        let report = Campaign::new(seed).subjects(printed_sweep()).cases(400).run();
        let mut found: Vec<_> =
            report.findings.iter().map(|f| (f.contour.steps(), f.kind, f.minimal)).collect();
        found.sort_by_key(|&(steps, ..)| steps);
        assert_eq!(
            found,
            [(4, Kind::FalseAccept, true), (8, Kind::FalseReject, true)],
            "seed {seed}"
        );
    }
}

#[test]
fn findings_are_the_same_on_any_number_of_threads() {
    let rare =
        Subject::new("rare", |word| sweep::check(word).is_valid() != (word.steps() % 97 == 50));
    let run =
        |jobs| Campaign::new(5).subjects([rare.clone()]).cases(5_000).jobs(jobs).run().findings;
    let alone = run(1);
    assert!((2..=4).contains(&alone.len()), "{alone:?}");
    assert_eq!(run(2), alone);
    assert_eq!(run(7), alone);
}

#[test]
fn each_kind_of_wrong_answer_is_told_apart() {
    let at = |x, y| Point::new(x, y);
    let rejects = |defect| Answer::Invalid(Some(defect));
    for (text, answer, kind) in [
        ("rdlu", Answer::Valid(Some(1)), None),
        ("rdlu", Answer::Valid(Some(2)), Some(Kind::WrongArea)),
        ("rdlu", Answer::Invalid(None), Some(Kind::FalseReject)),
        ("rdlu", rejects(Defect::Overlap { cell: at(0, -1), winding: 2 }), Some(Kind::FalseReject)),
        ("rdlu", rejects(Defect::Overlap { cell: at(0, -1), winding: 1 }), Some(Kind::FalseReject)),
        ("rdlu", rejects(Defect::Inverted { cell: at(5, 5), winding: 0 }), Some(Kind::FalseReject)),
        ("rdlu", rejects(Defect::Open { end: at(0, 0) }), Some(Kind::FalseReject)),
        ("ruld", Answer::Valid(None), Some(Kind::FalseAccept)),
        ("ruld", Answer::Invalid(None), None),
        ("ruld", Answer::Skip, None),
        ("ruld", rejects(Defect::Inverted { cell: at(0, 0), winding: -1 }), None),
        (
            "ruld",
            rejects(Defect::Inverted { cell: at(1, 0), winding: -1 }),
            Some(Kind::WrongWitness),
        ),
        (
            "ruld",
            rejects(Defect::Overlap { cell: at(0, 0), winding: -1 }),
            Some(Kind::WrongWitness),
        ),
        ("ru", rejects(Defect::Open { end: at(1, 1) }), None),
        ("ru", rejects(Defect::Open { end: at(1, 0) }), Some(Kind::WrongWitness)),
        (
            "dr",
            rejects(Defect::Inverted { cell: at(0, -1), winding: -1 }),
            Some(Kind::WrongWitness),
        ),
    ] {
        let findings = compare(&word(text).into(), &[Subject::new("s", move |_| answer)]);
        assert_eq!(
            kinds(&findings),
            Vec::from_iter(kind.map(|kind| ("s", kind))),
            "{text} {answer:?}"
        );
    }
}

#[test]
fn a_wrong_answer_by_construction_is_a_finding() {
    for (text, claim, kind) in [
        ("rdlu", Claim::Invalid, Kind::FalseReject),
        ("rdlu", Claim::Valid { area: Some(2) }, Kind::WrongArea),
        ("ruld", Claim::Valid { area: None }, Kind::FalseAccept),
    ] {
        let mut case = Case::from(word(text));
        case.claim = Some(claim);
        assert_eq!(kinds(&compare(&case, &Subject::correct())), [("expectation", kind)]);
        case.family = "dense";
        assert_eq!(kinds(&compare(&case, &Subject::correct())), [("construction", kind)]);
        let right = Subject::new("right", sweep::check);
        assert_eq!(kinds(&compare(&case, &[right])), [("construction", kind)]);
    }
}

#[test]
fn panics_are_grouped_by_their_place_and_shrunk() {
    let fragile = Subject::new("fragile", |word: &Contour| {
        assert!(word.runs().len() < 7, "{} runs", word.runs().len());
        assert!(word.bounds().max.y < 100, "too high");
        sweep::check(word)
    });
    let report = Campaign::new(1).subjects([fragile]).cases(3_000).run();
    let mut found: Vec<_> = report.findings.iter().map(|f| (f.got.as_str(), f.kind)).collect();
    found.sort_by_key(|&(got, _)| got);
    assert_eq!(found, [("panic: 7 runs", Kind::Panic), ("panic: too high", Kind::Panic)]);
}

#[test]
fn a_subject_that_skips_everything_is_an_error_and_not_a_pass() {
    let report =
        Campaign::new(1).subjects([Subject::new("shy", |_| None::<bool>)]).cases(100).run();
    assert!(report.findings.is_empty() && !report.is_clean());
    assert_eq!(report.errors, ["`shy` was not tested: every case was skipped for it"]);
}

#[test]
fn a_checker_that_skips_every_case_is_an_error() {
    // Too many lines for `cell` and too many steps for `sort`, even when compressed.
    let spiral = Generator::new(1)
        .families([contourfuzz::generate::Family::Spiral])
        .runs(60_000)
        .respell(false);
    let input = spiral.case(0).contour;
    assert!(cell::check(&input).is_err());
    let report = Campaign::new(1).inputs([input]).cases(1).run();
    let untested = ["cell", "sort"]
        .map(|name| format!("`{name}` was not tested: every case was skipped for it"));
    assert_eq!((report.is_clean(), report.errors), (false, untested.into()));
}

#[test]
fn inputs_run_first_and_are_then_mutated() {
    let input = word("r1234567d89l1234567u89");
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let spy = Subject::new("spy", move |word: &Contour| {
        log.lock().unwrap().push(word.clone());
        sweep::check(word)
    });
    assert!(
        Campaign::new(1)
            .subjects([spy])
            .inputs([input.clone()])
            .cases(400)
            .jobs(1)
            .run()
            .is_clean()
    );
    let seen = seen.lock().unwrap();
    assert_eq!(seen[0], input);
    let is_kin = |other: &&Contour| {
        **other != input && other.runs().iter().any(|run| run.length == 1_234_567)
    };
    assert!(seen.iter().filter(is_kin).count() >= 40);
}

#[test]
fn a_finding_is_on_disk_before_it_is_shrunk() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().to_owned();
    let names = move || -> Vec<String> {
        std::fs::read_dir(&path)
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect()
    };
    let (saw_draft, list) = (Arc::new(AtomicBool::new(false)), names.clone());
    let saw = saw_draft.clone();
    let subject = Subject::new("a/b c", move |word: &Contour| {
        saw.fetch_or(list().iter().any(|name| name.ends_with(".unshrunk.json")), Ordering::Relaxed);
        word.is_closed()
    });
    let report = Campaign::new(1)
        .subjects([subject])
        .inputs([word("l5d5r5u5")])
        .cases(1)
        .out(folder.path())
        .run();
    assert!(saw_draft.load(Ordering::Relaxed));
    let [name] = &names()[..] else { panic!("{:?}", names()) };
    assert!(name.starts_with("a-b-c-false-accept-"), "{name}");
    let file = report.findings[0].file.as_ref().unwrap();
    let saved: Finding = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
    assert_eq!(saved.contour, word("ruld"));
}

#[test]
fn a_finding_that_cannot_be_saved_is_still_reported() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let report = Campaign::new(1).subjects(printed_sweep()).cases(400).out(file.path()).run();
    assert_eq!((report.findings.len(), report.errors.len()), (2, 2));
    assert!(report.errors[0].starts_with("cannot save a finding in "));
}

#[test]
fn a_finding_that_does_not_recur_is_kept_as_it_was() {
    let calls = AtomicU64::new(0);
    let once = Subject::new("once", move |word| match calls.fetch_add(1, Ordering::Relaxed) {
        0 => Verdict::Valid { area: 99 },
        _ => sweep::check(word),
    });
    let report = Campaign::new(1).subjects([once]).inputs([word("r3d3l3u3")]).cases(1).run();
    assert_eq!(
        (&report.findings[0].contour, report.findings[0].minimal),
        (&word("r3d3l3u3"), false)
    );
}

#[test]
fn max_findings_ends_the_campaign() {
    let report = Campaign::new(1).subjects(printed_sweep()).cases(u64::MAX).max_findings(1).run();
    assert_eq!(report.findings.len(), 1);
}

#[test]
fn a_checker_that_skips_nearly_everything_is_tested_too_little_unless_a_least_number_is_set() {
    let shy = || {
        let check = |word: &contourfuzz::Contour| {
            (word.runs().len() == 4).then(|| contourfuzz::check::sweep::check(word))
        };
        Campaign::new(1).subjects([Subject::new("shy", check)]).cases(2_000)
    };
    let report = shy().run();
    assert!(report.errors[0].contains("`shy` was tested too little: it skipped"), "{report}");
    assert!(shy().min_cases(10).run().is_clean());
    assert!(!shy().min_cases(1_000).run().is_clean());
}
