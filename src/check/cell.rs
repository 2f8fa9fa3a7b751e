//! The reference checker: Definition 1 of the paper, cell by cell.
//!
//! Each cell looks west, north, east and south for the first unit edge that the word walks
//! more often one way than the other. Memory is proportional to the bounding box, and time
//! nearly so.

use super::verdict::{Defect, OverBudget, Verdict};
use crate::contour::{Contour, Point};

/// The most that a word may cost: the cells of its box, with a margin of one, plus its runs.
/// A cell takes 12 bytes.
pub const BUDGET: u128 = 1 << 25;

pub(crate) fn cost(contour: &Contour) -> u128 {
    let bounds = contour.bounds();
    (u128::from(bounds.width()) + 2)
        .saturating_mul(u128::from(bounds.height()) + 2)
        .saturating_add(contour.runs().len() as u128)
}

/// The verdict on a word, unless it is over [`BUDGET`].
pub fn check(contour: &Contour) -> Result<Verdict, OverBudget> {
    Ok(Cells::new(contour)?.verdict())
}

/// What one cell sees in the four directions. It is one byte, so that many are handled at once:
/// the low half counts the directions from which the cell is internal, and the high half those of
/// them in which the edge is walked more than once.
#[derive(Clone, Copy, Debug, Default)]
struct Classification(u8);

impl Classification {
    /// `k` belongs to the first border in one direction, signed so that positive means
    /// internal. It is 0 when there is none.
    fn add(&mut self, k: i8) {
        self.0 += u8::from(k > 0) + 16 * u8::from(k > 1);
    }

    fn is_int(self) -> bool {
        self.0 % 16 == 4
    }

    fn is_int_behind_single_edges(self) -> bool {
        self.0 == 4
    }

    fn is_out(self) -> bool {
        self.0 == 0
    }
}

/// The classified cells of a word's bounding box and of the ring round it.
///
/// The ring matters: the one cell of `ldru` is external from every direction, and only its
/// neighbours give the word away.
///
/// ```
/// use contourfuzz::{Point, check::cell::Cells};
///
/// let cells = Cells::new(&"r2dl2u".parse()?)?;
/// assert_eq!(cells.int().collect::<Vec<_>>(), [Point::new(0, -1), Point::new(1, -1)]);
/// assert!(cells.is_out(Point::new(2, -1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cells {
    /// The lower-left corner of the box. Its cell is in column 1 and row 1.
    corner: Point,
    columns: usize,
    rows: usize,
    end: Point,
    /// For each cell, row by row: passes up less passes down along its west edge.
    west_edges: Vec<i32>,
    sights: Vec<Classification>,
}

impl Cells {
    /// Classifies every cell, unless the word is over [`BUDGET`].
    pub fn new(contour: &Contour) -> Result<Cells, OverBudget> {
        let cost = cost(contour);
        if cost > BUDGET {
            return Err(OverBudget { checker: "cell", unit: "cells", cost, budget: BUDGET });
        }
        let bounds = contour.bounds();
        let corner = bounds.min;
        let (columns, rows) = (bounds.width() as usize + 2, bounds.height() as usize + 2);
        let index =
            |p: Point| (p.y - corner.y + 1) as usize * columns + (p.x - corner.x + 1) as usize;

        // A run is noted at its two ends, and running sums then spread it along its edges.
        // So retracing costs nothing. The south edges count passes right less passes left.
        let mut edges = vec![0; 2 * columns * rows];
        let (west_edges, south_edges) = edges.split_at_mut(columns * rows);
        let mut end = Point::ORIGIN;
        for (run, from, to) in contour.segments() {
            let edges =
                if run.direction.is_vertical() { &mut *west_edges } else { &mut *south_edges };
            edges[index(from)] += 1;
            edges[index(to)] -= 1;
            end = to;
        }
        for row in 1..rows {
            let (below, rest) = west_edges[(row - 1) * columns..].split_at_mut(columns);
            rest.iter_mut().zip(below).for_each(|(edge, below)| *edge += *below);
        }
        let mut sum = 0;
        for edge in &mut *south_edges {
            sum += *edge;
            *edge = sum;
        }

        let sights = classify(west_edges, south_edges, columns);
        let mut west_edges = edges;
        west_edges.truncate(columns * rows);
        Ok(Cells { corner, columns, rows, end, west_edges, sights })
    }

