//! Each family and each feature really appears. The tests look at the words, and not at what
//! the generator says of them.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use contourfuzz::check::sweep;
use contourfuzz::generate::{Case, Claim, Class, Family, Generator};
use contourfuzz::{Contour, Defect, Point, Run, Verdict};

use crate::support::{Cells, components, holes, interior, points, windings};

static MIX: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let generator = Generator::new(2);
    (0..20_000).map(|index| generator.case(index)).collect()
});

fn plain(family: Family, runs: usize, count: u64) -> impl Iterator<Item = Contour> {
    let generator = Generator::new(3).families([family]).runs(runs).respell(false);
    (0..count).map(move |index| generator.case(index).contour)
}

/// A feature must be neither rare nor always there, or it would mask others.
#[track_caller]
fn assert_swarms(least: usize, feature: impl Fn(&Contour) -> bool) {
    let count = MIX.iter().filter(|case| feature(&case.contour)).count();
    assert!((least..MIX.len() * 3 / 4).contains(&count), "{count} of {}", MIX.len());
}

fn has_pinch(first: &Cells, second: &Cells) -> bool {
    first.iter().any(|&(x, y)| {
        [(1, 1), (1, -1), (-1, 1), (-1, -1)].iter().any(|(dx, dy)| {
            let between = [(x + dx, y), (x, y + dy)];
            second.contains(&(x + dx, y + dy))
                && !between.iter().any(|c| first.contains(c) || second.contains(c))
        })
    })
}

/// How often the most trodden unit edge is walked.
fn most_passes(contour: &Contour) -> usize {
    let mut passes = BTreeMap::new();
    for step in points(contour).windows(2) {
        *passes.entry((step[0].min(step[1]), step[0].max(step[1]))).or_insert(0) += 1;
    }
    passes.into_values().max().unwrap_or(0)
}

#[test]
fn every_claim_holds_at_every_size() {
    for (&family, respell) in
        Family::ALL.iter().flat_map(|family| [(family, false), (family, true)])
    {
        let is_preset = family.name().ends_with(char::is_numeric);
        for runs in [0, 1, 5, 12, 40, 300] {
            let generator =
                Generator::new(runs as u64).families([family]).runs(runs).respell(respell);
            for case in (0..if is_preset { 2 } else { 150 }).map(|index| generator.case(index)) {
                let holds = match (case.claim, sweep::check(&case.contour)) {
                    (None, _) => {
                        matches!(family, Family::Walk | Family::Overlaid)
                            && case.contour.is_closed()
                    }
                    (Some(Claim::Valid { area: None }), verdict) => respell && verdict.is_valid(),
                    (Some(Claim::Valid { area: Some(area) }), verdict) => {
                        verdict == Verdict::Valid { area }
                    }
                    (Some(Claim::Invalid), verdict) => !verdict.is_valid(),
                };
                assert!(holds, "{case:?}");
            }
        }
    }
}

#[test]
fn a_seed_means_the_same_in_every_build() {
    let generator = Generator::new(1);
    let words = [2, 3, 4].map(|index| generator.case(index).contour.to_string());
    assert_eq!(
        words,
        ["l3u1u1d1d0rdlr33l29l1", "l8388607dur8388607l8388608", "l3l1ul3u3r3d4r3u2rd2"]
    );
    assert_eq!(MIX.iter().map(|case| case.contour.runs().len()).sum::<usize>(), 1_587_249);
    assert_ne!(Generator::new(2).case(40), generator.case(40));
}

