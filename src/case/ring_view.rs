//! Any case as rings of points, so that words and polygons share one account of their features.

use std::collections::VecDeque;

use super::input::Input;
use super::polygons::{OperandShape, Polygons, runs_of};
use super::words::Words;
use crate::contour::{Contour, Direction, Point, Run};
use crate::shape::Loop;

#[derive(Clone, PartialEq)]
pub(crate) struct RingView {
    pub(crate) case: Polygons,
    /// The one ring of an open word has both its ends, and no edge between them.
    pub(crate) is_open: bool,
    /// 1 if shells usually run clockwise, and -1 if they run the other way.
    pub(crate) shell_direction: i64,
    pub(super) is_words: bool,
}

impl RingView {
    /// `None` for a pair that is open, or overflows where it is placed.
    pub(crate) fn of(input: &Input, shell_direction: i64) -> Option<RingView> {
        match input {
            Input::Words(words) => RingView::of_words(words, shell_direction),
            Input::Polygons(polygons) => {
                let case = Polygons::clone(polygons);
                Some(RingView { case, is_open: false, shell_direction, is_words: false })
            }
        }
    }

    pub(crate) fn of_words(words: &Words, shell_direction: i64) -> Option<RingView> {
        let is_open = words.iter().any(|(word, _)| !word.is_closed());
        if is_open && words.second.is_some() {
            return None;
        }
        let operand = |(word, start): (&Contour, Point)| {
            let vertices = word.vertices().take(word.runs().len() + usize::from(is_open));
            let ring: Loop = vertices.map(|it| it.checked_add(start)).collect::<Option<_>>()?;
            Some(if ring.is_empty() { Vec::new() } else { vec![vec![ring]] })
        };
        let operands = words.iter().map(operand).collect::<Option<_>>()?;
        let case = Polygons { shape: OperandShape::Contour, operands, ..Polygons::default() };
        Some(RingView { case, is_open, shell_direction, is_words: true })
    }

    pub(crate) fn into_input(self) -> Option<Input> {
        if self.is_words { self.to_words().map(Input::from) } else { Some(self.case.into()) }
    }

    /// For a view of words. They move, so that the first starts at the origin.
    pub(crate) fn to_words(&self) -> Option<Words> {
        let word = |index: usize| {
            let ring = self.case.operands[index].iter().flatten().next().map_or(&[][..], |it| it);
            // A lone `r0` would be the empty word.
            if let ([only], false) = (ring, self.is_open) {
                return Some((Contour::new([Run::new(Direction::Down, 0)]).ok()?, Some(*only)));
            }
            let runs = runs_of(ring).take(ring.len().saturating_sub(self.is_open.into()));
            Some((Contour::new(runs).ok()?, ring.first().copied()))
        };
        let (first, start) = word(0)?;
        if self.case.operands.len() == 1 {
            return Some(first.into());
        }
        let (contour, second_start) = word(1)?;
        let at = match start.zip(second_start) {
            Some((from, to)) => Point::new(to.x.checked_sub(from.x)?, to.y.checked_sub(from.y)?),
            None => Point::ORIGIN,
        };
        Some(Words::pair(first, contour, at))
    }

    pub(crate) fn edited(&self, edit: impl FnOnce(&mut Polygons)) -> RingView {
        let mut view = self.clone();
        edit(&mut view.case);
        view
    }

    pub(crate) fn with_rings(&self, change: impl Fn(&Loop) -> Loop) -> RingView {
        self.edited(|case| case.rings_mut().for_each(|ring| *ring = change(ring)))
    }
}

/// What a ring does at a point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bend {
    Corner,
    Straight,
    Back,
}

pub(super) fn bend([a, b, c]: [Point; 3]) -> Bend {
    let heading = |from: Point, to: Point| (to.x.cmp(&from.x), to.y.cmp(&from.y));
    match heading(b, c) {
        onward if onward == heading(a, b) => Bend::Straight,
        onward if onward == heading(b, a) => Bend::Back,
        _ => Bend::Corner,
    }
}

/// A point, and how many times in a row the ring has it.
type Repeated = (Point, usize);

fn grouped(ring: &[Point], is_open: bool) -> Vec<Repeated> {
    let mut points: Vec<Repeated> =
        ring.chunk_by(Point::eq).map(|same| (same[0], same.len())).collect();
    if let [(first, copies), .., (last, more)] = &mut points[..]
        && first == last
        && !is_open
    {
        *copies += *more;
        points.pop();
    }
    points
}

pub(super) fn without_repeats(ring: &[Point], is_open: bool) -> Loop {
    grouped(ring, is_open).into_iter().map(|(point, _)| point).collect()
}

/// Without the points at which it bends so, until there is none. Other repeated points stay.
pub(super) fn without_bends(ring: &[Point], is_open: bool, unwanted: Bend) -> Loop {
    let mut kept: VecDeque<Repeated> = VecDeque::with_capacity(ring.len());
    let ends_so = |kept: &VecDeque<Repeated>, next: Point| match kept.len() {
        length @ 2.. => bend([kept[length - 2].0, kept[length - 1].0, next]) == unwanted,
        _ => false,
    };
    for (point, copies) in grouped(ring, is_open) {
        while kept.back().is_some_and(|last| last.0 != point) && ends_so(&kept, point) {
            kept.pop_back();
        }
        match kept.back_mut().filter(|last| last.0 == point) {
            Some(last) => last.1 = last.1.max(copies),
            None => kept.push_back((point, copies)),
        }
    }
    while !is_open && kept.len() > 1 {
        let (first, last) = (kept[0].0, kept[kept.len() - 1].0);
        if first == last || ends_so(&kept, first) {
            kept.pop_back();
        } else if bend([last, first, kept[1].0]) == unwanted {
            kept.pop_front();
        } else {
            break;
        }
    }
    // One point alone is no ring.
    if kept.len() == 1 && kept[0].1 == 1 {
        kept.clear();
    }
    kept.into_iter().flat_map(|(point, copies)| std::iter::repeat_n(point, copies)).collect()
}
