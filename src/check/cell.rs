//! The reference checker: Definition 1 of the paper, cell by cell.
//!
//! Each cell looks west, north, east and south for the first unit edge that the word walks
//! more often one way than the other. Time and memory are proportional to the bounding box.

use super::verdict::{Defect, OverBudget, Verdict};
use crate::contour::{Contour, Point};

/// The most that a word may cost: the cells of its box, with a margin of one, plus its runs.
/// A cell takes 10 bytes.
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

/// What one cell sees in the four directions.
#[derive(Clone, Copy, Debug, Default)]
struct Classification {
    /// From how many directions the cell is internal. From the others it is external.
    internal_from: u8,
    /// Whether it is internal behind an edge that is walked more than once.
    repeated: bool,
}

impl Classification {
    /// `k` belongs to the first border in one direction, signed so that positive means
    /// internal. It is 0 when there is none.
    fn add(&mut self, k: i32) {
        self.internal_from += u8::from(k > 0);
        self.repeated |= k > 1;
    }

    fn is_int(self) -> bool {
        self.internal_from == 4
    }

    fn is_out(self) -> bool {
        self.internal_from == 0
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
        let mut west_edges = vec![0; columns * rows];
        let mut south_edges = vec![0; columns * rows];
        let mut end = Point::ORIGIN;
        for (run, from, to) in contour.segments() {
            let edges =
                if run.direction.is_vertical() { &mut west_edges } else { &mut south_edges };
            edges[index(from)] += 1;
            edges[index(to)] -= 1;
            end = to;
        }
        for cell in columns..columns * rows {
            west_edges[cell] += west_edges[cell - columns];
            south_edges[cell] += south_edges[cell - 1];
        }

        let mut sights = vec![Classification::default(); columns * rows];
        look_west_and_east(&mut sights, &west_edges, columns);
        look_south_and_north(&mut sights, &south_edges, columns);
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
            Verdict::Invalid(Defect::Open { end: self.end })
        } else if self.sights.iter().all(|s| s.is_out() || (s.is_int() && !s.repeated)) {
            Verdict::Valid { area: self.sights.iter().filter(|s| s.is_int()).count() as u128 }
        } else {
            Verdict::Invalid(self.witness())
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

/// Bridges and tunnels are no borders: the view goes through them.
fn nearest_border(nearer: i32, farther: i32) -> i32 {
    if nearer != 0 { nearer } else { farther }
}

/// A cell is internal when the border to its west goes up, and when the one to its east goes down.
fn look_west_and_east(sights: &mut [Classification], west_edges: &[i32], columns: usize) {
    for (sights, edges) in sights.chunks_mut(columns).zip(west_edges.chunks(columns)) {
        let mut west = 0;
        for (sight, &edge) in sights.iter_mut().zip(edges) {
            west = nearest_border(edge, west);
            sight.add(west);
        }
        let mut east = 0;
        for (sight, &edge) in sights.iter_mut().zip(edges).rev() {
            sight.add(-east);
            east = nearest_border(edge, east);
        }
    }
}

/// A cell is internal when the border to its south goes left, and when the one to its north goes
/// right.
fn look_south_and_north(sights: &mut [Classification], south_edges: &[i32], columns: usize) {
    let mut borders = vec![0; columns];
    for (sights, edges) in sights.chunks_mut(columns).zip(south_edges.chunks(columns)) {
        for ((sight, &edge), south) in sights.iter_mut().zip(edges).zip(&mut borders) {
            *south = nearest_border(edge, *south);
            sight.add(-*south);
        }
    }
    borders.fill(0);
    for (sights, edges) in sights.chunks_mut(columns).zip(south_edges.chunks(columns)).rev() {
        for ((sight, &edge), north) in sights.iter_mut().zip(edges).zip(&mut borders) {
            sight.add(*north);
            *north = nearest_border(edge, *north);
        }
    }
}
