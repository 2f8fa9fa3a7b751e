//! A convex hull with few corners, in doubles, which bounds the distances to what it holds. Unlike a
//! box, it stays thin round long edges at any angle.

use super::hull::hull;
use super::point::{Bounds, Point, edges};
use super::predicates::{DISTANCE_ERROR, squared_distance};

const MOST_CORNERS: usize = 24;
/// The square of a shorter length may underflow.
pub(super) const TINY: f64 = 1e-150;

pub(super) type Vector = [f64; 2];

/// A power of two that brings all coordinates in the box to under 1, so that no square overflows.
pub(crate) fn unit_scale(bounds: Bounds) -> f64 {
    let exponent = (bounds.magnitude().to_bits() >> 52).clamp(1, 2_044);
    f64::from_bits((2_045 - exponent) << 52)
}

pub(super) fn scaled(point: &Point, scale: f64) -> Vector {
    point.to_f64().map(|it| it * scale)
}

/// The most that a distance among these points is off by, in doubles.
pub(super) fn distance_error(points: &[Vector]) -> f64 {
    DISTANCE_ERROR * points.as_flattened().iter().fold(0.0, |size, it| it.abs().max(size)) + TINY
}

/// Each point that it holds is within `slack` of the convex hull of the corners.
pub(super) struct CoarseHull {
    /// Some of the points that it holds.
    pub(super) corners: Vec<Vector>,
    pub(super) slack: f64,
}

impl CoarseHull {
    pub(super) fn of(points: impl Iterator<Item = Vector>) -> CoarseHull {
        let points = Vec::from_iter(points.filter_map(Point::from_f64));
        let mut corners = Vec::from_iter(hull(points.iter()).into_iter().map(Point::to_f64));
        let mut dropped = Vec::new();
        while corners.len() > MOST_CORNERS {
            dropped.push(corners.remove(flattest_corner(&corners)));
        }
        let outside = |point: Vector| {
            let squares = edges(&corners).map(|[&from, &to]| squared_distance(point, [from, to]));
            squares.fold(f64::INFINITY, f64::min).sqrt()
        };
        CoarseHull { slack: dropped.into_iter().map(outside).fold(0.0, f64::max), corners }
    }

    pub(super) fn joined(&self, other: &CoarseHull) -> CoarseHull {
        let mut both = CoarseHull::of(self.corners.iter().chain(&other.corners).copied());
        both.slack += self.slack.max(other.slack);
        both
    }

    /// Its least width, to within a small factor.
    pub(super) fn thickness(&self) -> f64 {
        let [x, y] = self.corners[0];
        let term = |[a, b]: [&Vector; 2]| (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
        let extent = self.corners.iter().copied().fold(Bounds::EMPTY, Bounds::with).extent();
        edges(&self.corners).map(term).sum::<f64>() / (extent + TINY) + self.slack
    }
}

fn flattest_corner(corners: &[Vector]) -> usize {
    let at = |index: usize| corners[index % corners.len()];
    let height = |it: usize| squared_distance(at(it), [at(it + corners.len() - 1), at(it + 1)]);
    (0..corners.len()).min_by_key(|&it| height(it).to_bits()).unwrap_or(0)
}
