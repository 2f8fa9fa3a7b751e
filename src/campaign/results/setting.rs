//! Findings that all come from a wrong setting get one hint that names the flag.

use crate::campaign::finding::Finding;
use crate::case::{Coords, Margin};
use crate::exact::Number;

use crate::question::Response;
use crate::subject::Subject;

pub(in crate::campaign) fn hint(subject: &Subject, findings: &[Finding]) -> Option<String> {
    let config = subject.config().filter(|it| it.is_off_grid() && it.margin == Margin::Usual)?;
    let regions = findings.iter().filter(|it| it.is_against(subject)).filter_map(regions);
    let (right, given): (Vec<_>, Vec<_>) = regions.unzip();
    // It never prints another kind of number, though a right answer needs one.
    let keeps_to = |coords: Coords| {
        let holds = |numbers: &Vec<Number>| numbers.iter().all(|&it| coords.holds(it));
        given.iter().any(|it| !it.is_empty()) && given.iter().all(holds) && !right.iter().all(holds)
    };
    let (numbers, flags) = match config.coords {
        Coords::Int if keeps_to(Coords::Int) => ("integers", "--margin 2"),
        _ if keeps_to(Coords::Int) => ("integers", "--coords int --margin 2"),
        Coords::Int | Coords::F64 if keeps_to(Coords::F32) => ("32-bit floats", "--coords f32"),
        _ => return None,
    };
    let name = subject.name();
    Some(format!(
        "the wrong answers of {name} have only {numbers}. If it rounds to those, give {flags}"
    ))
}

/// The coordinates of the right region, and of the answer.
fn regions(finding: &Finding) -> Option<(Vec<Number>, Vec<Number>)> {
    let numbers = |text: &String| {
        Some(Response::rings_of(text)?.iter().flatten().flat_map(|it| [it.x, it.y]).collect())
    };
    numbers(&finding.expected).zip(numbers(&finding.got))
}
