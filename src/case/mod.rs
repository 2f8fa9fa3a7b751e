//! What a subject is given: operands, the domain that they keep to, and what is known of them.

mod domain;
mod operands;
mod test_case;
mod winding;

pub use domain::Class;
pub(crate) use domain::Domain;
pub(crate) use operands::{Operands, SecondOperand, Size};
pub use test_case::{Case, Claim};
pub(crate) use winding::Winding;
