//! The shrinker ends at the least word, also when the bug needs a large one.

use contourfuzz::check::sweep;
use contourfuzz::generate::{Family, Generator};
use contourfuzz::harness::{Campaign, Finding, Kind, Subject};
use contourfuzz::{Contour, Verdict};

use crate::support::word;

/// The findings against a checker that is wrong exactly where `trigger` holds.
fn shrink(
    start: Contour,
    trigger: impl Fn(&Contour, Verdict) -> bool + Send + Sync + 'static,
) -> Vec<Finding> {
    let subject = Subject::new("faulty", move |word| {
        let verdict = sweep::check(word);
        verdict.is_valid() != trigger(word, verdict)
    });
    Campaign::new(0).subjects([subject]).inputs([start]).cases(1).run().findings
}

fn sample(family: Family, runs: usize, seed: u64) -> Contour {
    Generator::new(seed).families([family]).runs(runs).respell(false).case(0).contour
}

#[test]
fn one_bad_cell_is_cut_out_of_a_huge_word() {
    for seed in 0..4 {
        let found =
            shrink(sample(Family::NearMiss, 50_000, seed), |_, verdict| !verdict.is_valid());
        assert!(found[0].minimal && found[0].contour.steps() <= 4, "{:?}", found[0].contour);
    }
}

#[test]
fn a_valid_word_shrinks_to_the_number_of_runs_that_the_bug_needs() {
    for family in [Family::Dense, Family::Bitmap, Family::Sparse, Family::Spiral, Family::Comb] {
        let found = shrink(sample(family, 3_000, 1), |word, verdict| {
            verdict.is_valid() && word.runs().len() > 200
        });
        let contour = &found[0].contour;
        assert!(contour.runs().len() <= 202 && contour.steps() <= 600, "{family:?}: {contour}");
    }
}

#[test]
fn a_coordinate_ends_no_larger_than_it_must() {
    let start = word("r3d2 r98765432109876d7l98765432109876u7 u2l3");
    let found = shrink(start.clone(), |word, verdict| {
        verdict.is_valid() && word.bounds().max.x > i32::MAX.into()
    });
    assert_eq!(found[0].contour, word("r2147483648l2147483648"));
    let found =
        shrink(start, |_, verdict| matches!(verdict, Verdict::Valid { area } if area > 1 << 40));
    let Verdict::Valid { area } = sweep::check(&found[0].contour) else { panic!() };
    assert!(found[0].contour.runs().len() == 4 && area <= (1 << 40) + 7, "{:?}", found[0].contour);
}

#[test]
fn a_remainder_that_the_bug_needs_is_kept() {
    let open_by_2_32 =
        |word: &Contour, _| word.end().y == 0 && word.end().x != 0 && word.end().x as i32 == 0;
    assert_eq!(shrink(word("r5d2r30064771072l5u2"), open_by_2_32)[0].contour, word("r4294967296"));
}

#[test]
fn a_spelling_that_the_bug_needs_is_kept() {
    let start = word("r5r4d3u0r2d9l11u12");
    let split = |word: &Contour, verdict: Verdict| {
        let twins = |pair: &[contourfuzz::Run]| pair[0].direction == pair[1].direction;
        verdict != Verdict::Valid { area: 0 }
            && verdict.is_valid()
            && word.runs().windows(2).any(twins)
    };
    assert_eq!(shrink(start.clone(), split)[0].contour, word("r1r1dl2u"));
    let empty = |word: &Contour, verdict: Verdict| {
        verdict.is_valid() && word.runs().iter().any(|run| run.length == 0)
    };
    assert_eq!(shrink(start, empty)[0].contour, word("d0"));
}

#[test]
fn shrinking_keeps_to_its_bug_and_reports_others_that_it_meets() {
    let printed = Subject::built_in("printed-sweep").unwrap();
    let crossing_bridges = word("r9 urdl l4 u5 urdl d9 rdlu u4 l5");
    let report = Campaign::new(0).subjects([printed]).inputs([crossing_bridges]).cases(1).run();
    let found: Vec<_> = report.findings.iter().map(|f| (f.kind, f.contour.steps())).collect();
    assert_eq!(found, [(Kind::FalseReject, 8), (Kind::FalseAccept, 4)]);
}
