//! Which of the user's geometries touch or overlap.

use super::choices::Choices;
use crate::exact::{Bounds, Geometry, Point, relate};

/// The search ends after looking at this many vertices, which takes a few seconds. Only geometries whose
/// boxes nearly all meet need more.
const MOST_WORK: usize = 100_000_000;
/// What comparing two geometries costs beyond their vertices, in vertices.
const WORK_OF_A_PAIR: usize = 200;
const BOXES_IN_A_LEAF: usize = 8;

pub(super) struct Neighbours {
    /// Indices, the lower one first, in ascending order.
    pub(super) pairs: Vec<[usize; 2]>,
    /// The share of the geometries whose neighbours were looked for. They are a random sample.
    pub(super) searched: f64,
}

impl Neighbours {
    pub(super) fn among(geometries: &[&Geometry]) -> Neighbours {
        let boxes = Vec::from_iter(geometries.iter().map(|it| Bounds::of(it.points())));
        let sizes = Vec::from_iter(geometries.iter().map(|it| it.points().count()));
        let tree = BoxTree::new(&mut Vec::from_iter(boxes.iter().copied().enumerate()));
        let mut order = Vec::from_iter(0..geometries.len());
        Choices::new(0, 0).shuffle(&mut order);

        let (mut pairs, mut work, mut searched) = (Vec::new(), 0, 0.0);
        for first in order {
            let mut candidates = Vec::new();
            tree.collect_meeting(boxes[first], &mut candidates);
            work += candidates.len();
            candidates.retain(|&second| second > first);
            for (done, &second) in candidates.iter().enumerate() {
                if work > MOST_WORK {
                    searched += done as f64 / candidates.len() as f64;
                    pairs.sort_unstable();
                    return Neighbours { pairs, searched: searched / geometries.len() as f64 };
                }
                work += WORK_OF_A_PAIR + sizes[first] + sizes[second];
                if meet([first, second].map(|it| (geometries[it], boxes[it]))) {
                    pairs.push([first, second]);
                }
            }
            searched += 1.0;
        }
        pairs.sort_unstable();
        Neighbours { pairs, searched: 1.0 }
    }
}

/// Each geometry comes with its box. Only the edges that reach into the other's box can meet it.
fn meet([(first, first_box), (second, second_box)]: [(&Geometry, Bounds); 2]) -> bool {
    let edges_within = |geometry: &Geometry, window: Bounds| {
        let near = geometry.edges().filter(|&ends| boxes_meet(Bounds::of(ends), window));
        Geometry::of_lines(near.map(|ends| ends.map(|it| *it).to_vec()).collect())
    };
    let edges = [edges_within(first, second_box), edges_within(second, first_box)];
    // Relating is refused only for too many crossings.
    let edges_meet = edges.iter().all(|it| !it.lines.is_empty())
        && relate([&edges[0], &edges[1]]).map_or(true, |matrix| matrix.meets());
    edges_meet || holds_a_part(first, first_box, second) || holds_a_part(second, second_box, first)
}

/// For geometries whose edges do not meet. Then each path of `inner` is wholly inside or wholly outside.
fn holds_a_part(outer: &Geometry, outer_box: Bounds, inner: &Geometry) -> bool {
    let is_inside = |point: &Point| outer_box.contains(point.to_f64()) && outer.fills(point);
    let shells = inner.polygons.iter().filter_map(|rings| rings.first());
    shells.chain(&inner.lines).filter_map(|path| path.first()).any(is_inside)
}

fn boxes_meet(a: Bounds, b: Bounds) -> bool {
    (0..2).all(|axis| a.min[axis] <= b.max[axis] && b.min[axis] <= a.max[axis])
}

/// Boxes with their indices, halved again and again along the longer side.
enum BoxTree {
    Leaf(Vec<(usize, Bounds)>),
    Branch(Bounds, Box<[BoxTree; 2]>),
}

impl BoxTree {
    fn new(boxes: &mut [(usize, Bounds)]) -> BoxTree {
        if boxes.len() <= BOXES_IN_A_LEAF {
            return BoxTree::Leaf(boxes.to_vec());
        }
        let corners = boxes.iter().fold(Bounds::EMPTY, |all, it| all.with(it.1.min));
        let axis = usize::from(corners.max[1] - corners.min[1] > corners.max[0] - corners.min[0]);
        let middle = boxes.len() / 2;
        boxes.select_nth_unstable_by(middle, |a, b| a.1.min[axis].total_cmp(&b.1.min[axis]));
        let whole = boxes.iter().fold(Bounds::EMPTY, |all, it| all.joined(it.1));
        let (low, high) = boxes.split_at_mut(middle);
        BoxTree::Branch(whole, Box::new([BoxTree::new(low), BoxTree::new(high)]))
    }

    fn collect_meeting(&self, window: Bounds, found: &mut Vec<usize>) {
        match self {
            BoxTree::Leaf(boxes) => {
                found.extend(boxes.iter().filter(|it| boxes_meet(it.1, window)).map(|it| it.0))
            }
            BoxTree::Branch(whole, halves) if boxes_meet(*whole, window) => {
                halves.iter().for_each(|half| half.collect_meeting(window, found))
            }
            BoxTree::Branch(..) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A point, a line, a triangle, or a square with a wide hole, on a small lattice.
    fn any_geometry(choices: &mut Choices) -> Geometry {
        let [x, y] = [(); 2].map(|()| choices.below(40) as i64);
        let mut near = || Point::new(x + choices.offset(4), y + choices.offset(4));
        let points = [near(), near(), near()];
        let square = |half: i64| {
            let corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]];
            corners.map(|[a, b]| Point::new(x + a * half, y + b * half)).to_vec()
        };
        match choices.below(8) {
            0 => Geometry::of_lines(vec![points[..1].to_vec()]),
            1 | 2 => Geometry::of_lines(vec![points.to_vec()]),
            3 => Geometry::of_polygons(vec![vec![square(12), square(6)]]),
            _ => Geometry::of_polygons(vec![vec![points.to_vec()]]),
        }
    }

    #[test]
    fn the_neighbours_are_the_pairs_whose_relation_says_that_they_meet() {
        let choices = &mut Choices::new(1, 0);
        let mut geometries = Vec::from_iter((0..150).map(|_| any_geometry(choices)));
        geometries.retain(|it| crate::exact::check_ogc(&it.polygons).is_ok());
        let all_pairs = (0..geometries.len())
            .flat_map(|first| (first + 1..geometries.len()).map(move |second| [first, second]));
        let expected = Vec::from_iter(
            all_pairs.filter(|pair| relate(pair.map(|it| &geometries[it])).unwrap().meets()),
        );
        let found = Neighbours::among(&Vec::from_iter(&geometries));
        assert!(expected.len() > 300 && found.searched == 1.0);
        assert_eq!(found.pairs, expected);
    }
}
