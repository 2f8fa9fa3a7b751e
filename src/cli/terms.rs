//! The options that say what a subject is sent and allowed. They replace those of a subject list.

use std::time::Duration;

use clap::Args;

use super::help::{PROMISES, SUBJECT};
use super::options::{Bounds, PolygonOptions, parse_time};
use crate::case::{Coords, Edges, OperandShape};
use crate::format::Spelling;
use crate::judge::Tolerance;
use crate::question::{Op, Rule};
use crate::subject::{Options, SubjectConfig};

#[derive(Args)]
pub(super) struct Terms {
    /// How cases are spelt [default: runs; points for polygons; wkt for --shape geometry]
    #[arg(long, value_enum, help_heading = SUBJECT)]
    send: Option<Spelling>,
    /// The time limit of a case, and again for each 20,000 points [default: 2s]
    #[arg(long, value_name = "TIME", value_parser = parse_time, help_heading = SUBJECT)]
    timeout: Option<Duration>,
    /// The memory limit of a process and its children [default: 1024]
    #[arg(long, value_name = "MIB", help_heading = SUBJECT, value_parser = clap::value_parser!(u32).range(1..))]
    max_memory: Option<u32>,
    #[command(flatten)]
    polygons: PolygonOptions,
    #[command(flatten)]
    bounds: Bounds,
    /// Which windings count as filled [default: nonzero]
    #[arg(long, value_enum, help_heading = PROMISES)]
    rule: Option<Rule>,
    /// A number in an answer that is this near an integer counts as that integer [default: 1e-6]
    #[arg(long, value_name = "X", help_heading = PROMISES)]
    tolerance: Option<Tolerance>,
}

impl Terms {
    pub(super) fn is_off_grid(&self) -> bool {
        self.polygons.edges.is_some_and(|it| it != Edges::Axis)
            || self.polygons.coords.is_some_and(|it| it != Coords::Int)
            || self.polygons.shape == Some(OperandShape::Geometry)
    }

    /// `ops` are the questions of all the subjects that the options are for.
    pub(super) fn applied_to(
        &self,
        config: SubjectConfig,
        ops: &[Op],
    ) -> Result<SubjectConfig, String> {
        let options =
            Options { rule: self.rule, send: self.send, ..self.polygons.with(&self.bounds) }
                .for_question(config.op, ops);
        Ok(SubjectConfig {
            timeout_ms: self.timeout.map_or(config.timeout_ms, |time| time.as_millis() as u64),
            max_memory_mib: self.max_memory.map_or(config.max_memory_mib, u64::from),
            tolerance: self.tolerance.unwrap_or(config.tolerance),
            ..config.with(options)?
        })
    }
}
