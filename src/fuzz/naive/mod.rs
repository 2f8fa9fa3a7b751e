//! Shapes, compositions and expressions worked out on plain sets of cells, and the real ones held
//! against that. Each check panics if they differ.

mod cells;
mod expressions;
mod formulas;
mod polygons;
mod questions;
mod shapes;

pub use expressions::check_expression;

pub use formulas::check_composition;
pub use questions::check_polygons;

pub use shapes::{check_equivalence, check_normal_form};
