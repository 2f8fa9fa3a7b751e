//! A small square of the integer lattice, cut into pieces, and regions made of some of them.

use crate::case::Edges;
use crate::exact::{Geometry, Operation, Point, Polygon, Region};
use crate::generate::choices::Choices;

type Corner = [i64; 2];

pub(super) struct Lattice {
    pub(super) side: i64,
    pieces: Vec<Vec<Corner>>,
}

impl Lattice {
    /// Its regions have about so many vertices.
    pub(super) fn new(edges: Edges, vertices: usize, choices: &mut Choices) -> Lattice {
        let least = 1 + vertices.isqrt() as i64;
        if edges == Edges::Any {
            let side = least + choices.within(1..=6) as i64;
            return Lattice { side, pieces: triangles(side, 1 + vertices * 3 / 4, choices) };
        }
        let mut pieces = Vec::new();
        for (x, y) in (0..least).flat_map(|x| (0..least).map(move |y| (x, y))) {
            let mut cell = vec![[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
            cell.rotate_left(choices.index(2));
            match edges == Edges::Diagonal && !choices.one_in(3) {
                true => pieces.extend([cell[..3].to_vec(), vec![cell[2], cell[3], cell[0]]]),
                false => pieces.push(cell),
            }
        }
        Lattice { side: least, pieces }
    }

    /// Half to four-fifths of its pieces, and at least one.
    pub(super) fn some_pieces(&self, choices: &mut Choices) -> Vec<Polygon> {
        let (share, first) = (choices.within(50..=80), choices.index(self.pieces.len()));
        let kept = self
            .pieces
            .iter()
            .enumerate()
            .filter(|&(index, _)| choices.percent(share) || index == first);
        kept.map(|(_, piece)| vec![piece.iter().map(|&[x, y]| Point::new(x, y)).collect()])
            .collect()
    }

    pub(super) fn region(&self, choices: &mut Choices) -> Vec<Polygon> {
        let pieces = Geometry::of_polygons(self.some_pieces(choices));
        Region::new(&[&pieces], Operation::Union)
            .map(|region| region.polygons())
            .unwrap_or_default()
    }

    pub(super) fn point(&self, choices: &mut Choices) -> Point {
        Point::new(
            choices.within(0..=self.side as u64) as i64,
            choices.within(0..=self.side as u64) as i64,
        )
    }
}

/// The square, split at one random point after another. Each triangle runs anticlockwise.
fn triangles(side: i64, points: usize, choices: &mut Choices) -> Vec<Vec<Corner>> {
    let area =
        |[a, b, c]: [Corner; 3]| (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    let corners = [[0, 0], [side, 0], [side, side], [0, side]];
    let mut triangles =
        vec![[corners[0], corners[1], corners[2]], [corners[2], corners[3], corners[0]]];
    for _ in 0..points {
        let point = [(); 2].map(|()| choices.within(0..=side as u64) as i64);
        let fan = |&[a, b, c]: &[Corner; 3]| [[a, b, point], [b, c, point], [c, a, point]];
        let around = Vec::from_iter(
            triangles.extract_if(.., |it| fan(it).into_iter().all(|part| area(part) >= 0)),
        );
        triangles.extend(around.iter().flat_map(fan).filter(|&part| area(part) > 0));
    }
    // Without some of those at its corners, a region is seldom the square's shape.
    let is_trimmed = triangles.len() > 6 && !choices.one_in(4);
    let is_kept = |it: &&[Corner; 3]| {
        !is_trimmed || it.iter().filter(|corner| corners.contains(corner)).count() < 2
    };
    let kept = Vec::from_iter(triangles.iter().filter(is_kept).map(|it| it.to_vec()));
    if kept.is_empty() { vec![triangles[0].to_vec()] } else { kept }
}
