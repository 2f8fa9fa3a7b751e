//! Random changes to a given word. Most keep a closed word closed; none promises a verdict.

use std::ops::Range;

use super::graft::{Cut, graft};
use super::respell::Respelling;
use super::{Dice, Family, flaw};
use crate::contour::{Contour, Point, Run, backwards, elbow};

/// A word that is one to three changes away.
pub(crate) fn mutate(contour: &Contour, dice: &mut Dice) -> Contour {
    // Near misses are of use only beside valid words, and many real files run anticlockwise.
    let backwards = contour.is_closed() && contour.is_mostly_anticlockwise() && !dice.one_in(8);
    let mut word =
        backwards.then(|| contour.inverse().ok()).flatten().unwrap_or_else(|| contour.clone());
    for _ in 0..dice.magnitude(3) {
        word = change(&word, dice).unwrap_or(word);
    }
    word
}

/// At most `most` runs from somewhere in the word, closed the short way.
pub(crate) fn excerpt(contour: &Contour, dice: &mut Dice, most: usize) -> Contour {
    let width = dice.index(most.min(contour.runs().len()) + 1);
    let start = dice.index(contour.runs().len() - width + 1);
    closed(&contour.runs()[start..start + width], dice).unwrap_or_default()
}

fn change(contour: &Contour, dice: &mut Dice) -> Option<Contour> {
    let runs = contour.runs();
    if !contour.is_closed() && dice.one_in(2) {
        return closed(runs, dice);
    }
    match dice.below(16) {
        0..=5 => Respelling::any(dice).respelt(contour, dice, u64::MAX),
        6 | 7 => Some(flaw::spoil(contour, dice)),
        8 | 9 => {
            let index = dice.index(runs.len());
            let across = runs.get(index)?.direction.turned(dice.pick(&[1, 3]));
            flaw::moved_aside(contour, index, Run::new(across, dice.magnitude(8)))
        }
        10 => resize(runs, dice),
        11 => {
            let mut runs = runs.to_vec();
            let window = window(runs.len(), dice);
            runs[window].reverse();
            Contour::new(runs).ok()
        }
        12 => Some(excerpt(contour, dice, runs.len())),
        13 => {
            let window = window(runs.len(), dice);
            let gone = Contour::new(runs[window.clone()].iter().copied()).ok()?;
            let shortcut: Vec<Run> = elbow(Point::ORIGIN, gone.end(), dice.axis()).collect();
            Contour::new([&runs[..window.start], &shortcut, &runs[window.end..]].concat()).ok()
        }
        _ => {
            let size = dice.magnitude(16) as usize;
            let guest = Family::draw_valid(dice, size).contour;
            splice(contour, &guest, dice)
        }
    }
}

/// Inserts one word into another, as it is or as a hole.
pub(crate) fn splice(host: &Contour, guest: &Contour, dice: &mut Dice) -> Option<Contour> {
    graft(host, dice, 1, Cut::Sometimes, |dice, _, runs| {
        if dice.one_in(3) {
            runs.extend(backwards(guest.runs()));
        } else {
            runs.extend(guest.runs());
        }
    })
}

fn window(length: usize, dice: &mut Dice) -> Range<usize> {
    let width = (dice.magnitude(length as u64) as usize).min(length);
    let start = dice.index(length - width + 1);
    start..start + width
}

/// The runs, and then the short way back to their start.
pub(crate) fn closed(runs: &[Run], dice: &mut Dice) -> Option<Contour> {
    let end = Contour::new(runs.iter().copied()).ok()?.end();
    Contour::new(runs.iter().copied().chain(elbow(end, Point::ORIGIN, dice.axis()))).ok()
}

/// Lengthens or shortens two opposite runs alike.
fn resize(runs: &[Run], dice: &mut Dice) -> Option<Contour> {
    let first = dice.index(runs.len());
    let back = runs.get(first)?.direction.opposite();
    let from = if dice.one_in(2) { first } else { dice.index(runs.len()) };
    let second = (from..runs.len()).chain(0..from).find(|&index| runs[index].direction == back)?;
    let change = dice.magnitude(64) as i64 * dice.pick(&[1, -1]);
    let mut runs = runs.to_vec();
    for index in [first, second] {
        runs[index].length = runs[index].length.checked_add_signed(change)?;
    }
    Contour::new(runs).ok()
}
