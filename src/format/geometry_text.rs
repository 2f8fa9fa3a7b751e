//! One polygon, multipolygon, line or point at any angle, as WKT or as nested lists.

use super::geometry::Geometry;
use crate::exact::{Number, Point, direction};

type Path = Vec<[Number; 2]>;

pub(super) enum Figure {
    /// Each ring ends at its first point.
    Polygons(Vec<Vec<Path>>),
    Line(Path),
    Point([Number; 2]),
}

impl Figure {
    /// Of one part of a geometry. A list of rings is a shell and its holes.
    pub(super) fn of(part: &Geometry<Number>) -> Figure {
        if let [line] = &part.lines[..] {
            return if let [point] = line[..] {
                Figure::Point(point)
            } else {
                Figure::Line(line.clone())
            };
        }
        let closed = |ring: &Path| {
            let end = ring.first().filter(|_| ring.first() != ring.last());
            ring.iter().chain(end).copied().collect()
        };
        let polygons = part.polygons.iter().chain([&part.rings]).filter(|it| !it.is_empty());
        Figure::Polygons(polygons.map(|rings| rings.iter().map(closed).collect()).collect())
    }

    /// A closed line is a polygon of one ring. An error says why there are none.
    pub(super) fn into_polygons(self) -> Result<Vec<Vec<Path>>, String> {
        match self {
            Figure::Polygons(polygons) => Ok(polygons),
            Figure::Line(line) if line.first() == line.last() => Ok(vec![vec![line]]),
            Figure::Point(_) => Err("it is a point, and this format holds only rings".to_owned()),
            Figure::Line(_) => Err("it is open, and this format would close it".to_owned()),
        }
    }

    pub(super) fn wkt(&self) -> String {
        match self {
            Figure::Point(point) => format!("POINT {}", wkt_path(&[*point])),
            Figure::Line(line) => format!("LINESTRING {}", wkt_path(line)),
            Figure::Polygons(polygons) if polygons.len() == 1 => {
                format!("POLYGON {}", wkt_list(&polygons[0], |it| wkt_path(it)))
            }
            Figure::Polygons(polygons) => multipolygon(polygons),
        }
    }

    /// Its type and its coordinates. RFC 7946 wants shells anticlockwise, and holes clockwise.
    pub(super) fn geojson(self) -> (&'static str, serde_json::Value) {
        let mut polygons = match self {
            Figure::Point(point) => return ("Point", serde_json::json!(point)),
            Figure::Line(line) => return ("LineString", serde_json::json!(line)),
            Figure::Polygons(polygons) => polygons,
        };
        for (index, ring) in polygons.iter_mut().flat_map(|rings| rings.iter_mut().enumerate()) {
            let way = direction(&Vec::from_iter(ring.iter().copied().map(Point::from)));
            if way.is_ne() && way.is_gt() != (index == 0) {
                ring.reverse();
            }
        }
        match &polygons[..] {
            [rings] => ("Polygon", serde_json::json!(rings)),
            _ => ("MultiPolygon", serde_json::json!(polygons)),
        }
    }
}

pub(super) fn multipolygon(polygons: &[Vec<Path>]) -> String {
    format!("MULTIPOLYGON {}", wkt_list(polygons, |rings| wkt_list(rings, |it| wkt_path(it))))
}

/// With as few levels as it takes.
pub(super) fn lists(polygons: &[Vec<Path>]) -> String {
    match polygons {
        [rings] if rings.len() == 1 => serde_json::json!(rings[0]),
        [rings] => serde_json::json!(rings),
        _ => serde_json::json!(polygons),
    }
    .to_string()
}

fn wkt_path(path: &[[Number; 2]]) -> String {
    wkt_list(path, |[x, y]| format!("{x} {y}"))
}

fn wkt_list<T>(items: &[T], item: impl Fn(&T) -> String) -> String {
    match items {
        [] => "EMPTY".to_owned(),
        _ => format!("({})", Vec::from_iter(items.iter().map(item)).join(", ")),
    }
}
