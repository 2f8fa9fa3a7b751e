//! `triangulate`: triangles that cover a region exactly once.

use super::oracle::{AnswerType, Oracles, Question};
use super::region::ExactRegion;
use crate::case::Class;
use crate::exact::Operation;
use crate::judge::{GridRegion, Pieces};

const WANTED: &str = "its triangles, as a list of polygons";

pub(super) const QUESTION: Question = Question {
    default_class: Class::Valid,
    ..Question::new(
        AnswerType::Triangles,
        WANTED,
        Oracles::Both(
            |asked| {
                Some(Box::new(GridRegion {
                    region: asked.region(0)?,
                    input: asked.input,
                    margin: asked.conventions.margin,
                    pieces: Pieces::Triangles,
                }))
            },
            |asked| Ok(Box::new(ExactRegion::new(asked, Operation::Union, Pieces::Triangles))),
        ),
    )
};
