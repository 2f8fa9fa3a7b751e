//! A case of polygons as the line that a subject is sent.

use std::fmt::Write;

use super::polygons::{OperandShape, Polygons};
use crate::contour::Point;
use crate::format::{Spelling, pixels};
use crate::shape::{Loop, Polygon, coverage};

impl Polygons {
    /// The case as it is sent. `None` if it cannot be spelt so.
    pub(crate) fn line(&self, spelling: Spelling) -> Option<String> {
        let mut line = String::with_capacity(16 * self.runs() + 32);
        for (index, operand) in self.operands.iter().enumerate() {
            line += if index > 0 { "\t" } else { "" };
            match spelling {
                Spelling::Pixels => line += &pixels::write(&coverage(operand))?,
                Spelling::Points | Spelling::Wkt => {
                    self.write(&mut line, operand, spelling == Spelling::Wkt)?
                }
                Spelling::Runs | Spelling::Letters => return None,
            }
        }
        if !self.points.is_empty() {
            line.push('\t');
            self.write_points(&mut line, self.points.iter(), false)?;
        }
        if let Some(distance) = self.distance {
            write!(line, "\t{distance}").ok()?;
        }
        Some(line)
    }

    fn write(&self, out: &mut String, operand: &[Polygon], is_wkt: bool) -> Option<()> {
        let ring = |out: &mut String, ring: &Loop| {
            self.write_points(out, ring.iter().chain(ring.first()), is_wkt)
        };
        let polygon = |out: &mut String, rings: &Polygon| write_list(out, rings, is_wkt, ring);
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

    fn write_points<'a>(
        &self,
        out: &mut String,
        points: impl Iterator<Item = &'a Point>,
        is_wkt: bool,
    ) -> Option<()> {
        write_list(out, points, is_wkt, |out, &point| {
            let Point { x, y } = self.sent_point(point)?;
            let (open, between, close) = if is_wkt { ("", " ", "") } else { ("[", ",", "]") };
            out.extend([
                open,
                itoa::Buffer::new().format(x),
                between,
                itoa::Buffer::new().format(y),
                close,
            ]);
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
