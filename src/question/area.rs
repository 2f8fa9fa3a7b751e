//! `area`: the number of filled cells.

use super::answer::Response;
use super::mistake::{Grade, Kind, Mistake};
use super::oracle::{AnswerType, Expected, Question};
use crate::case::{OperandShape, SLANT_TOLERANCE};
use OperandShape::{Contour, Multipolygon, Polygon, Rings};

const WANTED: &str = "its area";

pub(super) const QUESTION: Question = Question {
    shapes: &[Contour, Polygon, Multipolygon, Rings],
    job: "does a different job: it measures the area",
    ..Question::new(AnswerType::Area, WANTED, |asked| {
        let cell = asked.slant().map_or(1, |slant| slant.determinant().unsigned_abs());
        let slack = asked.slant().map(|_| SLANT_TOLERANCE * cell as f64);
        Some(Box::new(Area { area: asked.region(0)?.area().checked_mul(cell)?, slack }))
    })
};

struct Area {
    area: u128,
    /// Under a slant.
    slack: Option<f64>,
}

impl Expected for Area {
    fn text(&self) -> String {
        self.area.to_string()
    }

    fn grade(&self, response: &Response) -> Grade {
        match response.number() {
            Some(number) if number.equals(self.area) => Grade::Right,
            Some(number) if self.slack.is_some_and(|slack| number.is_near(self.area, slack)) => {
                Grade::Right
            }
            None if response.line().parse::<f64>().is_err() => {
                Mistake::new(Kind::Unreadable, "the answer must be a number").into()
            }
            _ => Mistake::new(Kind::WrongArea, "the number of filled cells").into(),
        }
    }
}
