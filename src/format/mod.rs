//! Reading contours from files: words and DGtal chain codes, one a line.

mod chain_code;
mod lines;
mod reader;

pub(crate) use reader::{Format, Place, Reader};
