//! Contours in other people's formats, read and written.

mod chain_code;
mod decimal;
mod documents;
mod expectation;
mod flat;
mod gather;
mod gdsii;
mod geometry;
mod geometry_parse;
mod geometry_text;
mod input;
mod json_geometry;
mod lists;
mod literal;
mod mask;
mod moves;
mod name;
mod numbers;
mod off_grid;
mod options;
mod path;
mod picture;
pub(crate) mod pixels;
mod queries;
mod quotes;
mod record;
mod sent_line;
mod spelling;
mod table;
mod well_known;
mod wkb;
mod wkt;
mod writer;

pub(crate) use decimal::Decimal;
pub(crate) use expectation::Expectation;
pub(crate) use geometry::{Geometry, Vertex};
pub(crate) use options::{Layer, ReadOptions, SplitBy, Wanted};
pub(crate) use record::{Piece, Place, ReadError};
pub(crate) use sent_line::{SentArgument, SentLine, SentOperand};
pub(crate) use spelling::Spelling;
pub(crate) use well_known::starts_geometry;
pub(crate) use writer::{Target, Writer};

pub(crate) use input::{lines::Lines, reader::Reader};
pub(crate) use name::{Format, name_of};
