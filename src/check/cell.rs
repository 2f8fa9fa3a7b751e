//! The reference checker: Definition 1 of the paper, cell by cell.
//!
//! Each cell looks west, north, east and south for the first unit edge that the word walks
//! more often one way than the other. Memory is proportional to the bounding box, and time
//! nearly so.

use super::verdict::{Defect, OverBudget, Verdict};
use crate::contour::{Contour, Point};

/// The most that a word may cost: the cells of its box, with a margin of one, plus its runs.
/// A cell takes 13 bytes.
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

/// Cells are handled in blocks of this many, and the grid is padded to whole blocks. Most grids are
/// small, and their time would otherwise go on the odd ends of loops.
const BLOCK: usize = 16;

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
    /// The cell whose lower-left corner the word ends at.
    end: usize,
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

        // A run is noted at its two ends, and running sums then spread it along its edges.
        // So retracing costs nothing. The south edges count passes right less passes left.
        let padded = (columns * rows).next_multiple_of(BLOCK);
        let mut edges = vec![0; 2 * padded];
        let mut at = (1 - corner.y) as usize * columns + (1 - corner.x) as usize;
        let across = columns as isize;
        for run in contour.runs() {
            let layer = usize::from(!run.direction.is_vertical()) * padded;
            let step = [1, -across, -1, across][run.direction as usize];
            edges[layer + at] += 1;
            at = at.wrapping_add_signed(step * run.length as isize);
            edges[layer + at] -= 1;
        }
        let (west_edges, south_edges) = edges.split_at_mut(padded);
        let mut sum = 0;
        for edge in &mut *south_edges {
            sum += *edge;
            *edge = sum;
        }
        for row in 1..rows {
            let (below, rest) = west_edges[(row - 1) * columns..].split_at_mut(columns);
            rest.iter_mut().zip(below).for_each(|(edge, below)| *edge += *below);
        }

        let sights = classify(west_edges, south_edges, columns, rows);
        let mut west_edges = edges;
        west_edges.truncate(padded);
        Ok(Cells { corner, columns, rows, end: at, west_edges, sights })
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
        let end = self.point(self.end);
        if end != Point::ORIGIN {
            return Verdict::Invalid(Defect::Open { end });
        }
        let count = |test: fn(Classification) -> bool| {
            let in_block =
                |block: &[_; BLOCK]| block.iter().map(|&it| u8::from(test(it))).sum::<u8>();
            self.sights.as_chunks().0.iter().map(|block| u32::from(in_block(block))).sum::<u32>()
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
fn classify(
    west_edges: &[i32],
    south_edges: &[i32],
    columns: usize,
    rows: usize,
) -> Vec<Classification> {
    let padded = west_edges.len();
    let mut sights = vec![Classification::default(); padded];
    // `seen` has the cells in its middle third, with nothing to see on either side.
    let mut buffers = vec![0; 4 * padded + columns];
    let (seen, edges) = buffers.split_at_mut(3 * padded);
    for (wide, step, reach, sign) in
        [(west_edges, 1, columns, 1), (south_edges, columns, columns * rows, -1)]
    {
        // A cell tells only none, one and more passes apart.
        each_cell(edges, wide, |edge, k| *edge = k.clamp(-128, 127) as i8);
        for is_forwards in [false, true] {
            let cells = &mut seen[padded..2 * padded];
            // The edge in front of a cell is the one behind the next.
            let (own, sign) = if is_forwards { (&edges[step..], -sign) } else { (&*edges, sign) };
            match sign {
                1 => each_cell(cells, own, |seen, k| *seen = k),
                _ => each_cell(cells, own, |seen, k| *seen = k.saturating_neg()),
            }
            if step == 1 {
                // The end of a row is as good as a border that makes its cells external.
                let end = if is_forwards { columns - 1 } else { 0 };
                cells[end..].iter_mut().step_by(columns).for_each(|seen| *seen = -1);
            }
            look_to_the_first_border(seen, step, reach, is_forwards);
            each_cell(&mut sights, &seen[padded..], Classification::add);
        }
    }
    sights
}

/// Updates each cell from its value in `from`, as far as both have whole blocks.
#[inline]
fn each_cell<A, B: Copy>(cells: &mut [A], from: &[B], update: impl Fn(&mut A, B)) {
    for (cells, &from) in
        cells.as_chunks_mut::<BLOCK>().0.iter_mut().zip(from.as_chunks::<BLOCK>().0)
    {
        cells.iter_mut().zip(from).for_each(|(cell, value)| update(cell, value));
    }
}

/// Each cell has seen its own edge, and now sees the first border within `reach`. Bridges and tunnels
/// are no borders: the view goes through them. This is several times as fast as a walk along each row.
fn look_to_the_first_border(seen: &mut [i8], step: usize, reach: usize, is_forwards: bool) {
    let mut distance = step;
    // Each pass doubles the view. In its order, no block waits for the one before it to be written.
    while distance < reach.min(4 * BLOCK) {
        look_farther(seen, distance, is_forwards, !is_forwards);
        distance *= 2;
    }
    // In the other order, a block looks at one that is done already. So one pass does the rest.
    if distance < reach {
        look_farther(seen, distance, is_forwards, is_forwards);
    }
}

/// A cell that has seen no border within `distance` takes on what the cell at that distance has seen.
// Inlining makes its flags constants, which counts on short words.
#[inline(always)]
fn look_farther(seen: &mut [i8], distance: usize, is_forwards: bool, is_descending: bool) {
    let padded = seen.len() / 3;
    let offset = if is_forwards { distance } else { distance.wrapping_neg() };
    let (mut start, step) =
        if is_descending { (2 * padded - BLOCK, BLOCK.wrapping_neg()) } else { (padded, BLOCK) };
    for _ in 0..padded / BLOCK {
        let others: [i8; BLOCK] =
            *seen[start.wrapping_add(offset)..].first_chunk().expect("the margins are wide enough");
        each_cell(&mut seen[start..][..BLOCK], &others, |own, other| {
            *own |= other & -i8::from(*own == 0)
        });
        start = start.wrapping_add(step);
    }
}
