//! What subjects are asked: one file a question, with its exact answer and the grading of
//! someone else's. A question knows no subject.

mod answer;
mod area;
mod cells;
mod drawing;
mod fill;
mod locate;
mod mistake;
mod offset;
mod op;
mod oracle;
mod overlay;
mod region;
mod relate;
mod simple;
mod survive;
mod tolerance;
mod triangulate;
mod truth;
mod valid;
mod valid_output;

pub use answer::Answer;
pub(crate) use answer::{Reading, Response};
pub use mistake::Kind;
pub(crate) use mistake::{Cells, Grade, Mistake};
pub(crate) use op::Op;
pub(crate) use oracle::{AnswerType, Asked, Boundary, Conventions, Expected, Returns, Rule};
pub(crate) use tolerance::Tolerance;
pub(crate) use truth::{Truth, confirms};
