//! What every family has.

use crate::case::{Geometries, GeometryRules};
use crate::generate::choices::Choices;
use crate::generate::geometry::operands::Drawer;

#[derive(Clone, Copy)]
pub(in crate::generate::geometry) struct Family {
    pub(crate) name: &'static str,
    pub(crate) weight: u64,
    pub(crate) suits: fn(&GeometryRules) -> bool,
    /// The case may yet lie outside the domain.
    pub(crate) draw: fn(&Drawer, &mut Choices) -> Option<Geometries>,
}
