//! Inserting runs into a word at random places.

use super::choices::Choices;
use crate::contour::{Contour, Direction, Point, Run, backwards, elbow};

/// A point on a word, and the way in which the word goes on from there.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) at: Point,
    pub(super) heading: Direction,
}

/// Whether a site cuts a run in two.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cut {
    Never,
    Sometimes,
    Always,
}

/// Inserts what `scion` writes at `count` sites, or gives `None` if that overflows.
pub(super) fn graft(
    contour: &Contour,
    choices: &mut Choices,
    count: usize,
    cut: Cut,
    mut scion: impl FnMut(&mut Choices, Site, &mut Vec<Run>),
) -> Option<Contour> {
    let length = contour.runs().len();
    let places = if cut == Cut::Always { length } else { length + 1 };
    let mut sites: Vec<usize> = (0..count)
        .map(|nth| if nth == 0 { choices.edgy_index(places) } else { choices.index(places) })
        .collect();
    sites.sort_unstable();
    let mut sites = sites.into_iter().peekable();

    let mut runs = Vec::with_capacity(length + 4 * count);
    for (index, (mut run, mut at, _)) in contour.segments().enumerate() {
        while sites.next_if_eq(&index).is_some() {
            if run.length >= 2 && (cut == Cut::Always || cut == Cut::Sometimes && choices.one_in(2))
            {
                let part = choices.magnitude(run.length - 1);
                let head = Run::new(run.direction, choices.pick(&[part, run.length - part]));
                runs.push(head);
                at = head.end(at);
                run.length -= head.length;
            }
            scion(choices, Site { at, heading: run.direction }, &mut runs);
        }
        runs.push(run);
    }
    for _ in sites {
        let site = Site { at: contour.end(), heading: choices.direction() };
        scion(choices, site, &mut runs);
    }
    Contour::new(runs).ok()
}

/// Writes a trip from `from` to `to`, then `visit`, then the same way back.
pub(super) fn excursion(
    choices: &mut Choices,
    from: Point,
    to: Point,
    visit: impl IntoIterator<Item = Run>,
    runs: &mut Vec<Run>,
) {
    let bridge: Vec<Run> = elbow(from, to, choices.axis()).collect();
    runs.extend(&bridge);
    runs.extend(visit);
    runs.extend(backwards(&bridge));
}

/// A clockwise rectangle whose first two sides have these lengths.
pub(super) fn rectangle(heading: Direction, first: u64, second: u64) -> [Run; 4] {
    [0, 1, 2, 3].map(|side| Run::new(heading.turned(side), [first, second][side % 2]))
}

/// The cell on the right of the unit step from `at`, if it has 64-bit coordinates.
pub(super) fn cell_on_the_right(at: Point, heading: Direction) -> Option<Point> {
    let (dx, dy) = [(0, -1), (-1, -1), (-1, 0), (0, 0)][heading as usize];
    at.checked_add(Point::new(dx, dy))
}