#[test]
fn cases_keep_to_their_domain_and_fill_it() {
    for class in [Class::Any, Class::Closed, Class::Valid] {
        for (max_coord, max_runs) in [(1, 4), (8, 30), (1_000, 500), (i32::MAX as u64, 100)] {
            let generator = Generator::new(1).only(class).max_coord(max_coord).max_runs(max_runs);
            let (mut extremes, mut longest, mut solid) = (BTreeSet::new(), 0, 0);
            for Case { contour, claim, .. } in (0..1_500).map(|index| generator.case(index)) {
                let verdict = sweep::check(&contour);
                assert!(claim.is_none_or(|claim| (claim != Claim::Invalid) == verdict.is_valid()));
                assert!(class == Class::Any || contour.is_closed(), "{contour}");
                assert!(class != Class::Valid || verdict.is_valid(), "{contour}");
                extremes.extend(contour.vertices().flat_map(|p| [p.x, p.y]));
                longest = longest.max(contour.runs().len());
                solid += usize::from(matches!(verdict, Verdict::Valid { area } if area > 0));
            }
            let limit = max_coord as i64;
            assert_eq!((extremes.first(), extremes.last()), (Some(&-limit), Some(&limit)));
            assert!((max_runs * 3 / 4..=max_runs).contains(&longest), "{longest}");
            assert!(solid > 300, "{class:?} {max_coord}: {solid}");
        }
    }
}

#[test]
fn valid_and_invalid_cases_each_make_up_30_percent() {
    let valid = MIX.iter().filter(|case| sweep::check(&case.contour).is_valid()).count();
    assert!((30..70).contains(&(100 * valid / MIX.len())), "{valid}");
    let families: BTreeSet<_> = MIX.iter().map(|case| case.family).collect();
    assert_eq!(families.len(), Family::ALL.len() - 9);
}

#[test]
fn sizes_go_from_nothing_to_100_000_runs_and_most_are_small() {
    let mut sizes: Vec<usize> = MIX.iter().map(|case| case.contour.runs().len()).collect();
    sizes.sort_unstable();
    assert_eq!(sizes[0], 0);
    assert!(sizes[sizes.len() / 2] < 32);
    assert!(sizes[sizes.len() - 1] >= 100_000);
    for exponent in 0..17 {
        assert!(sizes.iter().any(|size| size.checked_ilog2() == Some(exponent)), "2^{exponent}");
    }
    for count in [31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257] {
        assert!(sizes.contains(&count), "{count}");
    }
}

#[test]
fn spellings_are_switched_on_and_off() {
    let pairs = |test: fn(Run, Run) -> bool| {
        move |word: &Contour| word.runs().windows(2).any(|p| test(p[0], p[1]))
    };
    assert_swarms(2_000, |word| word.runs().iter().any(|run| run.length == 0));
    assert_swarms(2_000, pairs(|a, b| a.direction == b.direction && a.length > 0 && b.length > 0));
    assert_swarms(2_000, pairs(|a, b| a == b.reversed() && a.length > 0));
    assert_swarms(200, |word| {
        word.runs().len() > 16 && word.runs().iter().all(|run| run.length == 1)
    });
    // A start in the middle of an edge.
    assert_swarms(1_000, |word| {
        word.runs().first().map(|r| r.direction) == word.runs().last().map(|r| r.direction)
    });
}

#[test]
fn coordinates_lie_on_both_sides_of_powers_of_two() {
    let coordinates: BTreeSet<i64> =
        MIX.iter().flat_map(|case| case.contour.vertices()).flat_map(|p| [p.x, p.y]).collect();
    for exponent in [7, 8, 15, 16, 24, 31, 32, 53, 62] {
        for near in [-1, 0, 1].map(|step| (1_i64 << exponent) + step) {
            assert!(coordinates.contains(&near) && coordinates.contains(&-near), "{near}");
        }
    }
    assert!(coordinates.contains(&i64::MAX) && coordinates.contains(&i64::MIN));
    assert_swarms(50, |word| word.bounds().width() > 1 << 63);
    assert_swarms(
        50,
        |word| matches!(sweep::check(word), Verdict::Valid { area } if area > 1 << 120),
    );
    assert_swarms(50, |word| word.end().y == 0 && word.end().x != 0 && word.end().x as i32 == 0);
}

