//! Options that several verbs share.

use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::help::{PROMISES, TAKES};
use crate::case::{
    Class, Coords, Edges, Feature, GeometryType, Margin, OperandShape, Placement, Types, Winding,
};
use crate::format::name_of;
use crate::generate::Family;
use crate::question::{ArcError, Boundary, Returns};
use crate::subject::Options;

#[derive(Args, Clone, Default)]
pub(super) struct Bounds {
    /// How untidy the cases may be. `simple` is valid under the OGC rules [default: by the question]
    #[arg(long, value_name = "CLASS", value_parser = class_parser(), help_heading = TAKES)]
    pub(super) domain: Option<Class>,
    /// Keep every coordinate from -N to N
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), help_heading = TAKES)]
    pub(super) max_coord: Option<u64>,
    /// Keep every operand to N points, or a contour to N runs
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(4..), help_heading = TAKES)]
    pub(super) max_runs: Option<u32>,
    /// Leave these features out of every case, for code that makes no promise for them
    #[arg(long, value_enum, value_name = "FEATURE", value_delimiter = ',', help_heading = TAKES)]
    pub(super) without: Vec<Feature>,
    /// Send no ring that crosses itself. One may still touch or retrace itself
    #[arg(long, help_heading = TAKES)]
    pub(super) weakly_simple: bool,
}

#[derive(Args, Clone)]
pub(super) struct PolygonOptions {
    /// What an operand is. All but contour need an --op [default: contour]
    #[arg(long, value_enum, help_heading = TAKES)]
    pub(super) shape: Option<OperandShape>,
    /// Which ways edges may run [default: axis]
    #[arg(long, value_enum, help_heading = TAKES)]
    pub(super) edges: Option<Edges>,
    /// The type that holds every number sent [default: int]
    #[arg(long, value_enum, help_heading = TAKES)]
    pub(super) coords: Option<Coords>,
    /// For --shape geometry: the types that are sent [default: all]
    #[arg(long, value_enum, value_name = "TYPE", value_delimiter = ',', help_heading = TAKES)]
    types: Vec<GeometryType>,
    /// Where cases lie [default: origin for contours and pixels, or else shift]
    #[arg(long, value_enum, help_heading = TAKES)]
    place: Option<Placement>,
    /// Which way round shells are sent [default: cw for contours, or else ccw]
    #[arg(long, value_enum, help_heading = TAKES)]
    winding: Option<Winding>,
    /// How far the subject may move an edge: 2 if it rounds to integers [default: a millionth of a case]
    #[arg(long, value_name = "D", help_heading = PROMISES)]
    margin: Option<Margin>,
    /// Let an operand have no ring
    #[arg(long, help_heading = TAKES)]
    empty: bool,
    /// What a region in an answer must be [default: any]
    #[arg(long, value_enum, help_heading = PROMISES)]
    returns: Option<Returns>,
    /// For locate: whether 1 or 0 is right on the boundary [default: either]
    #[arg(long, value_enum, help_heading = PROMISES)]
    boundary: Option<Boundary>,
    /// For offset: the largest size of the distance [default: 64]
    #[arg(long, value_name = "N", help_heading = TAKES)]
    max_offset: Option<u32>,
    /// For buffer: how far the boundary may be off, as a share of the distance [default: 0.05]
    #[arg(long, value_name = "SHARE", help_heading = PROMISES)]
    arc_error: Option<ArcError>,
}

impl PolygonOptions {
    pub(super) fn with(&self, bounds: &Bounds) -> Options {
        let PolygonOptions {
            shape,
            place,
            winding,
            empty,
            returns,
            boundary,
            max_offset,
            edges,
            coords,
            margin,
            ref types,
            arc_error,
        } = *self;
        let Bounds { domain: class, max_coord, max_runs, .. } = *bounds;
        let max_runs = max_runs.map(|runs| runs as usize);
        Options {
            rule: None,
            send: None,
            winding,
            shape,
            place,
            empty,
            returns,
            boundary,
            max_offset,
            edges,
            coords,
            margin,
            types: Types::of(types),
            arc_error,
            class,
            max_coord,
            max_runs,
            without: bounds.without.iter().copied().collect(),
            weakly_simple: bounds.weakly_simple,
        }
    }
}

#[derive(Args, Clone, Copy)]
pub(super) struct Jobs {
    /// The number of threads, and of processes for each subject [default: one a core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

impl Jobs {
    pub(super) fn count(self) -> usize {
        self.jobs.map_or_else(
            || std::thread::available_parallelism().map_or(1, usize::from),
            usize::from,
        )
    }
}

fn class_parser() -> impl TypedValueParser<Value = Class> {
    let classes = [Class::Any, Class::Closed, Class::Valid, Class::Simple];
    let named = move |name: String| classes.into_iter().find(|class| name_of(class) == name);
    PossibleValuesParser::new(classes.map(|class| name_of(&class)))
        .try_map(move |name| named(name).ok_or("no such domain"))
}

pub(super) fn family_parser() -> impl TypedValueParser<Value = Family> {
    let names =
        Family::ALL.iter().map(|family| PossibleValue::new(family.name()).help(family.about()));
    let named = |name: String| Family::ALL.iter().copied().find(|family| family.name() == name);
    PossibleValuesParser::new(names).try_map(move |name| named(name).ok_or("no such family"))
}

/// A bare number is seconds.
pub(super) fn parse_time(text: &str) -> Result<Duration, String> {
    const YEAR: Duration = Duration::from_secs(365 * 24 * 3_600);
    let time = match text.parse::<f64>() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text).ok(),
    };
    time.filter(|time| (Duration::from_millis(1)..=YEAR).contains(time))
        .ok_or_else(|| "expected a time from 1ms to a year, such as 500ms, 10s or 2h".to_owned())
}

/// A seed that is short enough to retype, and exact in any JSON reader.
pub(super) fn fresh_seed() -> anyhow::Result<u64> {
    let seed = getrandom::u32()
        .map_err(|error| anyhow::anyhow!("cannot pick a seed ({error}): give --seed"))?;
    Ok(seed.into())
}
