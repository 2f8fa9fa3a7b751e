//! `relate`: how two operands lie to each other, as a DE-9IM matrix or as predicates.

use std::collections::BTreeMap;
use std::ops::{ControlFlow, Range};

use super::answer::Response;
use super::mistake::{Grade, Kind, Mistake};
use super::oracle::{AnswerType, Expected, Question};
use crate::case::Argument;
use crate::shape::Field;

const WANTED: &str = "their DE-9IM matrix, such as \"FF2F11212\"";

pub(super) const QUESTION: Question =
    Question::of_valid_polygons(Argument::Operand, AnswerType::Matrix, WANTED, |asked| {
        Some(Box::new(Matrix::of(&asked.region(0)?, &asked.region(1)?)?))
    });

const PARTS: [&str; 3] = ["interior", "boundary", "exterior"];
const INTERIOR: usize = 0;
const BOUNDARY: usize = 1;
const EXTERIOR: usize = 2;

/// For each part of the first and each of the second: the dimension of what they share, or `F`.
struct Matrix([[u8; 3]; 3]);

impl Matrix {
    /// `None` if the borders cross too often.
    fn of(first: &Field, second: &Field) -> Option<Matrix> {
        let mut matrix = Matrix([[b'F'; 3]; 3]);
        matrix.0[EXTERIOR][EXTERIOR] = b'2';
        // With the first counted once and the second twice, each has a bit of a cell's number.
        let both = first.plus(2, second);
        let part = |before: i64, after: i64, bit: i64| match (before & bit != 0, after & bit != 0) {
            (true, true) => INTERIOR,
            (false, false) => EXTERIOR,
            _ => BOUNDARY,
        };
        let is_corner_of_second =
            |corner| second.corners().binary_search_by_key(corner, |it| it.0).is_ok();
        let mut boundaries_meet =
            first.corners().iter().any(|(corner, _)| is_corner_of_second(corner));
        for field in [both.transposed(), both] {
            let (mut budget, mut last) = (field.most_pieces(), None);
            let visit = |x: i64, rows: Range<i64>, before: i64, after: i64| {
                let parts @ [row, column] = [1, 2].map(|bit| part(before, after, bit));
                matrix.0[row][column] = b'1';
                matrix.0[part(after, after, 1)][part(after, after, 2)] = b'2';
                // Where a border of the first goes on into another part of the second, they cross.
                boundaries_meet |=
                    last.is_some_and(|(end, [old_row, old_column]): (_, [usize; 2])| {
                        end == (x, rows.start)
                            && [row, old_row] == [BOUNDARY; 2]
                            && column != old_column
                    });
                (last, budget) = (Some(((x, rows.end), parts)), budget - 1);
                if budget == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            field.sweep(visit).continue_value()?;
        }
        if boundaries_meet && !matrix.has(BOUNDARY, BOUNDARY) {
            matrix.0[BOUNDARY][BOUNDARY] = b'0';
        }
        Some(matrix)
    }

    fn has(&self, row: usize, column: usize) -> bool {
        self.0[row][column] != b'F'
    }

    /// For two regions with an area, covering and containing are the same.
    fn predicate(&self, name: &str) -> Option<bool> {
        let share = self.has(INTERIOR, INTERIOR);
        let meet = share || self.has(BOUNDARY, BOUNDARY);
        let (first_sticks_out, second_sticks_out) =
            (self.has(INTERIOR, EXTERIOR), self.has(EXTERIOR, INTERIOR));
        Some(match name {
            "equals" => !first_sticks_out && !second_sticks_out,
            "disjoint" => !meet,
            "intersects" => meet,
            "touches" => meet && !share,
            "contains" | "covers" => !second_sticks_out,
            "within" | "covered_by" => !first_sticks_out,
            "overlaps" => share && first_sticks_out && second_sticks_out,
            _ => return None,
        })
    }

    fn grade_predicates(&self, line: &str) -> Result<(), Mistake> {
        let given: BTreeMap<String, bool> = serde_json::from_str(line).map_err(|_| unreadable())?;
        let right = |name: &String| Some((name.clone(), self.predicate(name)?));
        let right: BTreeMap<String, bool> =
            given.keys().map(right).collect::<Option<_>>().ok_or_else(unreadable)?;
        match right.iter().find(|&(name, holds)| given[name] != *holds) {
            None if given.is_empty() => Err(unreadable()),
            None => Ok(()),
            Some((name, holds)) => {
                let reason = format!("{name} is {holds}, since the matrix is {}", self.text());
                Err(Mistake {
                    expected: serde_json::to_string(&right).ok(),
                    ..Mistake::new(Kind::WrongRelation, reason)
                })
            }
        }
    }
}

fn unreadable() -> Mistake {
    let reason = "the answer must be a matrix such as FF2F11212, or an object such as {\"touches\": true} with any of \
                  equals, disjoint, intersects, touches, contains, within, covers, covered_by and overlaps";
    Mistake::new(Kind::Unreadable, reason)
}

impl Expected for Matrix {
    fn text(&self) -> String {
        self.0.as_flattened().iter().copied().map(char::from).collect()
    }

    fn grade(&self, response: &Response) -> Grade {
        if response.line().starts_with('{') {
            return self.grade_predicates(response.line()).into();
        }
        let given = response.line().trim_matches('"').to_ascii_uppercase().into_bytes();
        if given.len() != 9 || !given.iter().all(|entry| b"F012".contains(entry)) {
            return unreadable().into();
        }
        let Some(at) = (0..9).find(|&at| given[at] != self.0[at / 3][at % 3]) else {
            return Grade::Right;
        };
        let shared = match self.0[at / 3][at % 3] {
            b'F' => "nothing",
            b'0' => "only points",
            b'1' => "a line",
            _ => "an area",
        };
        let reason = format!(
            "the first's {} and the second's {} share {shared}",
            PARTS[at / 3],
            PARTS[at % 3]
        );
        Mistake::new(Kind::WrongRelation, reason).into()
    }
}
