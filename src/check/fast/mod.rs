//! The tuned checker: O(r log r) time for r runs, and linear when the word's box is in proportion.
//!
//! The vertical runs are numbered on a small grid and sorted by x, by counting. A line then moves
//! east over them. It keeps its column as rows of bits and takes 64 cells at a time, or, if the
//! runs are too long for that, as a tree of the rows at which the column changes.

mod bit_rows;
mod borders;
mod buffer;
mod choice;
mod edges;
mod grid;
mod tree;

use std::cell::RefCell;

use super::verdict::{Defect, Verdict};
use crate::contour::Contour;
use borders::Fault;
pub(crate) use choice::Choice;
use choice::is_over;

/// Bit rows are used while the runs span at most this many rows on average.
const LONGEST_MEAN: u64 = 256;

thread_local! {
    static BUFFERS: RefCell<Buffers> = RefCell::default();
}

/// The verdict on any word. The witness is the lowest faulty cell of the westernmost column.
///
/// Each thread keeps its buffers for the next call.
pub fn check(contour: &Contour) -> Verdict {
    check_noting(contour, &mut |_| {})
}

/// As [`check`], and tells of each choice between a quicker and a slower way.
pub(crate) fn check_noting(contour: &Contour, note: &mut impl FnMut(Choice)) -> Verdict {
    BUFFERS.with_borrow_mut(|buffers| buffers.check(contour, note))
}

#[derive(Default)]
struct Buffers {
    grid: grid::Grid,
    edges: edges::Edges,
    borders: borders::Borders,
    bit_rows: bit_rows::BitRows,
    tree: tree::Tree,
}

impl Buffers {
    fn check(&mut self, contour: &Contour, note: &mut impl FnMut(Choice)) -> Verdict {
        if !contour.is_closed() {
            return Verdict::Invalid(Defect::Open { end: contour.end() });
        }
        if contour.runs().len() > grid::MOST_RUNS {
            return super::sweep::check(contour);
        }
        let layout = self.grid.number(contour, note);
        let (edges, sums) = self.edges.sort(self.grid.ends(), layout.width, note);
        let outcome = if is_over("length", sums.length, LONGEST_MEAN * edges.len() as u64, note) {
            self.tree.sweep(edges, layout.height, &mut self.borders, note)
        } else {
            self.bit_rows.sweep(edges, layout.height, &mut self.borders, note)
        };
        match outcome {
            Ok(()) => Verdict::Valid { area: layout.area.unwrap_or(sums.area.into()) },
            Err(Fault { x, y, winding }) => {
                Verdict::Invalid(Defect::of_cell(self.grid.point(contour, x, y), winding))
            }
        }
    }
}
