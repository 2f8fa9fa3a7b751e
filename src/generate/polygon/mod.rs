//! Cases of polygons. A region is drawn on a small grid, made into rings, placed, and spelt.

mod draw;
mod given;
mod loose;
mod near_miss;
mod place;
mod regions;
mod second;
mod spell;

pub(crate) use draw::{PolygonDrawer, Source};

pub(crate) use given::{given_case, given_cases};
pub(crate) use regions::cells;
