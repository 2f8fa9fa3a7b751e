//! Polygons as the line that a subject is sent.

use std::fmt::Write;

use super::geometries::Geometries;
use super::polygons::{OperandShape, Polygons};
use crate::contour::Point;
use crate::exact;
use crate::format::{Spelling, pixels};
use crate::shape::coverage;

impl Polygons {
    /// The case as it is sent. `None` if it cannot be spelt so.
    pub(crate) fn line(&self, spelling: Spelling) -> Option<String> {
        let coordinates = |out: &mut String, &point: &Point, between: &str| {
            let Point { x, y } = self.sent_point(point)?;
            out.extend([itoa::Buffer::new().format(x), between, itoa::Buffer::new().format(y)]);
            Some(())
        };
        let mut line = match spelling {
            Spelling::Pixels => {
                let pictures = self.operands.iter().map(|it| pixels::write(&coverage(it)));
                pictures.collect::<Option<Vec<_>>>()?.join("\t")
            }
            _ => Writer::new(self.shape, spelling, &coordinates)?
                .operands(self.operands.iter().map(Vec::as_slice))?,
        };
        Writer::new(self.shape, Spelling::Points, &coordinates)?
            .add_points(&mut line, &self.points)?;
        if let Some(distance) = self.distance {
            write!(line, "\t{distance}").ok()?;
        }
        Some(line)
    }
}

impl Geometries {
    /// The case as it is sent. `None` if it cannot be spelt so.
    pub(crate) fn line(&self, spelling: Spelling) -> Option<String> {
        let coordinates = |out: &mut String, point: &exact::Point, between: &str| {
            write!(out, "{}{between}{}", point.x, point.y).ok()
        };
        let operands = self.operands.iter().map(|it| it.polygons.as_slice());
        let mut line = Writer::new(self.shape, spelling, &coordinates)?.operands(operands)?;
        Writer::new(self.shape, Spelling::Points, &coordinates)?
            .add_points(&mut line, &self.points)?;
        Some(line)
    }
}

/// Writes the x and the y of a point, with this between them.
type Coordinates<'a, P> = &'a dyn Fn(&mut String, &P, &str) -> Option<()>;

struct Writer<'a, P> {
    shape: OperandShape,
    is_wkt: bool,
    coordinates: Coordinates<'a, P>,
}

impl<'a, P> Writer<'a, P> {
    fn new(
        shape: OperandShape,
        spelling: Spelling,
        coordinates: Coordinates<'a, P>,
    ) -> Option<Writer<'a, P>> {
        let is_wkt = spelling == Spelling::Wkt;
        spelling.has_coordinates().then_some(Writer { shape, is_wkt, coordinates })
    }

    fn operands(&self, operands: impl Iterator<Item = &'a [Vec<Vec<P>>]>) -> Option<String> {
        let mut line = String::with_capacity(256);
        for (index, operand) in operands.enumerate() {
            line += if index > 0 { "\t" } else { "" };
            self.write(&mut line, operand)?;
        }
        Some(line)
    }

    fn add_points(&self, line: &mut String, points: &[P]) -> Option<()> {
        if !points.is_empty() {
            line.push('\t');
            self.write_points(line, points.iter())?;
        }
        Some(())
    }

    fn write(&self, out: &mut String, operand: &[Vec<Vec<P>>]) -> Option<()> {
        let is_wkt = self.is_wkt;
        let ring = |out: &mut String, ring: &Vec<P>| {
            self.write_points(out, ring.iter().chain(ring.first()))
        };
        let polygon = |out: &mut String, rings: &Vec<Vec<P>>| write_list(out, rings, is_wkt, ring);
        *out += match self.shape {
            _ if !is_wkt => "",
            OperandShape::Contour | OperandShape::Polygon => "POLYGON ",
            OperandShape::Multipolygon => "MULTIPOLYGON ",
            OperandShape::Collection => "GEOMETRYCOLLECTION ",
            OperandShape::Rings => "MULTILINESTRING ",
        };
        match (self.shape, operand) {
            (OperandShape::Contour, [rings]) if !is_wkt => ring(out, rings.first()?),
            (OperandShape::Contour | OperandShape::Polygon, [rings]) => polygon(out, rings),
            (OperandShape::Rings, _) => write_list(out, operand.iter().flatten(), is_wkt, ring),
            (OperandShape::Collection, _) if is_wkt => {
                write_list(out, operand, is_wkt, |out, rings| {
                    *out += "POLYGON ";
                    polygon(out, rings)
                })
            }
            _ => write_list(out, operand, is_wkt, polygon),
        }
    }

    fn write_points<'p>(&self, out: &mut String, points: impl Iterator<Item = &'p P>) -> Option<()>
    where
        P: 'p,
    {
        let (open, between, close) = if self.is_wkt { ("", " ", "") } else { ("[", ",", "]") };
        write_list(out, points, self.is_wkt, |out, point| {
            *out += open;
            (self.coordinates)(out, point, between)?;
            *out += close;
            Some(())
        })
    }
}

fn write_list<T>(
    out: &mut String,
    items: impl IntoIterator<Item = T>,
    is_wkt: bool,
    write: impl Fn(&mut String, T) -> Option<()>,
) -> Option<()> {
    let (open, between, close, empty) =
        if is_wkt { ("(", ", ", ")", "EMPTY") } else { ("[", ",", "]", "[]") };
    let mut is_empty = true;
    for item in items {
        *out += if std::mem::take(&mut is_empty) { open } else { between };
        write(out, item)?;
    }
    *out += if is_empty { empty } else { close };
    Some(())
}
