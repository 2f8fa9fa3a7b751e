//! Cases made for one question: pairs that share edges, and words on the verge of being simple.

use super::respell::Respelling;
use super::{Case, Claim, Class, Dice, Generator, mutate, stretch};
use crate::contour::{Contour, Figure, Partner, Point, backwards, elbow};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theme {
    Plain,
    /// Half the words are simple in either orientation, or one change away from it.
    Rings,
    /// `placed` says whether the second word may start away from the origin.
    Pairs {
        placed: bool,
    },
}

/// Given words two by two, and an odd one with itself. Pairs stay as they are.
pub(crate) fn in_pairs(cases: &[Case]) -> Vec<Case> {
    let (pairs, singles): (Vec<&Case>, Vec<&Case>) =
        cases.iter().partition(|case| case.second.is_some());
    let pair = |two: &[&Case]| {
        let second = Partner { contour: two[two.len() - 1].contour.clone(), at: Point::ORIGIN };
        Case { second: Some(second), ..two[0].clone() }
    };
    pairs.into_iter().cloned().chain(singles.chunks(2).map(pair)).collect()
}

pub(super) fn ring(generator: &Generator, dice: &mut Dice, size: usize) -> Case {
    if dice.one_in(2) {
        return generator.draw(dice, size);
    }
    let simple = generator.clone().only(Class::Simple).draw(dice, size);
    let mut word = match dice.below(4) {
        0 => mutate(&simple.contour, dice),
        1 => Respelling::any(dice).respelt(&simple.contour, dice, u64::MAX).unwrap_or_default(),
        _ => simple.contour.clone(),
    };
    if dice.one_in(2) {
        word = word.inverse().unwrap_or(word);
    }
    if generator.domain.admits(&word) { Case::new(word, None, simple.family) } else { simple }
}

/// Both words are laid on one tight grid, so that they share lines, and are then stretched alike.
pub(super) fn pair(generator: &Generator, dice: &mut Dice, size: usize, placed: bool) -> Case {
    let share = dice.index(size + 1);
    let first = generator.draw(dice, share);
    let second = match dice.below(8) {
        0 | 1 => first.contour.clone(),
        2 => mutate(&first.contour, dice),
        _ => generator.draw(dice, size - share).contour,
    };
    let plain = || Figure {
        contour: first.contour.clone(),
        second: Some(Partner { contour: first.contour.clone(), at: Point::ORIGIN }),
    };
    let figure = arrange(generator, dice, [&first.contour, &second], placed)
        .filter(|figure| generator.domain.holds(figure))
        .unwrap_or_else(plain);
    let claim = first.claim.map(Claim::without_area);
    Case { second: figure.second, ..Case::new(figure.contour, claim, first.family) }
}

fn arrange(
    generator: &Generator,
    dice: &mut Dice,
    words: [&Contour; 2],
    placed: bool,
) -> Option<Figure> {
    let widest = dice.pick(&[1, 1, 2, 4]);
    let [first, second] = words.map(|word| Figure::from(word.clone()).narrowed(|_, _| widest));
    let (first, second) = (first?.contour, second?.contour);
    let may_bridge = generator.domain.class < Class::Simple;

    // A vertex of one goes onto a vertex of the other, or next to it.
    let [here, there] = [&first, &second].map(|word| dice.index(word.runs().len()));
    let (anchor, handle) = (first.vertices().nth(here)?, second.vertices().nth(there)?);
    let reach = dice.pick(&[0, 0, 1, 2]);
    let at = Point::new(
        anchor.x - handle.x + dice.offset(reach),
        anchor.y - handle.y + dice.offset(reach),
    );
    let (first, second, at) = if placed {
        (first, second, at)
    } else if may_bridge && dice.one_in(2) {
        let bridge: Vec<_> = elbow(Point::ORIGIN, at, dice.axis()).collect();
        let runs = bridge.iter().chain(second.runs()).copied().chain(backwards(&bridge));
        (first, Contour::new(runs).ok()?, Point::ORIGIN)
    } else {
        (first.shifted(here).ok()?, second.shifted(there).ok()?, Point::ORIGIN)
    };

    let figure = Figure { contour: first, second: Some(Partner { contour: second, at }) };
    let (joined, limit) = (figure.joined()?, generator.domain.max_coord);
    let joined = match dice.below(4) {
        0 => stretch::stretch(&joined, dice, limit)?,
        1 => stretch::confine(&stretch::space_out(&joined, dice)?, limit)?,
        _ => stretch::confine(&joined, limit)?,
    };
    figure.moved_to(&joined)
}
