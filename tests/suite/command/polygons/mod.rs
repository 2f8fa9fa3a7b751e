//! Polygons, multipolygons, collections and rings.

mod cases;
mod grading;
mod runs;
