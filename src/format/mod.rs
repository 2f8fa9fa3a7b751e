//! Contours in other people's formats, read and written.

mod chain_code;
mod decimal;
mod documents;
mod expectation;
mod geometry;
mod lines;
mod moves;
mod numbers;
mod path;
mod picture;
mod preamble;
mod reader;
mod record;
mod sniff;
mod spelling;
mod table;
mod vertices;
mod writer;

pub(crate) use decimal::Decimal;
pub(crate) use expectation::Expectation;
pub(crate) use geometry::{Geometry, Vertex};
pub(crate) use lines::Lines;
pub(crate) use reader::Reader;
pub(crate) use record::{Piece, Place, ReadError};
pub(crate) use spelling::{Spelling, multipolygon};
pub(crate) use writer::{Target, Writer};

/// A format to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Format {
    /// One word a line, over u d l r or n e s w
    #[cfg_attr(feature = "cli", value(aliases = ["word", "runs", "letters", "compass", "nesw"]))]
    Words,
    /// One `R 6` a line, and one contour a file
    Moves,
    /// DGtal chain codes: x0 y0 digits
    Fc,
    /// One `x y` a line, with spaces, tabs, commas or semicolons
    #[cfg_attr(feature = "cli", value(aliases = ["csv", "tsv", "xy", "sdp"]))]
    Vertices,
    /// Polygons and line strings
    #[cfg_attr(feature = "cli", value(alias = "wkt-polygon"))]
    Wkt,
    /// Rings, GeoJSON and saved findings
    #[cfg_attr(feature = "cli", value(aliases = ["geojson", "points"]))]
    Json,
    /// Rows of cells, with a dot or a space for no cell
    Picture,
}