#[test]
fn respelling_turns_and_mirrors_a_shape() {
    // A plain spiral has no symmetry of its own, so each of the eight gives other cells.
    let generator = Generator::new(4).families([Family::Spiral]).runs(8);
    let mut seen = BTreeSet::new();
    for case in (0..2_000).map(|index| generator.case(index)) {
        let is_small = case.contour.bounds().width().max(case.contour.bounds().height()) < 100;
        // Only the spiral with a pitch of 1 throughout has this area.
        if is_small && case.claim == Some(Claim::Valid { area: Some(7) }) {
            let cells = interior(&case.contour);
            let &(x0, y0) = cells.first().unwrap();
            seen.insert(cells.iter().map(|(x, y)| (x - x0, y - y0)).collect::<Cells>());
        }
    }
    assert_eq!(seen.len(), 8);
}

#[test]
fn dense_is_one_component_with_or_without_holes() {
    let (mut simple, mut tunnelled) = (0, 0);
    for contour in plain(Family::Dense, 120, 100) {
        let cells = interior(&contour);
        assert_eq!(components(cells.clone()).len(), 1, "{contour}");
        let visited = points(&contour);
        simple += usize::from(visited.iter().collect::<BTreeSet<_>>().len() == visited.len() - 1);
        tunnelled += usize::from(!holes(&cells).is_empty() && most_passes(&contour) == 2);
    }
    assert!(simple >= 30 && tunnelled >= 30, "{simple} {tunnelled}");
}

#[test]
fn sparse_and_composed_have_many_components() {
    for contour in plain(Family::Sparse, 140, 30) {
        assert!(components(interior(&contour)).len() >= 8, "{contour}");
    }
    let mixed = plain(Family::Composed, 300, 30).filter(|contour| {
        let parts = components(interior(contour));
        parts.len() >= 4 && parts.iter().any(|part| part.len() > 40)
    });
    assert!(mixed.count() >= 15);
}

#[test]
fn the_nine_sets_have_the_papers_sizes() {
    use Family::*;
    for (family, steps) in [(Dense1, 500..10_000), (Dense2, 10_001..40_001), (Dense3, 1..500)] {
        assert!(plain(family, 0, 40).all(|contour| steps.contains(&contour.steps())), "{family:?}");
    }
    for (family, count, distance) in [
        (Sparse1, 100..=200, 25..=50),
        (Sparse2, 200..=300, 25..=50),
        (Sparse3, 100..=200, 50..=100),
    ] {
        for contour in plain(family, 0, 3) {
            let rectangles = components(interior(&contour)).len() as u128;
            // Now and then two rectangles touch.
            assert!(
                (count.start() * 9 / 10..=*count.end()).contains(&rectangles),
                "{family:?}: {rectangles}"
            );
            assert!(distance.contains(&(contour.steps() / 2 / rectangles - 4)), "{family:?}");
        }
    }
    for (family, least) in [(Composed1, 5_500), (Composed2, 20_000), (Composed3, 10_000)] {
        assert!(plain(family, 0, 10).all(|contour| contour.steps() > least), "{family:?}");
    }
}

#[test]
fn bitmaps_have_pinches() {
    let pinched = plain(Family::Bitmap, 60, 50)
        .map(|contour| interior(&contour))
        .filter(|cells| has_pinch(cells, cells));
    assert!(pinched.count() >= 40);
}

#[test]
fn holes_touch_each_other_and_the_shell() {
    let (mut each_other, mut the_shell) = (0, 0);
    for cells in plain(Family::Holes, 40, 50).map(|contour| interior(&contour)) {
        let largest = components(cells).into_iter().max_by_key(Cells::len).unwrap();
        let holes: Cells = holes(&largest).into_iter().flatten().collect();
        let near = holes
            .iter()
            .flat_map(|&(x, y)| [(x - 1, y - 1), (x - 1, y + 1), (x + 1, y - 1), (x + 1, y + 1)]);
        let outside: Cells =
            near.filter(|cell| !largest.contains(cell) && !holes.contains(cell)).collect();
        each_other += usize::from(has_pinch(&holes, &holes));
        the_shell += usize::from(has_pinch(&holes, &outside));
    }
    assert!(each_other >= 20 && the_shell >= 20, "{each_other} {the_shell}");
}

