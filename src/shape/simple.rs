//! Rings that neither touch nor cross themselves.

use super::field::Field;
use crate::contour::Contour;

/// Whether the word is closed, has an interior, and visits no point twice, in either orientation.
/// A zero-length run is no visit.
///
/// Such a word goes once round a region with no pinch, and walks nothing but its border.
pub fn is_simple(contour: &Contour) -> bool {
    if !contour.is_closed() {
        return false;
    }
    let windings = Field::of(contour);
    let Some((_, sign @ (1 | -1))) = windings.first() else { return false };
    let region: Field = windings.times(sign).collect();
    region.corners().iter().all(|(_, weight)| weight.abs() == 1)
        && region.flaw().is_none()
        && region.perimeter() == contour.steps()
}
