//! What a subject is given: operands, the domain that they keep to, and what is known of them.

mod detect;
mod domain;
mod feature;
mod given;
mod grid;
mod input;
mod polygon_line;
mod polygon_rules;
mod polygons;
mod removal;
mod ring_view;
mod size;
mod slant;
mod stored;
mod test_case;
mod variation;
mod winding;
mod words;

pub use domain::Class;
pub(crate) use domain::Domain;
pub(crate) use feature::{Feature, Features};
pub(crate) use given::{Given, GivenContent};
pub(crate) use grid::Regrid;
pub(crate) use input::Input;
pub(crate) use polygon_rules::{Argument, Placement, PolygonRules};
pub(crate) use polygons::{Operand, OperandShape, Polygons, runs_of, windings, without_roles};
pub(crate) use ring_view::RingView;
pub(crate) use size::Size;
pub(crate) use slant::{LEAST_SLANTED_COORD, SLANT_TOLERANCE, Slant};
pub(crate) use stored::{OtherKeys, StoredInput};
pub(crate) use test_case::TestCase;
pub use test_case::{Case, Claim};
pub(crate) use variation::Variation;
pub(crate) use winding::Winding;
pub(crate) use words::{SecondOperand, Words};
