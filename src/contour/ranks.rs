//! Moving grid lines without changing their order, which keeps every winding that survives.

use super::point::{Axis, Point};
use super::run::Run;
use super::word::{Contour, Overflow};

/// The distinct coordinates that a word's vertices have on each axis, in ascending order.
#[derive(Clone, Debug)]
pub(crate) struct Ranks {
    lines: [Vec<i64>; 2],
}

impl Ranks {
    pub(crate) fn of(contour: &Contour) -> Ranks {
        let mut lines = Axis::BOTH.map(|_| Vec::with_capacity(contour.runs().len() / 2 + 2));
        lines[0].push(0);
        lines[1].push(0);
        for (run, _, end) in contour.segments() {
            let axis = run.direction.axis();
            lines[axis as usize].push(end.on(axis));
        }
        for line in &mut lines {
            line.sort_unstable();
            line.dedup();
        }
        Ranks { lines }
    }

    pub(crate) fn lines(&self, axis: Axis) -> &[i64] {
        &self.lines[axis as usize]
    }

    /// The index of the last line at or before `coordinate`.
    pub(crate) fn rank(&self, axis: Axis, coordinate: i64) -> usize {
        self.lines(axis).partition_point(|&line| line <= coordinate).saturating_sub(1)
    }

    /// The word with the line of each rank moved to `place(axis, rank)`, which must not descend.
    /// It has the same number of runs, and again starts at the origin.
    pub(crate) fn remap(
        &self,
        contour: &Contour,
        place: impl Fn(Axis, usize) -> i64,
    ) -> Result<Contour, Overflow> {
        let mut at = Axis::BOTH.map(|axis| place(axis, self.rank(axis, 0)));
        Contour::new(contour.segments().map(|(run, _, end)| {
            let axis = run.direction.axis();
            let to = place(axis, self.rank(axis, end.on(axis)));
            let from = std::mem::replace(&mut at[axis as usize], to);
            Run::new(run.direction, from.abs_diff(to))
        }))
    }

    /// The word with each coordinate replaced by its rank. It has the same verdict.
    pub(crate) fn compress(&self, contour: &Contour) -> Contour {
        self.remap(contour, |_, rank| rank as i64).expect("ranks are no larger than the run count")
    }

    /// The cell of the compressed word that holds `cell` of the original.
    pub(crate) fn compress_cell(&self, cell: Point) -> Point {
        let [x, y] = Axis::BOTH
            .map(|axis| self.rank(axis, cell.on(axis)) as i64 - self.rank(axis, 0) as i64);
        Point::new(x, y)
    }

    /// The point of the original word that `point` of the compressed word stands for.
    pub(crate) fn expand(&self, point: Point) -> Option<Point> {
        let [x, y] = Axis::BOTH.map(|axis| {
            let rank = self.rank(axis, 0).checked_add_signed(point.on(axis).try_into().ok()?)?;
            self.lines(axis).get(rank).copied()
        });
        Some(Point::new(x?, y?))
    }
}
