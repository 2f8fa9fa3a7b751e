//! Filling in the templates for a question and a shape.

use minijinja::{Environment, context, syntax::SyntaxConfig};

use super::language::Language;
use crate::case::{Argument, OperandShape};
use crate::cli::subject_list::LIST;
use crate::format::name_of;
use crate::question::{AnswerType, Op};

pub(in crate::cli) const MARK: &str = "YOUR CALL GOES HERE";
const WORKFLOW: &str = ".github/workflows/contourfuzz.yml";

pub(in crate::cli) struct Starter {
    /// Each path with its text. The adapter is first.
    pub(in crate::cli) files: [(&'static str, String); 3],
    pub(in crate::cli) build: Option<&'static str>,
}

impl Starter {
    pub(in crate::cli) fn new(
        language: Language,
        op: Op,
        shape: OperandShape,
        is_cargo_package: bool,
    ) -> Result<Starter, minijinja::Error> {
        let toolchain = language.toolchain(is_cargo_package);
        let (depth, operand) = operand(shape);
        let (answer, wanted) = (op.question().answer_type, op.question().wanted);
        let spelling = match answer {
            AnswerType::Region => {
                ", as a list of polygons with holes turned against shells, or as WKT"
            }
            _ => "",
        };
        let (second, subject) = match op.question().argument {
            Argument::None => (None, "`first` is"),
            Argument::Operand => (Some("second"), "`first` and `second` are each"),
            Argument::Points => (Some("points"), "`first` is"),
            Argument::Distance => (Some("distance"), "`first` is"),
        };
        let mut about = vec![
            format!("{subject} {operand}."),
            "A ring is a list of [x, y] integers. When it is closed, its last point repeats its first.".to_owned(),
            format!("Return {wanted}{spelling}."),
        ];
        if answer != AnswerType::Any {
            about.push(
                "The marked line stands in for your library, and is wrong on purpose.".to_owned(),
            );
        }
        let values = context! {
            op => name_of(&op),
            shape => name_of(&shape),
            arguments => Vec::from_iter(["first"].into_iter().chain(second)),
            depth,
            answer => name_of(&answer),
            about,
            mark => MARK,
            adapter => toolchain.adapter,
            exec => toolchain.exec,
            workflow_build => toolchain.build.unwrap_or(toolchain.install),
            environment => toolchain.environment,
            version => env!("CARGO_PKG_VERSION"),
        };
        let mut environment = Environment::new();
        let mut syntax = SyntaxConfig::builder();
        syntax.trim_blocks(true).lstrip_blocks(true).keep_trailing_newline(true);
        environment.set_syntax(syntax.build()?);
        let render = |template| environment.render_str(template, &values);
        let files = [
            (toolchain.adapter, render(toolchain.template)?),
            (LIST, render(include_str!("templates/list.toml.jinja"))?),
            (WORKFLOW, render(include_str!("templates/workflow.yml.jinja"))?),
        ];
        Ok(Starter { files, build: toolchain.build })
    }
}

/// How many lists deep its rings lie, and what it is.
fn operand(shape: OperandShape) -> (usize, &'static str) {
    match shape {
        OperandShape::Contour => (0, "one ring, which may touch, retrace and cross itself"),
        OperandShape::Polygon => (1, "a list of rings: a shell, anticlockwise, and then its holes"),
        OperandShape::Rings => (1, "a list of rings, which fill by the nonzero rule"),
        OperandShape::Multipolygon => (2, "a list of polygons: each a shell, and then its holes"),
        OperandShape::Collection => {
            (2, "a list of polygons that may overlap: each a shell, and then its holes")
        }
    }
}
