//! What a subject is given: operands, the domain that they keep to, and what is known of them.

mod detect;
mod domain;
mod feature;
mod input;
mod polygon_line;
mod polygon_rules;
mod polygons;
mod removal;
mod ring_view;
mod slant;
mod test_case;
mod winding;

pub use domain::Class;
pub(crate) use domain::Domain;
pub(crate) use feature::{Feature, Features};
pub(crate) use input::{Input, SecondOperand, Size};
pub(crate) use polygon_rules::{Argument, Placement, PolygonRules};
pub(crate) use polygons::{Operand, OperandShape, Polygons, runs_of, windings, without_roles};
pub(crate) use ring_view::RingView;
pub(crate) use slant::{LEAST_SLANTED_COORD, SLANT_TOLERANCE, Slant};
pub use test_case::{Case, Claim};
pub(crate) use winding::Winding;
