//! An affine map that slants the grid. It keeps every answer exact.

use num_integer::gcd;
use serde::{Deserialize, Serialize};

use crate::contour::Point;
use crate::format::Vertex;
use crate::shape::Edge;

/// Both heights of a slanted cell are at least this, so that rounding to units changes no answer.
const LEAST_HEIGHT: i128 = 1_000;
const MOST_ENTRY: u32 = 1 << 24;
/// With a lower limit on coordinates, there is no room for a few cells.
pub(crate) const LEAST_SLANTED_COORD: u64 = 10_000;

/// Where it takes the points (1, 0) and (0, 1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Slant(pub(crate) [[i32; 2]; 2]);

impl Slant {
    pub(crate) const PLAINEST: Slant = Slant([[1_000, 500], [0, 1_500]]);

    /// One that takes rectilinear rings on the grid to these edges and points, if there is one.
    pub(super) fn of(edges: impl Iterator<Item = Edge>, points: &[Point]) -> Option<Slant> {
        let mut directions: Vec<[i32; 2]> = Vec::new();
        for (from, to) in edges.filter(|(from, to)| from != to) {
            let (from, to) = (from.min(to), from.max(to));
            let step =
                [i128::from(to.x) - i128::from(from.x), i128::from(to.y) - i128::from(from.y)];
            let [x, y] = step.map(|it| i32::try_from(it / gcd(step[0], step[1])).ok());
            if !directions.contains(&[x?, y?]) && directions.len() < 3 {
                directions.push([x?, y?]);
            }
        }
        let mut finest = Slant(directions.try_into().ok()?);
        if finest.determinant() < 0 {
            finest.0.reverse();
        }
        // A side of a cell may be any number of steps that divides all the coordinates along it.
        let mut common = [0; 2];
        for point in points {
            let (steps, offsets) = finest.undo([point.x.into(), point.y.into()])?;
            if offsets != [0.0; 2] {
                return None;
            }
            common =
                [gcd(common[0], steps.x.unsigned_abs()), gcd(common[1], steps.y.unsigned_abs())];
        }
        let [first, second] = [0, 1].map(|axis| {
            let (side, common) = (finest.0[axis], common[axis]);
            let most = MOST_ENTRY / side[0].unsigned_abs().max(side[1].unsigned_abs());
            let steps =
                (1..=common.min(most.into())).rev().find(|steps| common.is_multiple_of(*steps))?;
            Some(side.map(|entry| entry * steps as i32))
        });
        Some(Slant([first?, second?])).filter(|slant| slant.is_usable())
    }

    /// The area of a cell.
    pub(crate) fn determinant(self) -> i128 {
        let [[a, c], [b, d]] = self.0.map(|side| side.map(i128::from));
        a * d - b * c
    }

    pub(crate) fn is_usable(self) -> bool {
        let is_tall = |[x, y]: [i32; 2]| {
            self.determinant().pow(2)
                >= LEAST_HEIGHT.pow(2) * (i128::from(x).pow(2) + i128::from(y).pow(2))
        };
        self.0.as_flattened().iter().all(|entry| entry.unsigned_abs() <= MOST_ENTRY)
            && self.determinant() > 0
            && self.0.into_iter().all(is_tall)
    }

    /// By how much it can enlarge a coordinate.
    pub(crate) fn stretch(self) -> u64 {
        let [[a, c], [b, d]] = self.0.map(|side| side.map(|entry| u64::from(entry.unsigned_abs())));
        (a + b).max(c + d)
    }

    pub(crate) fn apply(self, point: Point) -> Option<Point> {
        let [x, y] = [0, 1].map(|axis| {
            let [along_x, along_y] = self.0.map(|side| i128::from(side[axis]));
            i64::try_from(along_x * i128::from(point.x) + along_y * i128::from(point.y)).ok()
        });
        Some(Point::new(x?, y?))
    }

    /// The greater of the two heights of a cell.
    pub(crate) fn greater_height(self) -> f64 {
        let [first, second] = self.0.map(|[x, y]| f64::from(x).hypot(y.into()));
        self.determinant() as f64 / first.min(second)
    }

    /// The point of the grid that is nearest to a vertex, and how far the vertex is from it, in cells.
    pub(crate) fn undo(self, vertex: Vertex) -> Option<(Point, [f64; 2])> {
        let [[a, c], [b, d]] = self.0.map(|side| side.map(i128::from));
        let [x, y] = vertex.map(|number| number.nearest_and_rest());
        let ((x, x_rest), (y, y_rest)) = (x?, y?);
        let determinant = Some(self.determinant()).filter(|&it| it > 0)?;
        let [x, y] = [(d, -b), (-c, a)].map(|(of_x, of_y)| {
            let whole = of_x * i128::from(x) + of_y * i128::from(y);
            let rests = of_x as f64 * x_rest + of_y as f64 * y_rest;
            let steps =
                ((whole.rem_euclid(determinant) as f64 + rests) / determinant as f64).round();
            let nearest = whole.div_euclid(determinant) + steps as i128;
            let offset = ((whole - nearest * determinant) as f64 + rests) / determinant as f64;
            Some((i64::try_from(nearest).ok()?, offset))
        });
        let ((x, across), (y, up)) = (x?, y?);
        Some((Point::new(x, y), [across, up]))
    }
}
