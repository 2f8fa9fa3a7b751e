//! `area`: the number of filled cells.

use super::answer::Response;
use super::mistake::{Grade, Kind, Mistake};
use super::oracle::{Expected, Question};

pub(super) const QUESTION: Question = Question {
    has_long_answers: false,
    ..Question::new(|asked| Some(Box::new(Area(asked.region(0)?.area()))))
};

struct Area(u128);

impl Expected for Area {
    fn text(&self) -> String {
        self.0.to_string()
    }

    fn grade(&self, response: &Response) -> Grade {
        match response.number() {
            Some(number) if number.equals(self.0) => Grade::Right,
            None if response.line().parse::<f64>().is_err() => {
                Mistake::new(Kind::Unreadable, "the answer must be a number").into()
            }
            _ => Mistake::new(Kind::WrongArea, "the number of filled cells").into(),
        }
    }
}
