//! How far apart two convex hulls are at least, in doubles.

use super::coarse_hull::{TINY, Vector};

/// The search for a separating direction mostly ends after three steps.
const MOST_STEPS: usize = 16;

/// A lower bound on the distance between the convex hulls of two sets of points, which may be too high
/// by their `distance_error`. It is close to the distance, or else over `enough`.
///
/// The method of Gilbert, Johnson and Keerthi (1988) picks directions. The gap along any direction is
/// a lower bound, so a slip in that choice does no harm.
pub(super) fn separation(first: &[Vector], second: &[Vector], enough: f64) -> f64 {
    // The origin is as far from the hull of the differences as the two hulls are from each other.
    let mut side = [minus(first[0], second[0]); 2];
    let (mut lower, (mut upper, mut direction)) = (0.0, from_origin(side));
    for _ in 0..MOST_STEPS {
        let next = minus(lowest(first, direction), lowest(second, direction.map(|it| -it)));
        lower = dot(next, direction).max(lower);
        if lower > enough || upper < TINY || side.contains(&next) {
            break;
        }
        let [one, other] = side.map(|end| (from_origin([end, next]), end));
        let (nearest, end) = if one.0.0 <= other.0.0 { one } else { other };
        if nearest.0 >= upper {
            break;
        }
        ((upper, direction), side) = (nearest, [end, next]);
    }
    lower
}

/// The distance to the nearest point of an edge, and the unit vector towards that point.
fn from_origin([from, to]: [Vector; 2]) -> (f64, Vector) {
    let along = minus(to, from);
    let towards = if dot(from, along) >= 0.0 {
        from
    } else if dot(to, along) <= 0.0 {
        to
    } else {
        // The normal has all its digits, where the nearest point itself would have lost many.
        let normal = [-along[1], along[0]];
        normal.map(|it| it * dot(normal, from).signum())
    };
    let length = dot(towards, towards).sqrt();
    if length < TINY {
        return (0.0, [0.0; 2]);
    }
    let direction = towards.map(|it| it / length);
    (dot(from, direction).min(dot(to, direction)), direction)
}

fn lowest(points: &[Vector], direction: Vector) -> Vector {
    let mut lowest = (f64::INFINITY, points[0]);
    for &point in points {
        if dot(point, direction) < lowest.0 {
            lowest = (dot(point, direction), point);
        }
    }
    lowest.1
}

fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1]]
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}
