//! Polygons, lines and points as the line that a subject is sent.

use std::fmt::Write;

use super::geometries::Geometries;
use super::geometry_type::GeometryType;
use super::parameter::Parameter;
use super::polygons::{OperandShape, Polygons};
use crate::contour::Point;
use crate::exact;
use crate::format::{Spelling, pixels};
use crate::shape::coverage;

const COLLECTION: &str = "GeometryCollection";

impl Polygons {
    /// The case as it is sent. `None` if it cannot be spelt so.
    pub(crate) fn line(&self, spelling: Spelling) -> Option<String> {
        let coordinates = |out: &mut String, &Point { x, y }: &Point, between: &str| {
            out.extend([itoa::Buffer::new().format(x), between, itoa::Buffer::new().format(y)]);
            Some(())
        };
        let mut line = match spelling {
            Spelling::Pixels => {
                let pictures = self.operands.iter().map(|it| pixels::write(&coverage(it)));
                pictures.collect::<Option<Vec<_>>>()?.join("\t")
            }
            _ => {
                let writer = Writer::new(self.shape, spelling, &coordinates)?;
                tabbed(&self.operands, |out, operand| writer.write(out, operand))?
            }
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
        let writer = Writer::new(self.shape, spelling, &coordinates)?;
        let mut line = tabbed(&self.operands, |out, operand| match self.shape {
            OperandShape::Geometry => writer.write_typed(out, operand),
            _ => writer.write(out, &operand.polygons),
        })?;
        match &self.parameter {
            Parameter::None => {}
            Parameter::Points(points) => Writer::new(self.shape, Spelling::Points, &coordinates)?
                .add_points(&mut line, points)?,
            Parameter::Length(length) => write!(line, "\t{length}").ok()?,
            Parameter::Box([low, high]) => {
                write!(line, "\t[{},{},{},{}]", low.x, low.y, high.x, high.y).ok()?
            }
        }
        Some(line)
    }
}

fn tabbed<T>(operands: &[T], write: impl Fn(&mut String, &T) -> Option<()>) -> Option<String> {
    let mut line = String::with_capacity(256);
    for (index, operand) in operands.iter().enumerate() {
        line += if index > 0 { "\t" } else { "" };
        write(&mut line, operand)?;
    }
    Some(line)
}

/// Writes the x and the y of a point, with this between them.
type Coordinates<'a, P> = &'a dyn Fn(&mut String, &P, &str) -> Option<()>;

struct Writer<'a, P> {
    shape: OperandShape,
    spelling: Spelling,
    coordinates: Coordinates<'a, P>,
}

impl<'a, P> Writer<'a, P> {
    fn new(
        shape: OperandShape,
        spelling: Spelling,
        coordinates: Coordinates<'a, P>,
    ) -> Option<Writer<'a, P>> {
        spelling.has_coordinates().then_some(Writer { shape, spelling, coordinates })
    }

    fn is_wkt(&self) -> bool {
        self.spelling == Spelling::Wkt
    }

    fn add_points(&self, line: &mut String, points: &[P]) -> Option<()> {
        if !points.is_empty() {
            line.push('\t');
            self.write_points(line, points.iter())?;
        }
        Some(())
    }

    fn write(&self, out: &mut String, operand: &[Vec<Vec<P>>]) -> Option<()> {
        let is_wkt = self.is_wkt();
        match (self.shape, self.spelling) {
            (OperandShape::Contour | OperandShape::Rings, Spelling::Geojson) => None,
            (OperandShape::Contour, Spelling::Points) => match operand {
                [rings] => self.write_ring(out, rings.first()?),
                _ => self.write_polygons(out, operand),
            },
            (OperandShape::Contour | OperandShape::Polygon, _) => {
                self.write_named(out, "Polygon", |out| match operand {
                    [rings] => self.write_polygon(out, rings),
                    _ => self.write_polygons(out, operand),
                })
            }
            (OperandShape::Rings, _) => self.write_named(out, "MultiLineString", |out| {
                write_list(out, operand.iter().flatten(), is_wkt, |out, it| {
                    self.write_ring(out, it)
                })
            }),
            (OperandShape::Collection, _) => self.write_named(out, COLLECTION, |out| {
                write_list(out, operand, is_wkt, |out, rings| {
                    self.write_named(out, "Polygon", |out| self.write_polygon(out, rings))
                })
            }),
            (OperandShape::Multipolygon | OperandShape::Geometry, _) => {
                self.write_named(out, "MultiPolygon", |out| self.write_polygons(out, operand))
            }
        }
    }

    /// With the name of its type, where the spelling has one.
    fn write_named(
        &self,
        out: &mut String,
        keyword: &str,
        write: impl FnOnce(&mut String) -> Option<()>,
    ) -> Option<()> {
        if self.spelling == Spelling::Geojson {
            let key = if keyword == COLLECTION { "geometries" } else { "coordinates" };
            write!(out, r#"{{"type":"{keyword}","{key}":"#).ok()?;
            return write(out).map(|()| out.push('}'));
        } else if self.is_wkt() {
            out.extend(keyword.chars().map(|it| it.to_ascii_uppercase()).chain([' ']));
        }
        write(out)
    }

    fn write_polygons(&self, out: &mut String, polygons: &[Vec<Vec<P>>]) -> Option<()> {
        write_list(out, polygons, self.is_wkt(), |out, rings| self.write_polygon(out, rings))
    }

    fn write_polygon(&self, out: &mut String, rings: &[Vec<P>]) -> Option<()> {
        write_list(out, rings, self.is_wkt(), |out, ring| self.write_ring(out, ring))
    }

    fn write_ring(&self, out: &mut String, ring: &[P]) -> Option<()> {
        self.write_points(out, ring.iter().chain(ring.first()))
    }

    fn write_points<'p>(&self, out: &mut String, points: impl Iterator<Item = &'p P>) -> Option<()>
    where
        P: 'p,
    {
        write_list(out, points, self.is_wkt(), |out, point| self.write_point(out, point))
    }

    fn write_point(&self, out: &mut String, point: &P) -> Option<()> {
        let (open, between, close) = if self.is_wkt() { ("", " ", "") } else { ("[", ",", "]") };
        *out += open;
        (self.coordinates)(out, point, between)?;
        *out += close;
        Some(())
    }
}

impl Writer<'_, exact::Point> {
    /// One that is empty, or has parts of several dimensions, is a collection.
    fn write_typed(&self, out: &mut String, operand: &exact::Geometry) -> Option<()> {
        // Bare lists would not tell a line from some points.
        if self.spelling == Spelling::Points {
            return None;
        }
        let is_wkt = self.is_wkt();
        let Some(kind) = GeometryType::of(operand) else {
            let polygons =
                operand.polygons.chunks(1).map(|it| exact::Geometry::of_polygons(it.into()));
            let lines = operand.lines.chunks(1).map(|it| exact::Geometry::of_lines(it.into()));
            let parts = polygons.chain(lines).filter(|it| GeometryType::of(it).is_some());
            return self.write_named(out, COLLECTION, |out| {
                write_list(out, parts, is_wkt, |out, part| self.write_typed(out, &part))
            });
        };
        let part = |out: &mut String, index: usize| match kind.dimension() {
            2 => self.write_polygon(out, &operand.polygons[index]),
            0 if !is_wkt => self.write_point(out, &operand.lines[index][0]),
            _ => self.write_points(out, operand.lines[index].iter()),
        };
        self.write_named(out, kind.keyword(), |out| match kind.is_multi() {
            true => write_list(out, 0..operand.parts(), is_wkt, part),
            false => part(out, 0),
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