#[test]
fn rings_nest_combs_are_tall_and_spirals_coil() {
    let nested = |contour: &Contour| {
        components(interior(contour)).iter().filter(|part| !holes(part).is_empty()).count() >= 4
    };
    assert!(plain(Family::Rings, 70, 20).filter(nested).count() >= 8);

    let at_one_x = |contour: Contour| {
        let mut counts = BTreeMap::new();
        contour.vertices().for_each(|vertex| *counts.entry(vertex.x).or_insert(0) += 1);
        counts.into_values().max().unwrap()
    };
    assert!(plain(Family::Comb, 1_000, 20).map(at_one_x).filter(|&most| most >= 250).count() >= 10);

    for spiral in plain(Family::Spiral, 40, 10) {
        assert!(
            spiral.runs()[..20]
                .windows(2)
                .all(|pair| pair[0].direction.turned(1) == pair[1].direction)
        );
    }
}

#[test]
fn spikes_retracing_bridges_and_identities_appear() {
    let has_spike = |word: &Contour| {
        word.runs().windows(2).any(|pair| pair[0].direction == pair[1].direction.opposite())
    };
    assert!(plain(Family::Spikes, 30, 50).all(|word| has_spike(&word)));
    assert!(plain(Family::Retraced, 2_000, 30).any(|word| most_passes(&word) > 512));
    assert!(
        plain(Family::Identity, 30, 100).all(|word| word.is_closed() && windings(&word).is_empty())
    );
    assert!(plain(Family::Open, 10, 200).all(|word| !word.is_closed()));

    let crosses = |word: &Contour| {
        let mut through = [BTreeSet::new(), BTreeSet::new()];
        for three in points(word).windows(3).filter(|three| three[0] != three[2]) {
            if three[0].0 == three[2].0 || three[0].1 == three[2].1 {
                through[usize::from(three[0].0 == three[2].0)].insert(three[1]);
            }
        }
        !through[0].is_disjoint(&through[1])
    };
    assert!(plain(Family::Bridges, 100, 50).filter(crosses).count() >= 25);
    let valid_walks =
        plain(Family::Walk, 8, 200).filter(|word| sweep::check(word).is_valid()).count();
    assert!((30..170).contains(&valid_walks), "{valid_walks}");
}

#[test]
fn a_near_miss_has_one_small_defect_anywhere() {
    let (mut single, mut thirds, mut names) = (0, BTreeSet::new(), BTreeSet::new());
    for contour in plain(Family::NearMiss, 60, 400) {
        let Verdict::Invalid(defect) = sweep::check(&contour) else { panic!("{contour}") };
        names.insert(defect.name());
        let Some((Point { x, y }, _)) = defect.witness() else { continue };
        single +=
            usize::from(windings(&contour).values().filter(|&&winding| winding != 1).count() == 1);
        let bounds = contour.bounds();
        thirds.insert((
            3 * x.abs_diff(bounds.min.x) / bounds.width(),
            3 * y.abs_diff(bounds.min.y) / bounds.height(),
        ));
    }
    assert!(single >= 240, "{single}");
    assert_eq!((thirds.len(), names.len()), (9, 3));

    let far_away = |case: &&Case| match sweep::check(&case.contour) {
        Verdict::Invalid(Defect::Overlap { cell, .. }) => cell.x.unsigned_abs() > 1 << 53,
        _ => false,
    };
    assert!(MIX.iter().filter(far_away).count() >= 20);
    assert!(
        MIX.iter().any(|case| case.family == "near-miss" && case.contour.runs().len() > 10_000)
    );
}
