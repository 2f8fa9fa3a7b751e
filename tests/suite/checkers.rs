//! The checkers against plain counting, and at their limits.

use contourfuzz::check::cell::{self, Cells};
use contourfuzz::check::sort::{self, Condition};
use contourfuzz::check::{printed_sweep, sweep};
use contourfuzz::generate::{Class, Generator};
use contourfuzz::{Contour, Defect, Point, Verdict};

use crate::support::{all_words, points, verdicts, windings, word};

fn assert_right(contour: &Contour) {
    let &(x, y) = points(contour).last().unwrap();
    let windings = windings(contour);
    for verdict in verdicts(contour) {
        let right = match verdict {
            _ if (x, y) != (0, 0) => {
                verdict == Verdict::Invalid(Defect::Open { end: Point::new(x, y) })
            }
            Verdict::Valid { area } => {
                windings.values().all(|&w| w == 1) && area == windings.len() as u128
            }
            Verdict::Invalid(Defect::Open { .. }) => false,
            Verdict::Invalid(Defect::Inverted { cell, winding }) => {
                winding < 0 && windings.get(&(cell.x, cell.y)) == Some(&winding)
            }
            Verdict::Invalid(Defect::Overlap { cell, winding }) => {
                winding > 1 && windings.get(&(cell.x, cell.y)) == Some(&winding)
            }
        };
        assert!(right, "{contour}: {verdict}");
    }
}

#[test]
fn every_short_word_gets_its_verdict_area_and_witness() {
    (0..=8).flat_map(all_words).for_each(|contour| assert_right(&contour));
}

#[test]
fn generated_words_get_their_verdict_area_and_witness() {
    let generator = Generator::new(1).max_coord(30).max_runs(80);
    (0..1_500).for_each(|index| assert_right(&generator.case(index).contour));
}

#[test]
fn the_printed_sweep_rejects_exactly_the_crossings_that_do_not_cancel() {
    let generator = Generator::new(1).only(Class::Closed).max_coord(12).max_runs(30);
    let (mut accepted, mut rejected) = (0, 0);
    for contour in (0..3_000).map(|index| generator.case(index).contour) {
        let vertices: Vec<Point> = contour.vertices().collect();
        let between = |at: i64, a: i64, b: i64| a.min(b) < at && at < a.max(b);
        let crossings = |upright: &[Point]| -> Vec<i64> {
            let meets = |s: &&[Point]| {
                between(upright[0].x, s[0].x, s[1].x) && between(s[0].y, upright[0].y, upright[1].y)
            };
            vertices.windows(2).filter(meets).map(|s| (s[1].x - s[0].x).signum()).collect()
        };
        let all: Vec<Vec<i64>> = vertices.windows(2).map(crossings).collect();
        // Crossings that cancel in all are judged by how the tree happens to group them.
        if all.iter().all(Vec::is_empty) {
            assert_eq!(printed_sweep::accepts(&contour), Ok(true), "{contour}");
            accepted += 1;
        } else if all.iter().any(|signs| signs.iter().sum::<i64>() != 0) {
            assert_eq!(printed_sweep::accepts(&contour), Ok(false), "{contour}");
            rejected += 1;
        }
    }
    assert!(accepted > 1_000 && rejected > 100, "{accepted} {rejected}");
    // A bridge across a border cancels in its own row.
    assert_eq!(printed_sweep::accepts(&word("r2 d l3r3 d l2 u2")), Ok(true));
}

#[test]
fn verdicts_read_as_sentences() {
    for (text, sentence) in [
        ("r2dl2u", "valid, area 2"),
        ("ru", "invalid, open: it ends at (1, 1)"),
        ("ruld", "invalid, inverted: cell (0, 0) has winding -1"),
        ("urdlurdl", "invalid, overlap: cell (0, 0) has winding 2"),
    ] {
        assert_eq!(sweep::check(&word(text)).to_string(), sentence);
    }
    let Verdict::Invalid(defect) = sweep::check(&word("lurdlurd")) else { panic!() };
    assert_eq!(defect.witness(), Some((Point::new(-1, 0), 2)));
}

#[test]
fn empty_and_split_runs_change_nothing() {
    for text in ["u0", "r0r0", "r1r1u0dl0l2u", "rd1d0d1lu1u1", "l0ldd0ru"] {
        assert_right(&word(text));
    }
}

