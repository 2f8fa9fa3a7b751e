//! The types that an operand of `--shape geometry` may have.

use serde::{Deserialize, Serialize};

use crate::exact::Geometry;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub(crate) enum GeometryType {
    Point,
    Linestring,
    Polygon,
    Multipoint,
    Multilinestring,
    Multipolygon,
}

use GeometryType::{Linestring, Multilinestring, Multipoint, Multipolygon, Point, Polygon};

impl GeometryType {
    /// The single ones by dimension, and then the others.
    pub(crate) const ALL: [GeometryType; 6] =
        [Point, Linestring, Polygon, Multipoint, Multilinestring, Multipolygon];

    /// `None` if it is empty, or has parts of several dimensions.
    pub(crate) fn of(geometry: &Geometry) -> Option<GeometryType> {
        let points = geometry.lines.iter().filter(|line| line.len() == 1).count();
        let dimension = match (points, geometry.lines.len() - points, geometry.polygons.len()) {
            (1.., 0, 0) => 0,
            (0, 1.., 0) => 1,
            (0, 0, 1..) => 2,
            _ => return None,
        };
        let is_multi = geometry.is_multi || geometry.parts() > 1;
        Some(GeometryType::ALL[dimension + 3 * usize::from(is_multi)])
    }

    pub(crate) fn dimension(self) -> usize {
        self as usize % 3
    }

    pub(crate) fn is_multi(self) -> bool {
        self as usize >= 3
    }
}

/// A set of them, which is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Vec<GeometryType>", into = "Vec<GeometryType>")]
pub(crate) struct Types(u8);

impl Default for Types {
    fn default() -> Types {
        Types(0b11_1111)
    }
}

impl Types {
    /// `None` if there are none.
    pub(crate) fn of(types: &[GeometryType]) -> Option<Types> {
        Some(Types(types.iter().fold(0, |bits, &it| bits | 1 << it as u8))).filter(|it| it.0 != 0)
    }

    pub(crate) fn has(self, one: GeometryType) -> bool {
        self.0 >> one as u8 & 1 == 1
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = GeometryType> {
        GeometryType::ALL.into_iter().filter(move |&it| self.has(it))
    }

    pub(crate) fn has_dimension(self, dimension: usize) -> bool {
        self.iter().any(|it| it.dimension() == dimension)
    }
}

impl TryFrom<Vec<GeometryType>> for Types {
    type Error = &'static str;

    fn try_from(types: Vec<GeometryType>) -> Result<Types, &'static str> {
        Types::of(&types).ok_or("`types` names no type")
    }
}

impl From<Types> for Vec<GeometryType> {
    fn from(types: Types) -> Vec<GeometryType> {
        types.iter().collect()
    }
}
