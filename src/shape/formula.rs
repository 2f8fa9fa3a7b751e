//! Restrictions on how two shapes meet, and whether a placement satisfies one.

use std::fmt;

use super::border::{Element, Outline, Side};
use crate::contour::{Direction, Point};

/// A restriction on how the borders of two shapes meet, such as `e=w & !(n#s)`.
///
/// The left side of each atom is a border of the first shape, and the right side one of the
/// second. The default, written `.`, holds for every placement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula(pub(super) Node);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Node {
    Atom(Atom),
    Not(Box<Node>),
    All(Vec<Node>),
    Any(Vec<Node>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Atom {
    pub(super) left: Side,
    pub(super) relation: Relation,
    pub(super) right: Side,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Within,
    Holds,
    /// They meet, and neither holds the other.
    Overlaps,
    Apart,
}

impl Default for Formula {
    fn default() -> Formula {
        Formula(Node::All(Vec::new()))
    }
}

impl Formula {
    /// With the second shape moved by `offset`. An empty shape composes with anything.
    pub(crate) fn holds(&self, first: &Outline, second: &Outline, offset: Point) -> bool {
        first.is_empty()
            || second.is_empty()
            || self.0.holds(&|atom| atom.holds(first, second, offset))
    }

    /// The atoms that make it fail, each written as it was wanted.
    pub(super) fn failures(&self, first: &Outline, second: &Outline, offset: Point) -> Vec<String> {
        let mut failures = Vec::new();
        self.0.blame(true, &|atom| atom.holds(first, second, offset), &mut failures);
        failures
    }

    pub(crate) fn atoms(&self) -> usize {
        self.0.atoms()
    }

    /// Where the second shape lies, if all that is asked is that two facing sides are equal.
    pub(crate) fn abutment(&self) -> Option<Direction> {
        let mut node = &self.0;
        while let Node::All(parts) | Node::Any(parts) = node {
            node = parts.first().filter(|_| parts.len() == 1)?;
        }
        let Node::Atom(Atom { left, relation: Relation::Equal, right }) = node else { return None };
        match (left, right) {
            (Side::East, Side::West) => Some(Direction::Right),
            (Side::West, Side::East) => Some(Direction::Left),
            (Side::North, Side::South) => Some(Direction::Up),
            (Side::South, Side::North) => Some(Direction::Down),
            _ => None,
        }
    }

    /// Whether the second shape must lie on both sides of the first: in its rows, and in its columns.
    pub(crate) fn flanks(&self) -> [bool; 2] {
        [(Side::East, Side::West), (Side::North, Side::South)]
            .map(|(one, other)| self.0.covers(one, other) && self.0.covers(other, one))
    }
}

impl Node {
    fn holds(&self, test: &impl Fn(Atom) -> bool) -> bool {
        match self {
            Node::Atom(atom) => test(*atom),
            Node::Not(inner) => !inner.holds(test),
            Node::All(parts) => parts.iter().all(|part| part.holds(test)),
            Node::Any(parts) => parts.iter().any(|part| part.holds(test)),
        }
    }

    /// Whether it plainly requires all of the `left` border to lie on the `right` one.
    fn covers(&self, left: Side, right: Side) -> bool {
        match self {
            Node::Atom(atom) => {
                (atom.left, atom.right) == (left, right)
                    && matches!(atom.relation, Relation::Equal | Relation::Within)
            }
            Node::All(parts) => parts.iter().any(|part| part.covers(left, right)),
            Node::Not(_) | Node::Any(_) => false,
        }
    }

    fn blame(&self, wanted: bool, test: &impl Fn(Atom) -> bool, failures: &mut Vec<String>) {
        match self {
            _ if self.holds(test) == wanted => {}
            Node::Atom(atom) if wanted => failures.push(atom.to_string()),
            Node::Atom(atom) => failures.push(format!("!({atom})")),
            Node::Not(inner) => inner.blame(!wanted, test, failures),
            Node::All(parts) | Node::Any(parts) => {
                parts.iter().for_each(|part| part.blame(wanted, test, failures))
            }
        }
    }

    fn atoms(&self) -> usize {
        match self {
            Node::Atom(_) => 1,
            Node::Not(inner) => inner.atoms(),
            Node::All(parts) | Node::Any(parts) => parts.iter().map(Node::atoms).sum(),
        }
    }
}

impl Atom {
    /// Vertical edges never meet horizontal ones.
    pub(super) fn can_meet(self) -> bool {
        self.left.element() == self.right.element()
    }

    /// Turns x and y into the distances across and along the lines of its borders, and back.
    pub(super) fn aligned<T>(self, [x, y]: [T; 2]) -> [T; 2] {
        if self.left.element() == Element::HorizontalEdges { [y, x] } else { [x, y] }
    }

    fn holds(self, first: &Outline, second: &Outline, offset: Point) -> bool {
        let (left, right) = (first.border(self.left), second.border(self.right));
        let offset = self.aligned([offset.x.into(), offset.y.into()]);
        let shared = if self.can_meet() { left.shared(right, offset) } else { 0 };
        match self.relation {
            Relation::Equal => shared == left.size && shared == right.size,
            Relation::Within => shared == left.size,
            Relation::Holds => shared == right.size,
            Relation::Overlaps => 0 < shared && shared < left.size.min(right.size),
            Relation::Apart => shared == 0,
        }
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbol = ['=', '<', '>', '#', 'O'][self.relation as usize];
        write!(f, "{}{symbol}{}", self.left.name(), self.right.name())
    }
}
