//! One file a family.

mod arcs;
mod combs;
mod definition;
mod exact;
mod fans;
mod far_away;
mod huge;
mod nudged;
mod overlaid;
mod random;
mod rounded;
mod slivers;
mod tiny;

use definition::Family;
pub(super) use nudged::nudged;

pub(super) const FAMILIES: [Family; 12] = [
    exact::FAMILY,
    rounded::FAMILY,
    nudged::FAMILY,
    far_away::FAMILY,
    huge::FAMILY,
    slivers::FAMILY,
    tiny::FAMILY,
    arcs::FAMILY,
    combs::FAMILY,
    fans::FAMILY,
    random::FAMILY,
    overlaid::FAMILY,
];
