//! A small square of the integer lattice, cut into pieces, and regions made of some of them.

use super::corners::{Corner, area, ring};
use crate::case::Edges;
use crate::exact::{Geometry, Operation, Point, Polygon, Region};
use crate::generate::choices::Choices;

/// Each looks at all the triangles, so a large cut keeps most of its first edges.
const MOST_FLIPS: usize = 24;

pub(super) struct Lattice {
    pub(super) edges: Edges,
    pub(super) side: i64,
    /// The corners of pieces are multiples of it. If it is over 1, every edge has points inside it.
    pub(super) step: i64,
    /// Each runs anticlockwise.
    pieces: Vec<Vec<Corner>>,
}

impl Lattice {
    /// Its regions have about so many vertices.
    pub(super) fn new(edges: Edges, vertices: usize, step: i64, choices: &mut Choices) -> Lattice {
        let mut side = 1 + vertices.isqrt() as i64;
        let mut pieces = if edges == Edges::Any {
            side += choices.within(1..=6) as i64;
            triangles(side, 1 + vertices * 3 / 4, choices)
        } else {
            cells(side, edges, choices)
        };
        pieces.iter_mut().flatten().flatten().for_each(|it| *it *= step);
        Lattice { edges, side: side * step, step, pieces }
    }

    pub(super) fn piece(&self, choices: &mut Choices) -> &[Corner] {
        &self.pieces[choices.index(self.pieces.len())]
    }

    /// About this many in a hundred, and at least one.
    pub(super) fn some_pieces(&self, share: u64, choices: &mut Choices) -> Vec<Polygon> {
        let first = choices.index(self.pieces.len());
        let kept = self.pieces.iter().enumerate();
        let kept = kept.filter(|&(index, _)| choices.percent(share) || index == first);
        kept.map(|(_, piece)| vec![ring(piece)]).collect()
    }

    /// Of half to four-fifths of its pieces.
    pub(super) fn region(&self, choices: &mut Choices) -> Vec<Polygon> {
        let pieces = self.some_pieces(choices.within(50..=80), choices);
        overlay(&[&Geometry::of_polygons(pieces)], Operation::Union)
    }

    /// A frame without some of its pieces. Those leave holes that touch, and islands in them.
    pub(super) fn with_holes(&self, choices: &mut Choices) -> Vec<Polygon> {
        let frame = vec![vec![self.frame()]];
        let holes = self.some_pieces(choices.within(20..=60), choices);
        overlay(&[frame, holes].map(Geometry::of_polygons).each_ref(), Operation::Difference)
    }

    /// A square that is a step clear of every piece.
    pub(super) fn frame(&self) -> Vec<Point> {
        let (low, high) = (-self.step, self.side + self.step);
        ring(&[[low, low], [high, low], [high, high], [low, high]])
    }

    pub(super) fn point(&self, choices: &mut Choices) -> Corner {
        [(); 2].map(|()| choices.within(0..=self.side as u64) as i64)
    }
}

fn overlay(operands: &[&Geometry], operation: Operation) -> Vec<Polygon> {
    Region::new(operands, operation).map(|region| region.polygons()).unwrap_or_default()
}

/// Most are cut along a diagonal, if edges may run so.
fn cells(side: i64, edges: Edges, choices: &mut Choices) -> Vec<Vec<Corner>> {
    let mut pieces = Vec::new();
    for (x, y) in (0..side).flat_map(|x| (0..side).map(move |y| (x, y))) {
        let mut cell = vec![[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
        cell.rotate_left(choices.index(2));
        match edges == Edges::Diagonal && !choices.one_in(3) {
            true => pieces.extend([cell[..3].to_vec(), vec![cell[2], cell[3], cell[0]]]),
            false => pieces.push(cell),
        }
    }
    pieces
}

/// The square, split at one random point after another.
fn triangles(side: i64, points: usize, choices: &mut Choices) -> Vec<Vec<Corner>> {
    let corners = [[0, 0], [side, 0], [side, side], [0, side]];
    let mut triangles = Vec::with_capacity(2 + 2 * points);
    triangles.extend([[corners[0], corners[1], corners[2]], [corners[2], corners[3], corners[0]]]);
    let mut around = Vec::new();
    for _ in 0..points {
        let point = [(); 2].map(|()| choices.within(0..=side as u64) as i64);
        let fan = |[a, b, c]: [Corner; 3]| [[a, b, point], [b, c, point], [c, a, point]];
        around.extend(triangles.extract_if(.., |it| fan(*it).into_iter().all(|it| area(it) >= 0)));
        triangles.extend(around.drain(..).flat_map(fan).filter(|&part| area(part) > 0));
    }
    for _ in 0..triangles.len().min(MOST_FLIPS) {
        flip(&mut triangles, choices);
    }
    // Without some of those at its corners, a region is seldom the square's shape.
    let is_trimmed = triangles.len() > 6 && !choices.one_in(4);
    let is_kept = |it: &&[Corner; 3]| {
        !is_trimmed || it.iter().filter(|corner| corners.contains(corner)).count() < 2
    };
    let kept = Vec::from_iter(triangles.iter().filter(is_kept).map(|it| it.to_vec()));
    if kept.is_empty() { vec![triangles[0].to_vec()] } else { kept }
}

/// Gives two neighbours their other diagonal. Splitting alone would keep the first one for good.
fn flip(triangles: &mut [[Corner; 3]], choices: &mut Choices) {
    let (one, start) = (choices.index(triangles.len()), choices.index(3));
    let [a, b, c] = [0, 1, 2].map(|it| triangles[one][(start + it) % 3]);
    let beyond = |(other, corners): (usize, &[Corner; 3])| {
        let at = (0..3).find(|&it| corners[it] == b && corners[(it + 1) % 3] == a)?;
        Some((other, corners[(at + 2) % 3]))
    };
    if let Some((other, d)) = triangles.iter().enumerate().find_map(beyond)
        && area([c, a, d]) > 0
        && area([d, b, c]) > 0
    {
        (triangles[one], triangles[other]) = ([c, a, d], [d, b, c]);
    }
}
