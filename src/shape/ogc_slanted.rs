//! The OGC rules for rings whose sides run in any direction. It is exact, and at worst quadratic.

use std::collections::{BTreeMap, BTreeSet};

use super::ogc::{OgcRule, Violation};
use super::polygon::{Edge, Loop, Polygon, edges, turn};
use crate::contour::Point;

/// For two rings and a point at which they touch: the first ring's points before and after it.
type Touches = BTreeMap<(usize, usize), BTreeMap<Point, [Point; 2]>>;

/// Every ring must have a point.
pub(crate) fn check_slanted_ogc(polygons: &[Polygon]) -> Result<(), Violation> {
    let (mut rings, mut shells): (Vec<Loop>, Vec<usize>) = Default::default();
    for polygon in polygons {
        let shell = rings.len();
        for ring in polygon {
            let mut distinct: Loop =
                edges(ring).filter(|(from, to)| from != to).map(|(from, _)| from).collect();
            if distinct.len() < 3 {
                return OgcRule::TooFewPoints.broken_at(ring[0]);
            }
            let least = (0..distinct.len()).min_by_key(|&index| distinct[index]).unwrap_or(0);
            if turn(around(&distinct, least)) < 0 {
                distinct.reverse();
            }
            rings.push(distinct);
            shells.push(shell);
        }
    }
    let touches = touches(&rings)?;
    // Whether the first ring leaves a touch on the inside of the second, on each side of it.
    let sides = |first: usize, second: usize, at: Point| {
        touches[&(first, second)][&at]
            .map(|toward| is_within(touches[&(second, first)][&at], at, toward))
    };
    for (&(first, second), points) in &touches {
        if let Some(&at) =
            points.keys().find(|&&at| sides(first, second, at)[0] != sides(first, second, at)[1])
        {
            return OgcRule::Crossing.broken_at(at);
        }
    }
    let lies_in = |first: usize, second: usize| match touches
        .get(&(first, second))
        .and_then(|it| it.keys().next())
    {
        Some(&at) => sides(first, second, at)[0],
        None => first != second && surrounds(&rings[second], rings[first][0]),
    };
    for (ring, &shell) in shells.iter().enumerate() {
        let around: Vec<usize> = (0..rings.len()).filter(|&other| lies_in(ring, other)).collect();
        let is_in_hole_of =
            |shell: usize| around.iter().any(|&other| other != shell && shells[other] == shell);
        if ring != shell && !around.contains(&shell) {
            return OgcRule::HoleOutside.broken_at(rings[ring][0]);
        } else if ring != shell && is_in_hole_of(shell) {
            return OgcRule::NestedHoles.broken_at(rings[ring][0]);
        } else if ring == shell
            && around.iter().any(|&other| shells[other] == other && !is_in_hole_of(other))
        {
            return OgcRule::NestedShells.broken_at(rings[ring][0]);
        }
    }
    check_connected(&touches, &shells)
}

/// A point of a ring, between its neighbours.
fn around(ring: &[Point], index: usize) -> [Point; 3] {
    [ring.len() - 1, 0, 1].map(|step| ring[(index + step) % ring.len()])
}

/// Fails unless sides meet only at the ends of one, and different rings at that.
fn touches(rings: &[Loop]) -> Result<Touches, Violation> {
    let numbered = rings.iter().enumerate().flat_map(|(ring, points)| {
        edges(points).enumerate().map(move |(index, edge)| (edge, ring, index))
    });
    let mut sides: Vec<(Edge, usize, usize)> = numbered.collect();
    sides.sort_by_key(|&((from, to), ..)| from.x.min(to.x));
    let mut touches = Touches::new();
    for (position, &((a, b), first, i)) in sides.iter().enumerate() {
        let is_near = |((c, d), ..): &&(Edge, usize, usize)| c.x.min(d.x) <= a.x.max(b.x);
        for &((c, d), second, j) in sides[position + 1..].iter().take_while(is_near) {
            if c.y.min(d.y) > a.y.max(b.y) || c.y.max(d.y) < a.y.min(b.y) {
                continue;
            }
            let rule =
                |between_rings| if first == second { OgcRule::SelfTouch } else { between_rings };
            if turn([a, b, c]) * turn([a, b, d]) < 0 && turn([c, d, a]) * turn([c, d, b]) < 0 {
                rule(OgcRule::Crossing).broken_at(c)?;
            }
            let common: BTreeSet<Point> = [a, b, c, d]
                .into_iter()
                .filter(|&it| lies_on((a, b), it) && lies_on((c, d), it))
                .collect();
            let Some(&at) = common.first() else { continue };
            let are_neighbours =
                first == second && [1, rings[first].len() - 1].contains(&i.abs_diff(j));
            if common.len() > 1 || first == second && !are_neighbours {
                rule(OgcRule::SharedEdge).broken_at(at)?;
            }
            for (ring, index, other) in
                [(first, i, second), (second, j, first)].into_iter().filter(|_| first != second)
            {
                let [from, to] = [index, (index + 1) % rings[ring].len()];
                let ends = match [from, to].into_iter().find(|&end| rings[ring][end] == at) {
                    Some(vertex) => [0, 2].map(|side| around(&rings[ring], vertex)[side]),
                    None => [rings[ring][from], rings[ring][to]],
                };
                touches.entry((ring, other)).or_default().insert(at, ends);
            }
        }
    }
    Ok(touches)
}

fn lies_on((from, to): Edge, point: Point) -> bool {
    (from.min(to)..=from.max(to)).contains(&point) && turn([from, to, point]) == 0
}

/// Whether the way from `at` to `toward` leads into a clockwise ring that passes through `at`.
fn is_within([before, after]: [Point; 2], at: Point, toward: Point) -> bool {
    let sides = [turn([before, at, toward]) > 0, turn([at, after, toward]) > 0];
    if turn([before, at, after]) > 0 { sides[0] && sides[1] } else { sides[0] || sides[1] }
}

/// For a point that is not on the ring.
fn surrounds(ring: &[Point], point: Point) -> bool {
    let passes_east = |&(from, to): &Edge| {
        (from.y > point.y) != (to.y > point.y) && (turn([from, to, point]) < 0) == (from.y < to.y)
    };
    edges(ring).filter(passes_east).count() % 2 == 1
}

/// An interior is cut where its rings and the points at which they touch form a cycle.
fn check_connected(touches: &Touches, shells: &[usize]) -> Result<(), Violation> {
    let mut meetings: BTreeMap<(usize, Point), BTreeSet<usize>> = BTreeMap::new();
    for (&(ring, _), points) in
        touches.iter().filter(|((ring, other), _)| shells[*ring] == shells[*other])
    {
        points
            .keys()
            .for_each(|&at| _ = meetings.entry((shells[ring], at)).or_default().insert(ring));
    }
    let mut groups: Vec<usize> = (0..shells.len()).collect();
    for ((_, at), rings) in meetings {
        let joined: BTreeSet<usize> = rings.iter().map(|&ring| groups[ring]).collect();
        if joined.len() < rings.len() {
            return OgcRule::CutInterior.broken_at(at);
        }
        let first = joined.first().copied().unwrap_or(0);
        groups.iter_mut().filter(|group| joined.contains(group)).for_each(|group| *group = first);
    }
    Ok(())
}
