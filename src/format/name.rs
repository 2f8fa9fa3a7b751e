//! The formats that can be read, and other choices, by name.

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

/// The name of a choice, as on the command line and in JSON.
pub(crate) fn name_of(choice: &impl serde::Serialize) -> String {
    serde_json::to_string(choice).unwrap_or_default().replace('"', "")
}
