//! Points that every right answer covers alike, for a test that has no exact arithmetic.

use serde::{Serialize, Serializer};

use crate::exact::{Geometry, Number, Operation, Point, Region, edges, is_farther_than, winding};
use crate::judge::wrong_part;

/// From the wrong part, from the right region, and from the rings that were sent.
const MOST_OF_EACH: [usize; 3] = [2, 4, 4];

/// It is spelt with a point or an exponent, so that no language takes it for an integer.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Double(pub(super) f64);

impl Serialize for Double {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{:?}", self.0))
    }
}

#[derive(Clone, Copy, PartialEq, Serialize)]
pub(super) struct Probe {
    x: Double,
    y: Double,
    is_inside: bool,
}

pub(super) struct Probes<'a> {
    pub(super) sent: &'a [Vec<Point>],
    pub(super) right: &'a Geometry,
    /// How far a right answer's edges may be from those of the right region.
    pub(super) margin: f64,
}

impl Probes<'_> {
    /// Where the wrong answer is wrong comes first. The others keep a test from passing on another
    /// wrong answer, such as none at all.
    pub(super) fn choose(&self, witness: Option<Point>, wrong: Option<&Geometry>) -> Vec<Probe> {
        let wrong_part = wrong.and_then(|it| wrong_part(self.right, it));
        let rings = self.sent.iter().map(|ring| Geometry::of_polygons(vec![vec![ring.clone()]]));
        let regions = [Vec::from_iter(wrong_part), vec![self.right.clone()], rings.collect()];
        let mut probes = Vec::from_iter(witness.and_then(|it| self.probe(it)));
        for (regions, most) in regions.iter().zip(MOST_OF_EACH) {
            let new = middles(regions).into_iter().filter_map(|it| self.probe(it));
            let new = Vec::from_iter(new.filter(|it| !probes.contains(it)).take(most));
            probes.extend(new);
        }
        probes.dedup();
        probes
    }

    fn probe(&self, point: Point) -> Option<Probe> {
        let margin = Number::new(self.margin)?;
        let rings = self.sent.iter().chain(self.right.rings());
        let is_clear =
            rings.flat_map(|ring| edges(ring)).all(|edge| is_farther_than(&point, edge, margin));
        let cover: i32 =
            self.right.weighted_rings().map(|(ring, weight)| weight * winding(ring, &point)).sum();
        let [x, y] = point.to_f64().map(Double);
        is_clear.then_some(Probe { x, y, is_inside: cover > 0 })
    }
}

/// A point with few digits in each triangle of the regions, the widest first.
fn middles(regions: &[Geometry]) -> Vec<Point> {
    let regions = regions.iter().filter_map(|it| Region::new(&[it], Operation::Union).ok());
    let mut middles = Vec::new();
    for [a, b, c] in regions.flat_map(|it| it.triangles()).map(|it| it.map(Point::to_f64)) {
        let area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs();
        let length: f64 =
            [[a, b], [b, c], [c, a]].iter().map(|[p, q]| (q[0] - p[0]).hypot(q[1] - p[1])).sum();
        let width = area / length;
        let power = (width / 2.0).log10().floor() as i32;
        let short = |axis: usize| {
            let middle = (a[axis] + b[axis] + c[axis]) / 3.0;
            format!("{}e{power}", (middle / 10_f64.powi(power)).round() + 0.0)
                .parse()
                .unwrap_or(middle)
        };
        middles.extend(Point::from_f64([short(0), short(1)]).map(|point| (width, point)));
    }
    middles.sort_by(|a, b| b.0.total_cmp(&a.0));
    middles.into_iter().map(|(_, point)| point).collect()
}
