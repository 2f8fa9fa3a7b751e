//! The line that names the columns of a table.

use super::fields::{LONGEST_ROW, fields};

/// Where a table has its values.
#[derive(Clone, Copy)]
pub(in crate::format) struct Columns {
    pub(in crate::format) count: usize,
    pub(in crate::format) x_and_y: [usize; 2],
    /// A new value in this one starts a new contour.
    pub(in crate::format) group: Option<usize>,
}

/// The columns and the delimiter, if the line is a header that names x and y.
pub(in crate::format) fn header(line: &str) -> Option<(Columns, u8)> {
    let named_by = |delimiter: u8| {
        let mut names = fields(&line.to_lowercase(), delimiter);
        // A unit such as `(mm)` belongs to the name before it.
        names.retain(|name| delimiter != b' ' || !name.starts_with(['(', '[']));
        let find = |wanted: &[&str]| {
            let has = |name: &String| {
                name.split(|c: char| !c.is_alphanumeric()).any(|word| wanted.contains(&word))
            };
            names
                .iter()
                .position(|name| wanted.contains(&name.as_str()))
                .or_else(|| names.iter().position(has))
        };
        let x = find(&["x", "lon", "longitude", "east", "easting"])?;
        let y = find(&["y", "lat", "latitude", "north", "northing"]).filter(|&y| y != x)?;
        let group = find(&["contour", "polygon", "shape"]).filter(|group| ![x, y].contains(group));
        Some((Columns { count: names.len(), x_and_y: [x, y], group }, delimiter))
    };
    (line.len() <= LONGEST_ROW).then(|| [b';', b'\t', b',', b' '].into_iter().find_map(named_by))?
}
