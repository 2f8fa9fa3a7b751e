//! Slow, plain ways to look at a word, which owe nothing to the library's own.

use std::collections::{BTreeMap, BTreeSet};

use contourfuzz::check::{cell, fast, sort, sweep};
use contourfuzz::{Contour, Direction, Point, Verdict};

pub type Cells = BTreeSet<(i64, i64)>;

pub fn word(text: &str) -> Contour {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn verdicts(contour: &Contour) -> [Verdict; 4] {
    [
        cell::check(contour).unwrap(),
        sort::check(contour).unwrap(),
        sweep::check(contour),
        fast::check(contour),
    ]
}

/// Every point on the word, step by step.
pub fn points(contour: &Contour) -> Vec<(i64, i64)> {
    let mut points = vec![(0, 0)];
    for run in contour.runs() {
        for _ in 0..run.length {
            let (x, y) = *points.last().unwrap();
            points.push(match run.direction {
                Direction::Right => (x + 1, y),
                Direction::Left => (x - 1, y),
                Direction::Up => (x, y + 1),
                Direction::Down => (x, y - 1),
            });
        }
    }
    points
}

/// The cells of a small closed word whose winding is not 0.
pub fn windings(contour: &Contour) -> BTreeMap<(i64, i64), i64> {
    let mut windings = BTreeMap::new();
    for step in points(contour).windows(2) {
        let ((from, y), (to, _)) = (step[0], step[1]);
        for below in (contour.bounds().min.y..y).filter(|_| from != to) {
            *windings.entry((from.min(to), below)).or_insert(0) += to - from;
        }
    }
    windings.retain(|_, winding| *winding != 0);
    windings
}

pub fn interior(contour: &Contour) -> Cells {
    cell::Cells::new(contour).unwrap().int().map(|Point { x, y }| (x, y)).collect()
}

/// The edge-connected parts of a set of cells.
pub fn components(mut cells: Cells) -> Vec<Cells> {
    let mut parts = Vec::new();
    while let Some(first) = cells.pop_first() {
        let (mut part, mut pending) = (Cells::from([first]), vec![first]);
        while let Some((x, y)) = pending.pop() {
            for next in [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)] {
                if cells.remove(&next) {
                    part.insert(next);
                    pending.push(next);
                }
            }
        }
        parts.push(part);
    }
    parts
}

/// The bounded parts of the complement of a set that is not empty.
pub fn holes(cells: &Cells) -> Vec<Cells> {
    let span = |of: fn(&(i64, i64)) -> i64| {
        cells.iter().map(of).min().unwrap() - 1..=cells.iter().map(of).max().unwrap() + 1
    };
    let (xs, ys) = (span(|cell| cell.0), span(|cell| cell.1));
    let frame = xs.flat_map(|x| ys.clone().map(move |y| (x, y)));
    // The first part has the frame's corner, and so is the outside.
    components(frame.filter(|cell| !cells.contains(cell)).collect()).split_off(1)
}

/// Every word of that many steps, closed or not.
pub fn all_words(steps: u32) -> impl Iterator<Item = Contour> {
    (0..4_usize.pow(steps)).map(move |code| {
        word(&(0..steps).map(|at| ['r', 'd', 'l', 'u'][code >> (2 * at) & 3]).collect::<String>())
    })
}

/// Up to 255 seeded random bytes.
pub fn noise(seed: u64) -> Vec<u8> {
    use rand::{RngExt, SeedableRng};
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..random.random::<u8>()).map(|_| random.random()).collect()
}
