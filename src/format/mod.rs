//! Reading contours from files: words and DGtal chain codes, one a line.

mod chain_code;
mod expectation;
mod lines;
mod reader;

pub(crate) use expectation::Expectation;
pub(crate) use lines::Lines;
pub(crate) use reader::{Format, Place, Reader};
