//! Normal form, equivalence and composition.

use std::collections::BTreeSet;

use contourfuzz::check::sweep;
use contourfuzz::generate::{Family, Generator};
use contourfuzz::harness::{Campaign, Subject};
use contourfuzz::shape::{ComposeError, Region, compose, compose_where, is_simple, placements};
use contourfuzz::{Contour, Direction, Point, Run};

use crate::paper::{BIG, RING, RING_SHIFTED};
use crate::support::word;

fn region(text: &str) -> Region {
    Region::new(&word(text)).unwrap()
}

fn holes(region: &Region) -> Vec<usize> {
    region.components().iter().map(|part| part.holes.len()).collect()
}

#[test]
fn the_papers_examples_normalise() {
    assert!(region(RING).is_equivalent(&region(RING_SHIFTED)));
    assert_eq!(region(RING).canonical(), region(RING_SHIFTED).canonical());
    assert_eq!((region(BIG).area(), holes(&region(BIG))), (41, vec![2, 1]));
    assert!(region("rrudll").is_empty() && region("rrudll").canonical() == Contour::default());
}

#[test]
fn a_pinch_separates_components_and_holes_alike() {
    for (picture, expected) in [
        ("#.\n.#", vec![0, 0]),
        (".##\n#.#\n###", vec![1]),
        (".#.\n#.#\n.#.", vec![0; 4]),
        ("####\n#.##\n##.#\n####", vec![2]),
        ("#####\n#...#\n#.#.#\n#...#\n#####", vec![1, 0]),
    ] {
        assert_eq!(holes(&Region::from_picture(picture)), expected, "{picture}");
    }
}

#[test]
fn the_canonical_word_keeps_its_laws_at_any_size_and_coordinates() {
    let report = Campaign::new(1).subjects(Subject::built_in("normal-form")).cases(20_000).run();
    assert!(report.is_clean(), "{report}");
    let corner = Point::new(i64::MAX - 1, i64::MIN);
    assert!(Region::from_cells([corner]).unwrap().contains(corner));
    assert_eq!(Region::from_cells([Point::new(0, i64::MAX)]), None);
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    let rings = Generator::new(5).families([Family::Rings]).runs(300_000).respell(false);
    let deepest = (0..3).map(|index| {
        holes(&Region::new(&rings.case(index).contour).unwrap()).iter().sum::<usize>()
    });
    assert!(deepest.max().unwrap() > 20_000);
}

#[test]
fn simple_contours_are_counted_by_a002931() {
    fn walks(runs: &mut Vec<Run>, left: u64, found: &mut impl FnMut(Contour)) {
        let walk = Contour::new(runs.clone()).unwrap();
        if walk.end().x.unsigned_abs() + walk.end().y.unsigned_abs() > left {
            return;
        } else if left == 0 {
            return found(walk);
        }
        for turn in [0, 1, 3] {
            runs.push(Run::new(runs[runs.len() - 1].direction.turned(turn), 1));
            walks(runs, left - 1, found);
            runs.pop();
        }
    }
    let counts = [2, 4, 6, 8, 10, 12].map(|steps| {
        let mut shapes = BTreeSet::new();
        walks(&mut vec![Run::new(Direction::Up, 1)], steps - 1, &mut |walk| {
            if is_simple(&walk) && sweep::check(&walk).is_valid() {
                shapes.insert(Region::new(&walk).unwrap().canonical().to_string());
            }
        });
        shapes.len()
    });
    assert_eq!(counts, [0, 1, 2, 7, 28, 124]);
}

#[test]
fn a_failed_composition_says_why() {
    let (west, east) = (word("dlur"), word("r2d2l2u2"));
    let restricted = |formula: &str| compose_where(&west, &east, &formula.parse().unwrap());
    let failing = |atoms: &[&str]| {
        Err(ComposeError::Restriction(atoms.iter().map(|a| a.to_string()).collect()))
    };
    assert_eq!(restricted("e<w & ne=nw & !(n#s)"), Ok(word("dlur1r2d2l2u2")));
    assert_eq!(restricted("e<w & e=w"), failing(&["e=w"]));
    assert_eq!(restricted("!(e<w) | se=sw V e.w"), failing(&["!(e<w)", "se=sw", "e=w"]));
    assert_eq!(compose(&east, &word("rdlu")), Err(ComposeError::Overlap(Point::new(0, -1))));
    assert!(matches!(compose(&east, &word("drul")), Err(ComposeError::Invalid { index: 1, .. })));
}

#[test]
fn contact_narrows_the_placements_of_huge_shapes() {
    let (huge, cell) = (word("r4000000000d4000000000l4000000000u4000000000"), word("rdlu"));
    let search = |formula: &str| placements(&huge, &cell, &formula.parse().unwrap());
    assert_eq!(search("e>w & ne=nw"), Ok(vec![Point::new(4_000_000_000, 0)]));
    assert_eq!(search("e>w"), Err(ComposeError::TooManyPlacements));
}
