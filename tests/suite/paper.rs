//! The paper's examples, and each point of `docs/paper/errors.md`.

use std::collections::BTreeSet;

use contourfuzz::check::{printed_sweep, sort, sweep};
use contourfuzz::{Contour, Point, Verdict};

use crate::support::{Cells, all_words, components, holes, interior, points, verdicts, word};

pub const RING: &str = "rrdddllurulldrdlluuurr";
pub const RING_SHIFTED: &str = "d^2l^2urul^2drdl^2u^3r^4d";
pub const BIG: &str = "r^5dld^5ru^6rd^7l^9u^7r^3dl^2d^3ru^2r^3d^3l^2uruld^2luld^2r^5u^5l^3u";
const SORT_EXAMPLE: &str = "rrrrdluurdlldluuld";
const SWEEP_EXAMPLE: &str = "r^4dlu^2rdl^2d^2lu^3ld";

#[test]
fn every_contour_in_the_paper_gets_its_verdict() {
    for (text, expected) in [
        ("rrudll", "0"),
        ("rdlu", "1"),
        (RING, "10"),
        ("r^2d^3l^2urul^2drdl^2u^3r^2", "10"),
        (RING_SHIFTED, "10"),
        (BIG, "41"),
        ("r^9d^7l^9u^7", "63"),
        ("r^3d^3l^3u^3", "9"),
        ("l^6d^6r^6u^6", "inverted"),
        ("ld^5ru^5", "inverted"),
        ("rdlurdlu", "overlap"),
        ("drul", "inverted"),
        ("ldru", "inverted"),
        ("rdlururd^3lulu", "overlap"),
        ("r^4d^3l^2ulur^2dldl^2u^3", "overlap"),
        ("r^2d^3l^3u^2l^2dlu^2", "open"),
        (SORT_EXAMPLE, "inverted"),
        (SWEEP_EXAMPLE, "inverted"),
    ] {
        for verdict in verdicts(&word(text)) {
            let got = match verdict {
                Verdict::Valid { area } => area.to_string(),
                Verdict::Invalid(defect) => defect.name().to_owned(),
            };
            assert_eq!(got, expected, "{text}");
        }
    }
}

#[test]
fn algorithm_2_is_wrong_in_both_directions() {
    let accepts = |text| printed_sweep::accepts(&word(text)).unwrap();
    assert!(accepts("ldru") && accepts("rdlurdlu"));
    assert!(!accepts("rrluddul") && sweep::check(&word("rrluddul")).is_valid());
    // It is not merely constant: it has the paper's own example right, and plain shapes.
    assert!(!accepts(SWEEP_EXAMPLE) && !accepts("rdl") && accepts("r3d3l3u3") && accepts(RING));

    let shortest = |valid: bool| {
        let misjudged = |w: Contour| {
            sweep::check(&w).is_valid() == valid && printed_sweep::accepts(&w) == Ok(!valid)
        };
        (0..=8).find(|&steps| all_words(steps).any(misjudged))
    };
    assert_eq!((shortest(false), shortest(true)), (Some(4), Some(8)));
}

#[test]
fn algorithm_1_needs_a_test_for_closure() {
    // One upward step breaks none of the three conditions that the pseudocode tests.
    assert_eq!(sort::explain(&word("u")).unwrap().1, Some(sort::Condition::ClosedLine));
}

#[test]
fn the_lowest_border_runs_right_to_left() {
    assert!(sweep::check(&word("lurd")).is_valid());
    assert_eq!(sort::explain(&word("ruld")).unwrap().1, Some(sort::Condition::ClosedShape));
}

#[test]
fn invalid_example_d_is_open() {
    assert_eq!(word("r2d3l3u2l2dlu2").end(), Point::new(-4, 0));
}

#[test]
fn the_examples_for_both_algorithms_are_invalid() {
    for text in [SORT_EXAMPLE, SWEEP_EXAMPLE] {
        assert_eq!(word(text).winding(Point::ORIGIN), -1);
    }
}

#[test]
fn the_normal_form_example_has_a_hole_of_five_by_five() {
    let parts = components(interior(&word(BIG)));
    let hole_sizes = |part: &Cells| holes(part).iter().map(Cells::len).collect::<BTreeSet<_>>();
    assert_eq!(parts.iter().map(hole_sizes).collect::<Vec<_>>(), [[5, 25].into(), [1].into()]);
}

#[test]
fn swapping_letters_is_a_half_turn_and_not_the_inverse() {
    let (bar, swapped) = (word("r2dl2u"), word("l2ur2d"));
    assert_eq!(bar.turned(2).unwrap(), swapped);
    assert!(sweep::check(&swapped).is_valid());
    assert_eq!(bar.inverse().unwrap(), word("dr2ul2"));
    assert!(!sweep::check(&bar.inverse().unwrap()).is_valid());
}

#[test]
fn a_contour_with_no_contour_inside_it_can_have_a_hole() {
    for start in 0..RING.len() {
        for end in (start + 1..=RING.len()).filter(|end| end - start < RING.len()) {
            assert!(!sweep::check(&word(&RING[start..end])).is_valid(), "{}", &RING[start..end]);
        }
    }
    assert_eq!(holes(&interior(&word(RING))).len(), 1);
    let visited = points(&word(RING));
    assert!(visited.iter().collect::<BTreeSet<_>>().len() < visited.len() - 1);
}

#[test]
fn equivalent_contours_have_equal_interiors_only_up_to_translation() {
    let (first, second) = (interior(&word(RING)), interior(&word(RING_SHIFTED)));
    assert_ne!(first, second);
    assert_eq!(first, second.iter().map(|&(x, y)| (x + 2, y - 1)).collect());
}
