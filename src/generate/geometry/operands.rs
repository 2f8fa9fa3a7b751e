//! The operands of a case on a small lattice. The second is often made from the first.

use super::lattice::Lattice;
use crate::case::{Argument, Class, Edges, Geometries, GeometryRules, OperandShape};
use crate::exact::{Point, Polygon, edges, turn};
use crate::generate::choices::Choices;

const MOST_POINTS: usize = 24;

pub(super) struct Drawer<'a> {
    pub(super) rules: &'a GeometryRules,
    pub(super) class: Class,
    /// About how many an operand has.
    pub(super) vertices: usize,
}

impl Drawer<'_> {
    /// Shells run anticlockwise, and rings with no roles still have them.
    pub(super) fn on_lattice(&self, choices: &mut Choices) -> Geometries {
        // A wider class includes cases of the narrower ones.
        let edges = choices
            .weighted(&[(Edges::Any, 8), (Edges::Diagonal, 1), (Edges::Axis, 1)])
            .min(self.rules.edges);
        let lattice = Lattice::new(edges, self.vertices, choices);
        let mut operands = vec![self.operand(&lattice, edges, choices)];
        if self.rules.polygons.argument == Argument::Operand {
            let second = self.second(&operands[0], &lattice, edges, choices);
            operands.insert(choices.index(2), second);
        }
        let mut case = Geometries::new(self.rules.polygons.shape, operands);
        if self.rules.polygons.argument == Argument::Points {
            // On a lattice twice as fine, the middles of edges are points too.
            case = case.mapped(|at| at.map(|it| 2.0 * it)).unwrap_or_default();
            case.points = points(&case, &lattice, choices);
        }
        case
    }

    fn operand(&self, lattice: &Lattice, edges: Edges, choices: &mut Choices) -> Vec<Polygon> {
        let shape = self.rules.polygons.shape;
        let may_overlap = shape == OperandShape::Collection || self.class <= Class::Closed;
        let mut polygons = match choices.below(8) {
            0 if edges == Edges::Any => vec![any_ring(lattice, 3, choices)],
            1 | 2 if edges == Edges::Any && self.class <= Class::Closed => {
                vec![any_ring(lattice, 3 + self.vertices / 2, choices)]
            }
            3 if may_overlap || self.class == Class::Valid => lattice.some_pieces(choices),
            _ => lattice.region(choices),
        };
        if choices.one_in(2) {
            // Where rings touch, a vertex of one is then inside an edge of the other.
            polygons.iter_mut().flatten().for_each(|ring| *ring = corners(ring));
        }
        if may_overlap
            && choices.one_in(if shape.has_roles() && shape != OperandShape::Collection {
                4
            } else {
                2
            })
        {
            let more = lattice.region(choices);
            match polygons.first_mut().filter(|_| self.class <= Class::Closed && choices.one_in(2))
            {
                Some(polygon) => polygon.extend(more.into_iter().flatten().take(1)),
                None => polygons.extend(more),
            }
        }
        if shape.is_single() {
            polygons
                .sort_by_key(|rings| std::cmp::Reverse(rings.iter().map(Vec::len).sum::<usize>()));
            polygons.truncate(1);
        }
        polygons
    }

    fn second(
        &self,
        first: &[Polygon],
        lattice: &Lattice,
        edges: Edges,
        choices: &mut Choices,
    ) -> Vec<Polygon> {
        let vertices = Vec::from_iter(first.iter().flatten().flatten().copied());
        match choices.below(10) {
            0 => first.to_vec(),
            1 => {
                let step = [(); 2].map(|()| choices.offset(2) as f64);
                let moved = Geometries::new(OperandShape::Multipolygon, vec![first.to_vec()])
                    .mapped(|[x, y]| [x + step[0], y + step[1]]);
                moved.map(|mut case| case.operands.remove(0).polygons).unwrap_or_default()
            }
            2 if edges == Edges::Any && !vertices.is_empty() => {
                vec![vec![vec![
                    choices.pick(&vertices),
                    choices.pick(&vertices),
                    lattice.point(choices),
                ]]]
            }
            // Other pieces of the same cut share whole edges, and those of another cut cross them.
            3..6 => self.operand(lattice, edges, choices),
            _ => self.operand(&Lattice::new(edges, self.vertices, choices), edges, choices),
        }
    }
}

fn any_ring(lattice: &Lattice, vertices: usize, choices: &mut Choices) -> Polygon {
    vec![(0..vertices).map(|_| lattice.point(choices)).collect()]
}

fn corners(ring: &[Point]) -> Vec<Point> {
    let at = |index: usize| &ring[index % ring.len()];
    let corners = Vec::from_iter(
        (1..=ring.len())
            .filter(|&it| turn(at(it - 1), at(it), at(it + 1)).is_ne())
            .map(|it| *at(it)),
    );
    if corners.len() < 3 { ring.to_vec() } else { corners }
}

/// Vertices, the middles of edges, and any points of the finer lattice.
fn points(case: &Geometries, lattice: &Lattice, choices: &mut Choices) -> Vec<Point> {
    let sides = Vec::from_iter(
        case.rings().flat_map(|ring| edges(ring)).map(|ends| ends.map(|it| it.to_f64())),
    );
    let point = |_| {
        let [a, b] = match choices.below(3) {
            0 if !sides.is_empty() => [choices.pick(&sides)[0]; 2],
            1 if !sides.is_empty() => choices.pick(&sides),
            _ => [(); 2].map(|()| lattice.point(choices).to_f64().map(|it| 2.0 * it)),
        };
        Point::from_f64([a[0].midpoint(b[0]), a[1].midpoint(b[1])])
    };
    (0..MOST_POINTS.min(4 + sides.len())).filter_map(point).collect()
}
