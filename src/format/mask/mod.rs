//! Masks: a set pixel is a cell, and the picture is one contour.

pub(super) mod pbm;
pub(super) mod png;
pub(super) mod table;
pub(super) mod tracer;
