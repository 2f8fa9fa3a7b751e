//! The rows of a table of numbers: delimiters, quotes, decimal commas and column names.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::decimal::Decimal;

/// A longer line is no row of vertices.
pub(super) const LONGEST_ROW: usize = 1 << 16;

/// The one that a line uses. A space stands for any run of white space.
pub(super) fn delimiter(line: &str) -> u8 {
    let unquoted: String = line.split('"').step_by(2).collect::<Vec<_>>().join("_");
    let line = unquoted.trim();
    let has_spaced_comma = line.contains(", ") || line.contains(" ,") || line.contains(",\t");
    match () {
        () if line.contains(';') => b';',
        () if line.contains('\t') && !line.contains(",\t") => b'\t',
        // In `3,0 4,0` the commas are decimal.
        () if has_spaced_comma || line.contains(',') && !line.contains(' ') => b',',
        () => b' ',
    }
}

/// Without their quotes and the space round them, and without empty ones at the end.
pub(super) fn fields(line: &str, delimiter: u8) -> Vec<String> {
    let mut fields: Vec<String> = match delimiter {
        _ if line.contains('"') => quoted_fields(line, delimiter),
        b' ' => line.split_whitespace().map(str::to_owned).collect(),
        _ => line.split(char::from(delimiter)).map(|field| field.trim().to_owned()).collect(),
    };
    while fields.pop_if(|field| field.is_empty()).is_some() {}
    fields
}

fn quoted_fields(line: &str, delimiter: u8) -> Vec<String> {
    let mut reader = ReaderBuilder::new().delimiter(delimiter).nfa(true).build();
    let (mut rest, mut field, mut length) = (line.as_bytes(), vec![0; line.len() + 1], 0);
    let mut fields = Vec::new();
    loop {
        let (result, read, written) = reader.read_field(rest, &mut field[length..]);
        (rest, length) = (&rest[read..], length + written);
        match result {
            ReadFieldResult::InputEmpty => {}
            ReadFieldResult::Field { .. } => {
                let text = String::from_utf8_lossy(&field[..std::mem::take(&mut length)]);
                // A space before a quote hides that quote from the library.
                fields.push(text.trim().trim_matches('"').to_owned());
            }
            ReadFieldResult::OutputFull | ReadFieldResult::End => break,
        }
    }
    fields.retain(|field| delimiter != b' ' || !field.is_empty());
    fields
}

pub(super) fn number(field: &str) -> Option<Decimal> {
    Decimal::parse(field)
        .or_else(|| Decimal::parse(&field.replacen(',', ".", 1).replacen('−', "-", 1)))
}

/// The fields of a line that is two or more numbers.
pub(super) fn numbers(line: &str) -> Option<Vec<String>> {
    let fields = (line.len() <= LONGEST_ROW).then(|| fields(line, delimiter(line)))?;
    (fields.len() >= 2 && fields.iter().all(|field| number(field).is_some())).then_some(fields)
}

/// Where a table has its values.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub(super) count: usize,
    pub(super) x_and_y: [usize; 2],
    /// A new value in this one starts a new contour.
    pub(super) group: Option<usize>,
}

/// The columns and the delimiter, if the line is a header that names x and y.
pub(super) fn header(line: &str) -> Option<(Columns, u8)> {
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

/// Whether `1.000` or `1,000` could be a thousand in a file, as far as its numbers show.
#[derive(Default)]
pub(super) struct Thousands {
    /// For the point and the comma: the first such number, with its line.
    doubtful: [Option<(usize, String)>; 2],
    is_decimal: [bool; 2],
    has_bare_number: bool,
}

impl Thousands {
    pub(super) fn note(&mut self, field: &str, line: usize) {
        let Some((whole, fraction)) = field.trim_start_matches(['-', '+']).split_once(['.', ','])
        else {
            self.has_bare_number = true;
            return;
        };
        let mark = usize::from(field.contains(','));
        if (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3 {
            self.doubtful[mark].get_or_insert_with(|| (line, field.to_owned()));
        } else {
            self.is_decimal[mark] = true;
        }
    }

    pub(super) fn doubt(&self, delimiter: u8) -> Option<&(usize, String)> {
        // Programs that print three decimals print them on every number, and mostly with a point.
        let is_open = [self.has_bare_number || delimiter == b';', true];
        (0..2)
            .filter(|&mark| is_open[mark] && !self.is_decimal[mark])
            .find_map(|mark| self.doubtful[mark].as_ref())
    }
}
