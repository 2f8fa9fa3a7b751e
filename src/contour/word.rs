//! The word type, and the one place that enforces the coordinate limit.

use std::ops::Range;

use super::point::{Bounds, Point};
use super::run::{Direction, Run};
use crate::limits;

/// A word over `u d l r`, kept as runs. It starts at the origin, and need not be closed or valid.
///
/// Every vertex fits an `i64`, so any area fits a `u128`. Runs stay as they were given:
/// `r2r3` keeps its collinear vertex. The one exception is a lone `r0`, which spells the
/// empty word.
///
/// ```
/// use contourfuzz::Contour;
///
/// let bar: Contour = "rrr d l^3 u".parse()?;
/// assert_eq!(bar.to_string(), "r3dl3u");
/// assert!(bar.is_closed());
/// # Ok::<(), contourfuzz::ParseError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Contour {
    runs: Vec<Run>,
    extent: Extent,
}

/// A run would leave the range of 64-bit coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("run {} leaves the range of 64-bit coordinates", .index + 1)]
#[non_exhaustive]
pub struct Overflow {
    /// The index of that run.
    pub index: usize,
}

/// What one walk along the runs finds out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Extent {
    end: Point,
    bounds: Bounds,
    steps: u128,
}

impl Extent {
    #[inline]
    fn advance(&mut self, run: Run, index: usize) -> Result<(), Overflow> {
        self.end = run.checked_end(self.end).ok_or(Overflow { index })?;
        self.bounds.include(self.end);
        self.steps += u128::from(run.length);
        Ok(())
    }

    /// Advances with no test for overflow.
    #[inline]
    fn walk(&mut self, runs: &[Run]) {
        for &run in runs {
            self.end = run.end(self.end);
            self.bounds.include(self.end);
            self.steps += u128::from(run.length);
        }
    }

    fn may_have_wrapped(&self) -> bool {
        self.steps > i64::MAX as u128
    }
}

impl Contour {
    /// The word with these runs, unless a vertex would not fit 64 bits.
    pub fn new(runs: impl IntoIterator<Item = Run>) -> Result<Contour, Overflow> {
        Contour::of_runs(runs.into_iter().collect())
    }

    fn of_runs(runs: Vec<Run>) -> Result<Contour, Overflow> {
        let mut extent = Extent::default();
        extent.walk(&runs);
        if extent.may_have_wrapped() {
            extent = Extent::default();
            runs.iter().enumerate().try_for_each(|(index, &run)| extent.advance(run, index))?;
        }
        Ok(Builder { runs, extent }.finish())
    }

    /// With no empty run, and no two in a row the same way.
    pub(crate) fn merged(mut self) -> Contour {
        self.runs.retain(|run| run.length != 0);
        // Every vertex fits, so no straight stretch is too long for a run.
        self.runs.dedup_by(|next, kept| {
            kept.length += if next.direction == kept.direction { next.length } else { 0 };
            next.direction == kept.direction
        });
        self
    }

    /// The word of these runs, whose vertices are this one's under a map that keeps boxes boxes.
    /// So they need not be walked, unless the map could overflow.
    pub(super) fn image(
        &self,
        runs: Vec<Run>,
        end: Point,
        map: impl Fn(Point) -> Point,
    ) -> Result<Contour, Overflow> {
        if self.extent.may_have_wrapped() {
            return Contour::of_runs(runs);
        }
        let mut bounds = Bounds::default();
        [self.bounds().min, self.bounds().max]
            .into_iter()
            .for_each(|corner| bounds.include(map(corner)));
        Ok(Contour::measured(runs, map(end), bounds, self.steps()))
    }

    /// The word of these runs: this one's, perhaps cut in pieces, with walks put in between them.
    /// Each insertion is its start and its place among the runs. If all are closed, only they are walked.
    pub(crate) fn with_insertions(
        &self,
        runs: Vec<Run>,
        insertions: &[(Point, Range<usize>)],
    ) -> Result<Contour, Overflow> {
        let mut extent = self.extent;
        for (start, range) in insertions {
            extent.end = *start;
            extent.walk(&runs[range.clone()]);
            if extent.end != *start || extent.may_have_wrapped() {
                return Contour::of_runs(runs);
            }
        }
        let word = Builder { runs, extent: Extent { end: self.end(), ..extent } }.finish();
        debug_assert!(Contour::of_runs(word.runs.clone()).as_ref() == Ok(&word));
        Ok(word)
    }

    /// The runs, in order.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The number of unit steps.
    pub fn steps(&self) -> u128 {
        self.extent.steps
    }

    /// Where the word ends.
    pub fn end(&self) -> Point {
        self.extent.end
    }

    /// Whether the word ends where it starts.
    pub fn is_closed(&self) -> bool {
        self.end() == Point::ORIGIN
    }

    /// The box round all vertices.
    pub fn bounds(&self) -> Bounds {
        self.extent.bounds
    }

    /// The origin, then the end of each run.
    pub fn vertices(&self) -> impl Iterator<Item = Point> + '_ {
        std::iter::once(Point::ORIGIN).chain(self.segments().map(|(_, _, end)| end))
    }

    /// Each run with its start and its end.
    pub(crate) fn segments(&self) -> impl Iterator<Item = (Run, Point, Point)> + '_ {
        let mut at = Point::ORIGIN;
        self.runs.iter().map(move |&run| {
            let start = at;
            at = run.end(start);
            (run, start, at)
        })
    }

    /// For a reader that has made the same walk as `new` would.
    pub(super) fn measured(runs: Vec<Run>, end: Point, bounds: Bounds, steps: u128) -> Contour {
        Builder { runs, extent: Extent { end, bounds, steps } }.finish()
    }

    pub(crate) fn into_runs(self) -> Vec<Run> {
        self.runs
    }
}

/// Builds a word run by run, so that a reader can say where it passes a limit.
#[derive(Default)]
pub(crate) struct Builder {
    runs: Vec<Run>,
    extent: Extent,
}

impl Builder {
    /// An error is the message for the user.
    pub(crate) fn push(&mut self, run: Run) -> Result<(), String> {
        if self.runs.len() == limits::RUNS {
            return Err(limits::too_many_runs());
        }
        self.extent.advance(run, self.runs.len()).map_err(|overflow| overflow.to_string())?;
        self.runs.push(run);
        Ok(())
    }

    /// Takes one step, as part of the last run if that goes the same way.
    pub(crate) fn step(&mut self, direction: Direction) -> Result<(), String> {
        let step = Run::new(direction, 1);
        let index = self.runs.len().saturating_sub(1);
        match self.runs.last_mut() {
            Some(last) if last.direction == direction => {
                self.extent.advance(step, index).map_err(|overflow| overflow.to_string())?;
                last.length += 1;
                Ok(())
            }
            _ => self.push(step),
        }
    }

    pub(crate) fn finish(mut self) -> Contour {
        if self.runs == [Run::new(Direction::Right, 0)] {
            self.runs.clear();
        }
        Contour { runs: self.runs, extent: self.extent }
    }
}
