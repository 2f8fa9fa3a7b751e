//! Reading contours from files: words and DGtal chain codes, one a line.

mod chain_code;
mod decimal;
mod expectation;
mod geometry;
mod lines;
mod reader;
mod spelling;

pub(crate) use decimal::Decimal;
pub(crate) use expectation::Expectation;
pub(crate) use geometry::{Geometry, Vertex};
pub(crate) use lines::Lines;
pub(crate) use reader::{Format, Place, Reader};
pub(crate) use spelling::{Spelling, multipolygon};
