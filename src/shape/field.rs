//! A whole number for each cell of the plane, such as its winding.
//!
//! It is kept as weighted corners: a cell's number is the sum of the weights at and to the
//! south-west of its own corner. That form is unique, so two fields are equal exactly when their
//! lists are, and adding fields is merging lists. A field of 0s and 1s is a *region*.

use std::collections::BTreeMap;
use std::ops::{ControlFlow, Range};

use crate::contour::{Bounds, Contour, Point};

/// Crossing borders can make r² pieces of r corners. Past this many more than a few times r,
/// [`Field::select`] gives up.
const SPARE_PIECES: usize = 1 << 20;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Field {
    /// In ascending order, and with no weight of 0.
    corners: Vec<(Point, i64)>,
}

impl FromIterator<(Point, i64)> for Field {
    fn from_iter<I: IntoIterator<Item = (Point, i64)>>(corners: I) -> Field {
        Field::summed(corners.into_iter().collect())
    }
}

impl Field {
    /// Apart from `from_iter`, so that the sort is compiled once and not for each iterator.
    fn summed(mut corners: Vec<(Point, i64)>) -> Field {
        corners.sort_unstable_by_key(|&(point, _)| point);
        corners.dedup_by(|next, kept| {
            kept.1 += if next.0 == kept.0 { next.1 } else { 0 };
            next.0 == kept.0
        });
        corners.retain(|&(_, weight)| weight != 0);
        Field { corners }
    }

    /// The windings of a closed word.
    pub(crate) fn of(contour: &Contour) -> Field {
        Field::of_edges(contour.segments().map(|(_, from, to)| (from, to)))
    }

    /// The windings of edges that form closed loops. Only the vertical ones are looked at.
    pub(crate) fn of_edges(edges: impl Iterator<Item = (Point, Point)>) -> Field {
        let vertical = edges.filter(|(from, to)| from.x == to.x && from.y != to.y);
        vertical.flat_map(|(from, to)| [(from, 1), (to, -1)]).collect()
    }

    pub(crate) fn rectangle(low: Point, high: Point) -> Field {
        [(low, 1), (Point::new(low.x, high.y), -1), (Point::new(high.x, low.y), -1), (high, 1)]
            .into_iter()
            .collect()
    }

    pub(crate) fn corners(&self) -> &[(Point, i64)] {
        &self.corners
    }

    pub(crate) fn times(&self, factor: i64) -> impl Iterator<Item = (Point, i64)> + '_ {
        self.corners.iter().map(move |&(point, weight)| (point, weight * factor))
    }

    /// This field and `factor` times the other.
    pub(crate) fn plus(&self, factor: i64, other: &Field) -> Field {
        self.times(1).chain(other.times(factor)).collect()
    }

    /// The field with every corner moved by a map that keeps their order, unless one overflows.
    pub(crate) fn mapped(&self, map: impl Fn(Point) -> Option<Point>) -> Option<Field> {
        let corners = self.corners.iter().map(|&(point, weight)| Some((map(point)?, weight)));
        Some(Field { corners: corners.collect::<Option<_>>()? })
    }

    /// The lowest cell of the westernmost column that has a number other than 0, and that number.
    pub(crate) fn first(&self) -> Option<(Point, i64)> {
        self.corners.first().copied()
    }

    pub(crate) fn at(&self, cell: Point) -> i64 {
        let before = self.corners.iter().filter(|(p, _)| p.x <= cell.x && p.y <= cell.y);
        before.map(|(_, weight)| weight).sum()
    }

    pub(crate) fn bounds(&self) -> Option<Bounds> {
        let (first, _) = self.first()?;
        let mut bounds = Bounds { min: first, max: first };
        self.corners.iter().for_each(|&(point, _)| bounds.include(point));
        Some(bounds)
    }

    /// The cells of a region. The terms may wrap, but their sum fits.
    pub(crate) fn area(&self) -> u128 {
        let term = |&(p, weight): &(Point, i64)| {
            (i128::from(p.x) * i128::from(p.y)).wrapping_mul(weight.into()) as u128
        };
        self.corners.iter().map(term).fold(0, u128::wrapping_add)
    }

    /// The unit edges between a region and the rest of the plane.
    pub(crate) fn perimeter(&self) -> u128 {
        let height = |field: &Field| -> u128 {
            field.borders().map(|(_, rows, _)| u128::from(rows.end.abs_diff(rows.start))).sum()
        };
        height(self) + height(&self.transposed())
    }

    /// With x and y exchanged.
    pub(crate) fn transposed(&self) -> Field {
        self.corners.iter().map(|&(point, weight)| (Point::new(point.y, point.x), weight)).collect()
    }

    /// In ascending order: each x and rows at which the number changes going east, and by how much.
    pub(crate) fn borders(&self) -> impl Iterator<Item = (i64, Range<i64>, i64)> + '_ {
        let mut net = 0;
        self.corners.windows(2).filter_map(move |pair| {
            let [(low, weight), (high, _)] = [pair[0], pair[1]];
            net += weight;
            (net != 0).then_some((low.x, low.y..high.y, net))
        })
    }

    /// The region of the cells whose number is chosen, which 0 must not be. `None` if that is
    /// too much work.
    pub(crate) fn select(&self, is_chosen: impl Fn(i64) -> bool) -> Option<Field> {
        self.select_by(&is_chosen)
    }

    /// It has many callers, and is compiled once.
    fn select_by(&self, is_chosen: &dyn Fn(i64) -> bool) -> Option<Field> {
        let mut budget = self.most_pieces();
        let mut corners = Vec::new();
        let outcome = self.sweep(|x, rows, before, after| {
            let change = i64::from(is_chosen(after)) - i64::from(is_chosen(before));
            if change != 0 {
                corners.extend([
                    (Point::new(x, rows.start), change),
                    (Point::new(x, rows.end), -change),
                ]);
            }
            budget -= 1;
            if budget == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        outcome.is_continue().then(|| corners.into_iter().collect())
    }

    /// How many pieces of its borders are worth visiting.
    pub(crate) fn most_pieces(&self) -> usize {
        16 * self.corners.len() + SPARE_PIECES
    }

    /// The first cell that keeps this from being a region, and its number.
    pub(crate) fn flaw(&self) -> Option<(Point, i64)> {
        let test = |x, rows: Range<i64>, _, after| match after {
            0 | 1 => ControlFlow::Continue(()),
            _ => ControlFlow::Break((Point::new(x, rows.start), after)),
        };
        self.sweep(test).break_value()
    }

    /// Visits each piece of a border that has one number before it and one after.
    pub(crate) fn sweep<T>(
        &self,
        mut visit: impl FnMut(i64, Range<i64>, i64, i64) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        // Each row at which the number changes in the column behind the line, and the number there.
        let mut column: BTreeMap<i64, i64> = BTreeMap::new();
        let below =
            |column: &BTreeMap<i64, i64>, y| column.range(..y).next_back().map_or(0, |(_, &n)| n);
        for (x, rows, net) in self.borders() {
            for y in [rows.start, rows.end] {
                let number = below(&column, y);
                column.entry(y).or_insert(number);
            }
            let mut pieces = column.range_mut(rows.start..=rows.end).peekable();
            while let (Some((&low, number)), Some(&(&high, _))) = (pieces.next(), pieces.peek()) {
                visit(x, low..high, *number, *number + net)?;
                *number += net;
            }
            for y in [rows.start, rows.end] {
                if column.get(&y) == Some(&below(&column, y)) {
                    column.remove(&y);
                }
            }
        }
        ControlFlow::Continue(())
    }
}
