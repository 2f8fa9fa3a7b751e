//! `simple`: whether a word is a valid ring under the OGC rules, in either orientation.

use super::answer::{Answer, Response};
use super::mistake::{Grade, Kind, Mistake};
use super::oracle::{Expected, Question};
use crate::case::Class;
use crate::shape::is_simple;

pub(super) const QUESTION: Question = Question {
    widest_class: Class::Any,
    has_long_answers: false,
    ..Question::new(|asked| Some(Box::new(Simplicity(is_simple(&asked.operands.contour)))))
};

struct Simplicity(bool);

impl Expected for Simplicity {
    fn text(&self) -> String {
        if self.0 { "valid" } else { "invalid" }.to_owned()
    }

    fn grade(&self, response: &Response) -> Grade {
        let (kind, reason) = match (self.0, response.verdict()) {
            (_, Err(mistake)) => return mistake.into(),
            (true, Ok(Answer::Invalid(_))) => {
                (Kind::FalseReject, "it has an interior, and visits no point twice")
            }
            (false, Ok(Answer::Valid(_))) => {
                (Kind::FalseAccept, "it is open, has no interior, or visits a point twice")
            }
            _ => return Grade::Right,
        };
        Mistake::new(kind, reason).into()
    }
}
