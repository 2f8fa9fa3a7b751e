//! How far a subject may move an edge, unless it says otherwise.

use crate::exact::Bounds;

/// For a case with this box. GEOS and geo stay within a hundredth of it.
pub(crate) fn default_margin(case: Bounds) -> f64 {
    1e-6 * case.extent() + 1e-11 * case.magnitude()
}
