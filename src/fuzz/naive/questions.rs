//! The oracle of each question about polygons, held against its twin on cells.

use serde_json::json;

use super::cells::Cells;
use super::polygons;
use crate::case::{Class, OperandShape, Placement, Slant, Winding};
use crate::generate::{Choices, Generator};
use crate::question::{Asked, Grade, Op, Reading, Response, Rule, Truth};
use crate::shape::check_slanted_ogc;
use crate::subject::{Options, SubjectConfig};

/// The twins take time by the cell.
const MAX_COORD: u64 = 12;
const MOST_POINTS: usize = 40;

const OPS: [Op; 11] = [
    Op::Simple,
    Op::Area,
    Op::Fill,
    Op::Union,
    Op::Intersection,
    Op::Difference,
    Op::Xor,
    Op::Triangulate,
    Op::Relate,
    Op::Locate,
    Op::Offset,
];

/// The bytes choose a question, a shape, a domain and a case. The case must lie in its domain, and
/// its oracle must accept the twin's answer and no other.
pub fn check_polygons(bytes: &[u8]) {
    let mut choices = Choices::from_bytes(bytes);
    let op = choices.pick(&OPS);
    let options = Options {
        shape: Some(choices.pick(op.question().shapes)),
        place: Some(Placement::Shift),
        class: choices.pick(&[None, Some(Class::Valid), Some(Class::Simple)]),
        winding: Some(choices.pick(&[Winding::Ccw, Winding::Cw, Winding::Any])),
        rule: Some(choices.pick(&[Rule::Nonzero, Rule::Evenodd])),
        empty: choices.one_in(8),
        max_coord: Some(MAX_COORD),
        max_offset: Some((MAX_COORD / 4) as u32),
        ..Options::default()
    };
    let Ok(config) = SubjectConfig::new("", op).with(options) else { return };
    let mut generator = Generator::new(0);
    (generator.domain, generator.strategy) = (config.domain, config.strategy());
    let size = choices.index(MOST_POINTS);
    let operands = generator.draw_by_strategy(&mut choices, size).input;
    assert!(config.admits(&operands), "outside {config:?}: {operands:?}");
    let case = operands.polygons().expect("it was admitted");

    let asked =
        Asked { input: &operands, truth: Truth::Unknown, conventions: config.conventions() };
    let expected = (op.question().oracle)(asked).expect("the case is small");
    let is_right = |answer: &str| {
        matches!(
            expected.grade(&Response::Line(answer.to_owned(), Reading::Within(config.tolerance))),
            Grade::Right
        )
    };
    let cells = |index| polygons::cells(case, index, config.rule == Rule::Evenodd);
    let region = match op {
        Op::Union => &cells(0) | &cells(1),
        Op::Intersection => &cells(0) & &cells(1),
        Op::Difference => &cells(0) - &cells(1),
        Op::Xor => &cells(0) ^ &cells(1),
        Op::Offset => polygons::offset(&cells(0), case.distance.unwrap_or(0)),
        _ => cells(0),
    };
    let answer = match op {
        Op::Simple => {
            let together = if case.shape == OperandShape::Collection { 1 } else { usize::MAX };
            let is_valid = case.operands[0].chunks(together).all(polygons::is_valid);
            let slanted =
                case.clone().mapped(|point| Slant([[3, 1], [-1, 2]]).apply(point).unwrap_or(point));
            assert_eq!(
                slanted.operands[0].chunks(together).all(|it| check_slanted_ogc(it).is_ok()),
                is_valid,
                "{case:?}"
            );
            if is_valid { "valid" } else { "invalid" }.to_owned()
        }
        Op::Area => region.len().to_string(),
        Op::Relate => polygons::relate(&region, &cells(1)),
        Op::Locate => polygons::locate(&region, &case.points),
        _ => {
            let other =
                &region ^ &Cells::from([(choices.offset(MAX_COORD), choices.offset(MAX_COORD))]);
            assert!(
                is_right(&pieces(&region, op)) && !is_right(&pieces(&other, op)),
                "{op:?} of {case:?}"
            );
            return;
        }
    };
    assert!(
        expected.text() == answer && is_right(&answer),
        "{op:?} of {case:?} is {answer}, not {}",
        expected.text()
    );
}

/// Each cell as a square, or as two triangles.
fn pieces(cells: &Cells, op: Op) -> String {
    let pieces = cells.iter().flat_map(|&(x, y)| {
        let [a, b, c, d] = [[x, y], [x, y + 1], [x + 1, y + 1], [x + 1, y]];
        if op == Op::Triangulate {
            vec![vec![a, b, c], vec![a, c, d]]
        } else {
            vec![vec![a, b, c, d]]
        }
    });
    json!(pieces.collect::<Vec<_>>()).to_string()
}
