//! Shrinking a case of polygons: on its grid, on its rings and on its cells, both operands at once.

mod cells;
mod explore;
mod grid;
mod passes;
mod rings;
