//! One file a family.

mod arcs;
mod definition;
mod exact;
mod far_away;
mod nudged;
mod overlaid;
mod rounded;
mod slivers;
mod tiny;

use definition::Family;
pub(super) use nudged::nudged;

pub(super) const FAMILIES: [Family; 8] = [
    exact::FAMILY,
    rounded::FAMILY,
    far_away::FAMILY,
    nudged::FAMILY,
    slivers::FAMILY,
    tiny::FAMILY,
    arcs::FAMILY,
    overlaid::FAMILY,
];
