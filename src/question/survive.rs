//! `survive`: any line will do. It suits input outside a library's contract.

use super::answer::Response;
use super::mistake::Grade;
use super::oracle::{Expected, Question};
use crate::case::Class;

pub(super) const QUESTION: Question = Question {
    widest_class: Class::Any,
    default_class: Class::Any,
    takes_any_output: true,
    ..Question::new(|_| Some(Box::new(AnyLine)))
};

struct AnyLine;

impl Expected for AnyLine {
    fn text(&self) -> String {
        "any line".to_owned()
    }

    fn grade(&self, _: &Response) -> Grade {
        Grade::Right
    }
}
