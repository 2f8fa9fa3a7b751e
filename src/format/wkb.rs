//! WKB in hexadecimal, as PostGIS, GEOS and shapely print it. It is turned into WKT with the same doubles.
//!
//! It is read here and not by a crate, so that an error can give its offset, and no count is trusted.

use std::fmt::Write;

use crate::exact::Number;
use crate::limits;

/// By their numbers, from 1.
const TYPES: [&str; 7] = [
    "POINT",
    "LINESTRING",
    "POLYGON",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];
/// The types after those have curves or surfaces.
const LAST_TYPE: u32 = 17;
/// PostGIS's flags in a type. ISO adds 1,000 for a height instead, and 2,000 for a measure.
const HAS_Z: u32 = 1 << 31;
const HAS_M: u32 = 1 << 30;
const HAS_SRID: u32 = 1 << 29;
/// The digits of an empty geometry, and of a point.
const EMPTY_DIGITS: usize = 18;
const POINT_DIGITS: usize = 42;

/// The digits that a text starts with, and what follows them.
fn digits(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let text = ["\\\\x", "\\x", "0x"].iter().find_map(|it| text.strip_prefix(it)).unwrap_or(text);
    text.split_at(text.bytes().position(|it| !it.is_ascii_hexdigit()).unwrap_or(text.len()))
}

/// The keyword of the geometry that a text starts with. No chain code, row of bits or padded
/// number has one.
pub(super) fn keyword(text: &str) -> Option<&'static str> {
    let (digits, _) = digits(text);
    let is_empty = digits.len() == EMPTY_DIGITS && digits.ends_with("00000000");
    let least = if digits.starts_with("01") { EMPTY_DIGITS } else { POINT_DIGITS };
    if digits.len() < least || !is_empty && digits.bytes().all(|it| it <= b'3') {
        return None;
    }
    let number = Parser::new(digits).header().ok()?.number;
    Some(TYPES.get(number as usize - 1).unwrap_or(&"CURVE"))
}

/// An error names the cause, and the byte at which it lies.
pub(super) fn to_wkt(text: &str) -> Result<String, String> {
    let (digits, rest) = digits(text);
    let mut parser = Parser::new(digits);
    let result = parser.geometry(None, 0).and_then(|()| match digits.len() > 2 * parser.offset {
        true => Err("more follows the geometry".to_owned()),
        false => Ok(()),
    });
    match (result, rest.trim_start().chars().next()) {
        (_, Some(stray)) => {
            Err(format!("bad WKB: {stray:?} is no hexadecimal digit, at byte {}", digits.len() / 2))
        }
        (Err(cause), None) => Err(format!("bad WKB: {cause}, at byte {}", parser.offset)),
        (Ok(()), None) => Ok(parser.wkt),
    }
}

struct Header {
    number: u32,
    /// The numbers in a point beside x and y.
    extra_axes: u32,
}

struct Parser<'a> {
    digits: &'a str,
    /// In bytes.
    offset: usize,
    is_big_endian: bool,
    wkt: String,
}

impl Parser<'_> {
    fn new(digits: &str) -> Parser<'_> {
        Parser { digits, offset: 0, is_big_endian: false, wkt: String::new() }
    }

    fn unsigned(&mut self, bytes: usize) -> Result<u64, String> {
        let digits = self.digits.get(2 * self.offset..2 * (self.offset + bytes));
        let value =
            digits.and_then(|it| u64::from_str_radix(it, 16).ok()).ok_or("it is cut off")?;
        self.offset += bytes;
        Ok(if self.is_big_endian { value } else { value.swap_bytes() >> (64 - 8 * bytes) })
    }

    fn header(&mut self) -> Result<Header, String> {
        self.is_big_endian = match self.unsigned(1)? {
            order @ 2.. => return Err(format!("{order} is no byte order")),
            order => order == 0,
        };
        let code = self.unsigned(4)? as u32;
        let plain = code & !(HAS_Z | HAS_M | HAS_SRID);
        let (number, iso_axes) = (plain % 1_000, plain / 1_000);
        if !(1..=LAST_TYPE).contains(&number) || iso_axes > 3 {
            return Err(format!("there is no type {plain}"));
        }
        if code & HAS_SRID != 0 {
            self.unsigned(4)?;
        }
        let extra_axes = iso_axes.count_ones().max((code & (HAS_Z | HAS_M)).count_ones());
        Ok(Header { number, extra_axes })
    }

    /// A member of a multi-geometry must be of the type `wanted`, and has no keyword in WKT.
    fn geometry(&mut self, wanted: Option<u32>, depth: usize) -> Result<(), String> {
        let Header { number, extra_axes } = self.header()?;
        let keyword = TYPES.get(number as usize - 1).ok_or_else(|| {
            format!("type {number} may have curves or surfaces, and only straight edges are read")
        })?;
        match wanted {
            _ if depth > limits::NESTING => return Err(limits::too_deep()),
            Some(wanted) if wanted != number => {
                return Err(format!("a MULTI{} holds a {keyword}", TYPES[wanted as usize - 1]));
            }
            Some(_) => {}
            None => self.wkt.extend([keyword, " "]),
        }
        let line = |parser: &mut Self| parser.list(|it| it.point(extra_axes));
        match number {
            1 => {
                self.wkt.push('(');
                self.point(extra_axes).map(|()| self.wkt.push(')'))
            }
            2 => line(self),
            3 => self.list(line),
            _ => self.list(|it| it.geometry((number < 7).then_some(number - 3), depth + 1)),
        }
    }

    fn list(&mut self, item: impl Fn(&mut Self) -> Result<(), String>) -> Result<(), String> {
        let count = self.unsigned(4)?;
        for index in 0..count {
            self.wkt.push(if index == 0 { '(' } else { ',' });
            item(self)?;
        }
        self.wkt += if count == 0 { "EMPTY" } else { ")" };
        Ok(())
    }

    fn point(&mut self, extra_axes: u32) -> Result<(), String> {
        for between in ["", " "] {
            let double = f64::from_bits(self.unsigned(8)?);
            let number = Number::new(double).ok_or_else(|| format!("a coordinate is {double}"))?;
            let _ = write!(self.wkt, "{between}{number}");
        }
        (0..extra_axes).try_for_each(|_| self.unsigned(8).map(drop))
    }
}
