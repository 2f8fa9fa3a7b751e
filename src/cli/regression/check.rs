//! What a regression test asserts of an answer. Every right answer passes, however it is spelt.

use serde::Serialize;

use super::probes::{Double, Probe, Probes};
use crate::campaign::Finding;
use crate::exact::{Bounds, Fill, NearMiss, Operation, Point, Region, edges};
use crate::judge::Kind;
use crate::question::{AnswerType, Asked, Boundary, Response, Returns, Truth};
use crate::subject::SubjectConfig;

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub(super) enum Check {
    Region {
        probes: Vec<Probe>,
        area: Double,
        slack: Double,
        /// Whether a ring's position makes it a shell or a hole, and not its direction.
        has_roles: bool,
        has_triangles: bool,
        /// A disc that has no vertex, as x, y and radius.
        empty_disc: Option<[Double; 3]>,
        /// How many rings a valid spelling has.
        rings: Option<usize>,
    },
    Number {
        value: Double,
        slack: Double,
    },
    /// Its letters and digits, in lower case, are one of these. `true` counts as 1 and `false` as 0, and
    /// a dot stands for either.
    Pattern {
        patterns: Vec<String>,
    },
    /// They hold each of these.
    Parts {
        parts: Vec<String>,
    },
    /// There is an answer.
    Any,
}

impl Check {
    pub(super) fn of(finding: &Finding, config: &SubjectConfig) -> Check {
        let expected = finding.expected.to_lowercase();
        let one_of = |patterns: &[&str]| Check::Pattern {
            patterns: patterns.iter().map(|&it| it.to_owned()).collect(),
        };
        match config.op.question().answer_type {
            AnswerType::Region | AnswerType::Geometry | AnswerType::Triangles => {
                region(finding, config).unwrap_or(Check::Any)
            }
            AnswerType::Area => area(finding, config).unwrap_or(Check::Any),
            AnswerType::Distance => number(finding, margin(finding, config)).unwrap_or(Check::Any),
            // The last of each is left of `1.0` or `0.0`.
            AnswerType::Flag if expected == "valid" => one_of(&["valid", "1", "10"]),
            AnswerType::Flag => one_of(&["invalid", "0", "00"]),
            AnswerType::Matrix if expected.starts_with('{') => {
                let plain = |part: &str| part.chars().filter(char::is_ascii_alphanumeric).collect();
                Check::Parts { parts: expected.split(',').map(plain).collect() }
            }
            // Without an answer, there is no telling whether it gives a matrix or predicates.
            AnswerType::Matrix if finding.kind == Kind::WrongRelation => one_of(&[&expected]),
            AnswerType::Letters => locations(finding, config).unwrap_or(Check::Any),
            AnswerType::Matrix | AnswerType::Any => Check::Any,
        }
    }

    /// Whether it is sure to refuse the finding's own answer. If not, a test also compares with that.
    pub(super) fn refuses(&self, finding: &Finding) -> bool {
        match self {
            Check::Pattern { .. } | Check::Parts { .. } => finding.kind != Kind::Unreadable,
            Check::Number { value, slack } => {
                finding.got.parse().is_ok_and(|got: f64| (got - value.0).abs() > slack.0)
            }
            Check::Region { .. } | Check::Any => false,
        }
    }
}

/// How far an edge of a right answer may be from where it belongs.
fn margin(finding: &Finding, config: &SubjectConfig) -> f64 {
    config.conventions().margin.of(Bounds::of(finding.input.sent_rings().iter().flatten()))
}

fn region(finding: &Finding, config: &SubjectConfig) -> Option<Check> {
    let (right, sent) = (Response::region_of(&finding.expected)?, finding.input().sent_rings());
    let is_pixels = !finding.got.is_empty() && finding.got.chars().all(|c| "#./".contains(c));
    let (leeway, question) = (finding.leeway(), config.op.question());
    // Lines cover nothing, and a repair may cover nearly anything.
    let is_lines =
        question.answer_type == AnswerType::Geometry && !finding.expected.contains("POLYGON");
    if is_pixels || is_lines || leeway.is_infinite() {
        return None;
    }
    let wrong = Response::region_of(&finding.got);
    let probes = Probes { sent: &sent, right: &right, margin: margin(finding, config) + leeway };
    let is_vertex = |point: &_| wrong.iter().flat_map(|it| it.points()).any(|it| it == point);
    let stray = finding.witness.filter(|it| is_vertex(it) && finding.kind != Kind::InvalidOutput);
    let empty_disc = stray.and_then(|point| {
        let gap = NearMiss::of_point(point, sent.iter().flat_map(|ring| edges(ring)))?.distance;
        let [x, y] = point.to_f64();
        // Beside a buffer or a hull, the edges that were sent say nothing of where its own may be.
        let is_sure = gap > probes.margin && question.on_cells().is_some();
        is_sure.then(|| [x, y, (gap - probes.margin) / 2.0].map(Double))
    });
    let has_triangles = question.answer_type == AnswerType::Triangles;
    let has_bare_rings = wrong.as_ref().is_some_and(|it| it.fill != Fill::Roles);
    let is_ogc = config.returns == Returns::Ogc;
    Some(Check::Region {
        probes: probes.choose(finding.witness, wrong.as_ref()),
        area: Double(Region::new(&[&right], Operation::Union).ok()?.area().to_f64()),
        // Each edge that was sent may bound two pieces, and each of those may be off.
        slack: Double(4.0 * probes.margin * length(&sent).max(length(&right.polygons.concat()))),
        has_roles: has_triangles || is_ogc || question.on_cells().is_none() && !has_bare_rings,
        has_triangles,
        empty_disc,
        // Off the grid, a right answer may have slivers that the exact one lacks.
        rings: (is_ogc && !config.is_off_grid()).then(|| right.rings().count()),
    })
}

fn length(rings: &[Vec<Point>]) -> f64 {
    let ends = rings.iter().flat_map(|ring| edges(ring)).map(|ends| ends.map(|it| it.to_f64()));
    ends.map(|[a, b]| (b[0] - a[0]).hypot(b[1] - a[1])).sum()
}

fn area(finding: &Finding, config: &SubjectConfig) -> Option<Check> {
    let slack = match config.is_off_grid() {
        false => config.tolerance.of_numbers(),
        true => margin(finding, config) * length(&finding.input().sent_rings()),
    };
    number(finding, slack)
}

fn number(finding: &Finding, slack: f64) -> Option<Check> {
    Some(Check::Number { value: Double(finding.expected.parse().ok()?), slack: Double(slack) })
}

/// As letters, and as ones and zeros.
fn locations(finding: &Finding, config: &SubjectConfig) -> Option<Check> {
    let input = &finding.input();
    let asked = Asked { input, truth: Truth::Unknown, conventions: config.conventions() };
    let letters = config.op.question().expected(asked)?.text();
    let on_boundary = match config.boundary {
        Boundary::In => "1",
        Boundary::Out => "0",
        Boundary::Either => ".",
    };
    let digits = letters.replace('i', "1").replace('e', "0").replace('b', on_boundary);
    Some(Check::Pattern { patterns: vec![letters, digits] })
}
