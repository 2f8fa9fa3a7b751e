//! Lines by their two ends, so that a line is compared only with those that may be the same.

use std::collections::HashMap;

use crate::exact::{Bounds, Point};

/// The side of a cell, in margins. Most ends are then within the margin of no other cell.
const CELL: f64 = 8.0;
/// In cells: the margin, and room for rounding.
const REACH: f64 = 1.125 / CELL;

pub(super) struct LineIndex {
    side: f64,
    /// The numbers of the lines, by the cells of the four coordinates of their ends.
    cells: HashMap<[i64; 4], Vec<usize>>,
}

impl LineIndex {
    pub(super) fn new(lines: &[Vec<Point>], margin: f64) -> LineIndex {
        let finest = Bounds::of(lines.iter().flatten()).magnitude() * 2_f64.powi(-40);
        let side = (CELL * margin).max(finest).max(f64::MIN_POSITIVE);
        let mut cells: HashMap<_, Vec<_>> = HashMap::new();
        for (number, line) in lines.iter().enumerate() {
            cells.entry(cell_of(line, side, 0.0)).or_default().push(number);
        }
        LineIndex { side, cells }
    }

    /// At least the lines whose ends are within the margin of this line's. Each `turn` starts at
    /// another line of a cell, so that many equal lines do not all try the same partners first.
    pub(super) fn like(
        &self,
        line: &[Point],
        turn: usize,
    ) -> impl Iterator<Item = usize> + use<'_> {
        let [low, high] = [-REACH, REACH].map(|shift| cell_of(line, self.side, shift));
        let is_high = |corner: usize, axis: usize| corner >> axis & 1 == 1;
        let corners = (0..16)
            .filter(move |&it| (0..4).all(|axis| !is_high(it, axis) || low[axis] < high[axis]));
        let cells = corners.filter_map(move |it| {
            let cell = |axis: usize| if is_high(it, axis) { high[axis] } else { low[axis] };
            self.cells.get(&std::array::from_fn(cell))
        });
        cells.flat_map(move |lines| {
            let (later, sooner) = lines.split_at(turn % lines.len());
            sooner.iter().chain(later).copied()
        })
    }
}

fn cell_of(line: &[Point], side: f64, shift: f64) -> [i64; 4] {
    let ([x0, y0], [x1, y1]) = (line[0].to_f64(), line[line.len() - 1].to_f64());
    [x0, y0, x1, y1].map(|it| (it / side + shift).floor() as i64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::is_near;

    #[test]
    fn it_gives_each_line_with_near_ends_once_and_few_others() {
        let line = |it: i64| vec![Point::new(it % 7 - 3, 0), Point::new(it % 101 - 50, it % 53)];
        let lines = Vec::from_iter((0..1_500).map(line));
        for margin in [0.0, 1.0, 2.0] {
            let index = LineIndex::new(&lines, margin);
            for (turn, line) in lines.iter().enumerate().step_by(7) {
                let like = Vec::from_iter(index.like(line, turn));
                assert!(like.len() < lines.len() / 4);
                for (number, other) in lines.iter().enumerate() {
                    if line.iter().zip(other).all(|(a, b)| is_near(a, b, margin)) {
                        assert_eq!(like.iter().filter(|&&it| it == number).count(), 1);
                    }
                }
            }
        }
    }
}
