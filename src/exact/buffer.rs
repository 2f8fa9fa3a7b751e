//! A buffer with its arcs cut into edges. It is only ever printed: grading measures true distances.

use super::geometry::{Geometry, Polygon, Refusal};
use super::point::{Point, edges};
use super::predicates::turn;
use super::region::Region;

type Vector = [f64; 2];

/// An edge of an arc lies up to `sag` times the distance inside it.
pub(crate) fn buffer(operand: &Geometry, distance: f64, sag: f64) -> Result<Vec<Polygon>, Refusal> {
    let mut band = Band { width: distance.abs(), sag, pieces: Vec::new() };
    if distance != 0.0 {
        for (ring, weight) in operand.weighted_rings() {
            // A ring that counts 1 has the region on its left.
            let mut ring = ring.to_vec();
            if (weight > 0) != (distance > 0.0) {
                ring.reverse();
            }
            band.add(ring);
        }
    }
    for line in operand.lines.iter().filter(|_| distance > 0.0) {
        band.add(line.iter().chain(line.iter().rev()).copied().collect());
    }
    let has = |[own, band]: [i32; 2]| match band {
        0 => operand.fill.fills(own),
        _ => distance > 0.0,
    };
    Ok(Region::by_counts([operand, &Geometry::of_polygons(band.pieces)], has)?.polygons())
}

/// What lies within a distance to the right of some rings.
struct Band {
    width: f64,
    sag: f64,
    pieces: Vec<Polygon>,
}

impl Band {
    /// A rectangle beside each edge, and a fan at each turn to the left.
    fn add(&mut self, ring: Vec<Point>) {
        let sides = Vec::from_iter(edges(&ring).filter(|[a, b]| a != b));
        if let ([], Some(centre)) = (&sides[..], ring.first()) {
            let ways = [self.arc([1.0, 0.0], [-1.0, 0.0]), self.arc([-1.0, 0.0], [1.0, 0.0])];
            let disc = ways.iter().flatten().map(|&way| self.beside(centre, way)).collect();
            self.pieces.push(vec![disc]);
        }
        for [&[a, b], &[_, c]] in edges(&sides) {
            let way = right_of(a, b);
            self.pieces.push(vec![vec![*a, self.beside(a, way), self.beside(b, way), *b]]);
            let bend = turn(a, b, c);
            if bend.is_gt() || bend.is_eq() && a.cmp(b) != b.cmp(c) {
                let rim = self.arc(way, right_of(b, c)).into_iter().map(|it| self.beside(b, it));
                self.pieces.push(vec![[*b].into_iter().chain(rim).collect()]);
            }
        }
    }

    fn beside(&self, point: &Point, way: Vector) -> Point {
        let at = point.to_f64();
        Point::from_f64([0, 1].map(|axis| at[axis] + self.width * way[axis])).unwrap_or(*point)
    }

    /// Directions anticlockwise, over half a turn at most. Halving needs no sine, which platforms differ in.
    fn arc(&self, from: Vector, to: Vector) -> Vec<Vector> {
        let sum = [from[0] + to[0], from[1] + to[1]];
        let reach = length(sum) / 2.0;
        if 1.0 - reach <= self.sag {
            return vec![from, to];
        }
        // Near half a turn, the sum has lost its digits.
        let middle = unit(if reach > 0.5 { sum } else { [to[1] - from[1], from[0] - to[0]] });
        [&self.arc(from, middle)[..], &self.arc(middle, to)[1..]].concat()
    }
}

fn right_of(from: &Point, to: &Point) -> Vector {
    let ([ax, ay], [bx, by]) = (from.to_f64(), to.to_f64());
    unit([by - ay, ax - bx])
}

fn length([x, y]: Vector) -> f64 {
    (x * x + y * y).sqrt()
}

fn unit(vector: Vector) -> Vector {
    let largest = vector[0].abs().max(vector[1].abs());
    // Two wide integers may be one double.
    if !(largest > 0.0 && largest.is_finite()) {
        return [1.0, 0.0];
    }
    let vector = vector.map(|it| it / largest);
    vector.map(|it| it / length(vector))
}