    /// Int: the cells that are internal from all four directions, row by row from the bottom.
    pub fn int(&self) -> impl Iterator<Item = Point> + '_ {
        (0..self.sights.len())
            .filter(|&cell| self.sights[cell].is_int())
            .map(|cell| self.point(cell))
    }

    /// Whether any cell of the plane is in Int.
    pub fn is_int(&self, cell: Point) -> bool {
        self.sight(cell).is_int()
    }

    /// Whether any cell of the plane is in Out: external from all four directions.
    pub fn is_out(&self, cell: Point) -> bool {
        self.sight(cell).is_out()
    }

    /// Valid when the word is closed, and each cell is in Out, or in Int behind single edges.
    pub fn verdict(&self) -> Verdict {
        if self.end != Point::ORIGIN {
            return Verdict::Invalid(Defect::Open { end: self.end });
        }
        let count = |test: fn(Classification) -> bool| {
            self.sights.iter().map(|&sight| u32::from(test(sight))).sum::<u32>()
        };
        let area = count(Classification::is_int_behind_single_edges);
        match (area + count(Classification::is_out)) as usize == self.sights.len() {
            true => Verdict::Valid { area: area.into() },
            false => Verdict::Invalid(self.witness()),
        }
    }

    /// The first cell, row by row, whose winding is neither 0 nor 1.
    fn witness(&self) -> Defect {
        // The edges of each row of a closed word add up to 0, so one sum serves all rows.
        let mut winding = 0;
        for (cell, &k) in self.west_edges.iter().enumerate() {
            winding += i64::from(k);
            if winding != 0 && winding != 1 {
                return Defect::of_cell(self.point(cell), winding);
            }
        }
        unreachable!("a closed word that breaks Definition 1 has a winding other than 0 and 1")
    }

    /// A cell beyond the ring sees what the nearest cell of the ring sees.
    fn sight(&self, cell: Point) -> Classification {
        let place = |at: i64, corner: i64, count: usize| {
            at.saturating_sub(corner - 1).clamp(0, count as i64 - 1) as usize
        };
        let column = place(cell.x, self.corner.x, self.columns);
        self.sights[place(cell.y, self.corner.y, self.rows) * self.columns + column]
    }

    fn point(&self, cell: usize) -> Point {
        let (column, row) = ((cell % self.columns) as i64, (cell / self.columns) as i64);
        Point::new(self.corner.x + column - 1, self.corner.y + row - 1)
    }
}

/// A cell is internal when the border to its west goes up, the one to its east down, the one to
/// its south left, and the one to its north right.
fn classify(west_edges: &[i32], south_edges: &[i32], columns: usize) -> Vec<Classification> {
    let count = west_edges.len();
    let mut sights = vec![Classification::default(); count];
    let mut buffers = vec![0; 3 * count];
    let (edges, rest) = buffers.split_at_mut(count);
    let (mut seen, mut spare) = rest.split_at_mut(count);
    for (wide, step, reach, sign) in
        [(west_edges, 1, columns, 1), (south_edges, columns, count, -1)]
    {
        // A cell tells only none, one and more passes apart.
        edges.iter_mut().zip(wide).for_each(|(edge, &k)| *edge = k.clamp(-128, 127) as i8);
        for is_forwards in [false, true] {
            // The edge in front of a cell is the one behind the next.
            let (own, sign) = if is_forwards { (&edges[step..], -sign) } else { (&*edges, sign) };
            let signed = |k: i8| if sign > 0 { k } else { k.saturating_neg() };
            seen.iter_mut().zip(own).for_each(|(seen, &k)| *seen = signed(k));
            seen[own.len()..].fill(0);
            if step == 1 {
                // The end of a row is as good as a border that makes its cells external.
                let end = if is_forwards { columns - 1 } else { 0 };
                seen[end..].iter_mut().step_by(columns).for_each(|seen| *seen = -1);
            }
            let mut distance = step;
            while distance < reach {
                look_twice_as_far(seen, spare, distance, is_forwards);
                (seen, spare, distance) = (spare, seen, 2 * distance);
            }
            sights.iter_mut().zip(&*seen).for_each(|(sight, &k)| sight.add(k));
        }
    }
    sights
}

/// A cell that has seen no border within `distance` takes on what the cell at that distance has
/// seen. Bridges and tunnels are no borders: the view goes through them. All cells do this at once,
/// which is several times as fast as a walk along each row.
fn look_twice_as_far(seen: &[i8], farther: &mut [i8], distance: usize, is_forwards: bool) {
    let (rest, nearer) =
        (seen.len() - distance, |own: i8, other: i8| own | other & -i8::from(own == 0));
    let (cells, others, last) = match is_forwards {
        true => (0..rest, &seen[distance..], rest..seen.len()),
        false => (distance..seen.len(), seen, 0..distance),
    };
    farther[last.clone()].copy_from_slice(&seen[last]);
    for ((cell, &own), &other) in farther[cells.clone()].iter_mut().zip(&seen[cells]).zip(others) {
        *cell = nearer(own, other);
    }
}