#[test]
fn winding_agrees_with_counting() {
    let tangle = word("r4d3l2ulur2dldl2u3 r2d2l2u2 ldru");
    let counted = windings(&tangle);
    for (x, y) in (-3..6).flat_map(|x| (-5..3).map(move |y| (x, y))) {
        assert_eq!(tangle.winding(Point::new(x, y)), counted.get(&(x, y)).copied().unwrap_or(0));
    }
}

#[test]
fn int_and_out_cover_the_plane_only_for_a_valid_word() {
    let ring = Cells::new(&word("r3d3l3u2 r drul l u")).unwrap();
    assert_eq!(ring.int().count(), 8);
    for (x, y) in (-3..6).flat_map(|x| (-6..3).map(move |y| (x, y))) {
        let inside = (0..3).contains(&x) && (-3..0).contains(&y) && (x, y) != (1, -2);
        let cell = Point::new(x, y);
        assert_eq!((ring.is_int(cell), ring.is_out(cell)), (inside, !inside), "{cell}");
    }
    let inverted = Cells::new(&word("ldru")).unwrap();
    assert!(inverted.is_out(Point::new(-1, -1)));
    assert!(inverted.is_out(Point::new(i64::MIN, i64::MAX)));
    for cell in [Point::new(0, -1), Point::new(i64::MAX, -1), Point::new(-1, i64::MIN)] {
        assert!(!inverted.is_int(cell) && !inverted.is_out(cell), "{cell}");
    }
}

#[test]
fn sort_names_the_condition_that_fails() {
    for (text, condition) in [
        ("rdlu", None),
        ("rdl", Some(Condition::ClosedLine)),
        ("drul", Some(Condition::ClosedShape)),
        ("rdlurdlu", Some(Condition::NoRepetitions)),
        ("r3d3l3u3 rd rdlu ul", Some(Condition::Alternation)),
    ] {
        assert_eq!(sort::explain(&word(text)).unwrap().1, condition, "{text}");
    }
    assert_eq!(Condition::NoRepetitions.to_string(), "2.3 (no repetitions)");
}

#[test]
fn past_its_budget_a_checker_refuses() {
    let long = word("r4000000000dl4000000000u");
    assert_eq!(
        cell::check(&long).unwrap_err().to_string(),
        "too big for `cell`: it takes 12000000010 cells, and the budget is 33554432"
    );
    assert_eq!(
        sort::check(&long).unwrap_err().to_string(),
        "too big for `sort`: it takes 8000000002 unit steps, and the budget is 33554432"
    );
    assert!(printed_sweep::accepts(&long.turned(1).unwrap()).is_err());
    assert_eq!(sweep::check(&long), Verdict::Valid { area: 4_000_000_000 });
}

#[test]
fn a_budget_is_met_to_the_unit() {
    // An open word is refused or answered before the slow part.
    assert!(sort::check(&word(&format!("d{}", sort::BUDGET))).is_ok_and(|verdict| {
        verdict == Verdict::Invalid(Defect::Open { end: Point::new(0, -(sort::BUDGET as i64)) })
    }));
    assert!(sort::check(&word(&format!("d{}", sort::BUDGET + 1))).is_err());
    assert!(cell::check(&word(&format!("r{}u0", cell::BUDGET / 2 - 3))).is_ok());
    assert!(cell::check(&word(&format!("r{}u0u0", cell::BUDGET / 2 - 3))).is_err());
    assert_eq!(
        printed_sweep::accepts(&word(&format!("u{}", printed_sweep::BUDGET - 1))),
        Ok(false)
    );
    assert!(printed_sweep::accepts(&word(&format!("u{}", printed_sweep::BUDGET))).is_err());
}

#[test]
fn sweep_takes_the_whole_64_bit_plane() {
    let (half, all) = (1_u64 << 63, u64::MAX);
    let plane = word(&format!("l{half}d{half} u{all}r{all}d{all}l{all} u{half}r{half}"));
    assert_eq!(sweep::check(&plane), Verdict::Valid { area: u128::from(all).pow(2) });
    let corner = Point::new(i64::MIN, i64::MIN);
    assert_eq!(
        sweep::check(&plane.inverse().unwrap()),
        Verdict::Invalid(Defect::Inverted { cell: corner, winding: -1 })
    );
    assert!(cell::check(&plane).is_err() && sort::check(&plane).is_err());
    assert_eq!(
        sweep::check(&word(&format!("dl{half}ur{half}"))),
        Verdict::Valid { area: half.into() }
    );
}
