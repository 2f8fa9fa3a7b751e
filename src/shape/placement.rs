//! The few offsets at which one shape can touch another and satisfy a formula.
//!
//! Every atom but `O` forces contact, and so does the negation of `O`. A conjunction needs only
//! the offsets of its most demanding part.

use std::sync::LazyLock;

use super::border::{Outline, Span};
use super::formula::{Atom, Formula, Node, Relation};
use crate::contour::Point;

/// Two shapes that do not overlap touch just when this holds.
static TOUCHING: LazyLock<Formula> = LazyLock::new(|| {
    "!(eOw & wOe & nOs & sOn & neOsw & swOne & nwOse & seOnw)".parse().expect("a fixed formula")
});

/// Fills `offsets` with all at which the shapes may touch and satisfy the formula, and a few
/// more, in ascending order. At each the two touch or overlap. Gives the work done, or `None` if
/// that would be over `budget`.
pub(crate) fn candidates(
    formula: &Formula,
    shapes: [&Outline; 2],
    budget: u64,
    offsets: &mut Vec<Point>,
) -> Option<u64> {
    let (node, work) = match bound(&formula.0, true, shapes) {
        Some(work) => (&formula.0, work),
        None => (&TOUCHING.0, bound(&TOUCHING.0, true, shapes)?),
    };
    let work = u64::try_from(work).ok().filter(|&work| work <= budget)?;
    offsets.clear();
    collect(node, true, shapes, offsets);
    offsets.sort_unstable();
    offsets.dedup();
    Some(work)
}

/// At most how many offsets give the node this value. `None` if that forces no contact.
fn bound(node: &Node, wanted: bool, shapes: [&Outline; 2]) -> Option<u128> {
    match (node, wanted) {
        (Node::Not(inner), _) => bound(inner, !wanted, shapes),
        (Node::All(parts), true) | (Node::Any(parts), false) => {
            parts.iter().filter_map(|part| bound(part, wanted, shapes)).min()
        }
        (Node::All(parts) | Node::Any(parts), _) => parts
            .iter()
            .try_fold(0, |sum: u128, part| Some(sum.saturating_add(bound(part, wanted, shapes)?))),
        (Node::Atom(atom), _) if (atom.relation == Relation::Apart) == wanted => None,
        (Node::Atom(atom), _) => {
            let (left, right) = (shapes[0].border(atom.left), shapes[1].border(atom.right));
            let slides = |size: u128, spans: &[Span]| size.saturating_mul(spans.len() as u128);
            Some(match atom.relation {
                _ if !atom.can_meet() => 0,
                Relation::Equal => u128::from(left.size == right.size),
                Relation::Within if left.size > right.size => 0,
                Relation::Holds if left.size < right.size => 0,
                Relation::Within => {
                    right.size - left.spans.first().map_or(0, |span| span.length() - 1)
                }
                Relation::Holds => {
                    left.size - right.spans.first().map_or(0, |span| span.length() - 1)
                }
                _ => {
                    slides(left.size, &right.spans).saturating_add(slides(right.size, &left.spans))
                }
            })
        }
    }
}

/// Only for a node that has a bound.
fn collect(node: &Node, wanted: bool, shapes: [&Outline; 2], offsets: &mut Vec<Point>) {
    match (node, wanted) {
        (Node::Not(inner), _) => collect(inner, !wanted, shapes, offsets),
        (Node::All(parts), true) | (Node::Any(parts), false) => {
            let bounded =
                parts.iter().filter_map(|part| Some((bound(part, wanted, shapes)?, part)));
            if let Some((_, part)) = bounded.min_by_key(|&(bound, _)| bound) {
                collect(part, wanted, shapes, offsets);
            }
        }
        (Node::All(parts) | Node::Any(parts), _) => {
            parts.iter().for_each(|part| collect(part, wanted, shapes, offsets));
        }
        (Node::Atom(_), _) if bound(node, wanted, shapes) == Some(0) => {}
        (Node::Atom(atom), _) => slide(*atom, shapes, offsets),
    }
}

fn slide(atom: Atom, shapes: [&Outline; 2], offsets: &mut Vec<Point>) {
    let (mut left, mut right) =
        (&shapes[0].border(atom.left).spans[..], &shapes[1].border(atom.right).spans[..]);
    // A border that lies within the other is pinned by its first span.
    if matches!(atom.relation, Relation::Equal | Relation::Within) {
        left = &left[..left.len().min(1)];
    }
    if matches!(atom.relation, Relation::Equal | Relation::Holds) {
        right = &right[..right.len().min(1)];
    }
    for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
        let gap = |to: i64, from: i64| i128::from(to) - i128::from(from);
        let (firsts, lasts) = (gap(a.first, b.first), gap(a.last, b.last));
        let slides = match atom.relation {
            Relation::Equal => firsts..=firsts,
            Relation::Within => lasts..=firsts,
            Relation::Holds => firsts..=lasts,
            Relation::Overlaps | Relation::Apart => gap(a.first, b.last)..=gap(a.last, b.first),
        };
        offsets.extend(slides.filter_map(|along| {
            let [x, y] = atom.aligned([gap(a.line, b.line), along]);
            Some(Point::new(x.try_into().ok()?, y.try_into().ok()?))
        }));
    }
}
