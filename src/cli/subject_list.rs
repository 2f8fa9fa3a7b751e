//! The TOML file that names subjects, their questions and domains, and their known findings.

use std::path::Path;

use anyhow::{anyhow, bail, ensure};
use serde::Deserialize;
use toml::Spanned;

use super::options::parse_time;
use crate::campaign::Known;
use crate::case::{
    Class, Coords, Edges, Features, Geometries, Input, Margin, OperandShape, Placement, Polygons,
    SecondOperand, Winding, Words,
};
use crate::contour::Contour;
use crate::format::Spelling;
use crate::judge::{Cells, Kind, Tolerance};
use crate::question::{Boundary, Op, Returns, Rule};
use crate::subject::{Options, SubjectConfig};

const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: Option<u32>,
    #[serde(default)]
    subject: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Entry {
    name: Spanned<String>,
    exec: String,
    baseline: Option<String>,
    #[serde(default)]
    op: Op,
    rule: Option<Rule>,
    send: Option<Spelling>,
    shape: Option<OperandShape>,
    place: Option<Placement>,
    #[serde(default)]
    empty: bool,
    returns: Option<Returns>,
    boundary: Option<Boundary>,
    max_offset: Option<u32>,
    winding: Option<Winding>,
    edges: Option<Edges>,
    coords: Option<Coords>,
    margin: Option<Margin>,
    domain: Option<Class>,
    max_coord: Option<u64>,
    max_runs: Option<usize>,
    #[serde(default)]
    without: Features,
    #[serde(default)]
    weakly_simple: bool,
    timeout: Option<String>,
    max_memory: Option<u32>,
    #[serde(default)]
    tolerance: Tolerance,
    #[serde(default)]
    known: Vec<KnownEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct KnownEntry {
    kind: Spanned<Kind>,
    contour: Option<Contour>,
    second: Option<SecondOperand>,
    polygons: Option<Polygons>,
    geometries: Option<Geometries>,
    #[serde(default)]
    sequence: Vec<Input>,
    needs: Option<Features>,
    site: Option<String>,
    cells: Option<Cells>,
    #[serde(rename = "note")]
    _note: Option<String>,
}

pub(super) struct Listed {
    pub(super) name: String,
    pub(super) config: SubjectConfig,
    pub(super) known: Vec<Known>,
}

pub(super) fn read(path: &Path) -> anyhow::Result<Vec<Listed>> {
    #[derive(Deserialize)]
    struct Header {
        format: Option<u32>,
    }
    let file = path.display();
    let bytes = std::fs::read(path).map_err(|error| anyhow!("{file}: {error}"))?;
    let text = encoding_rs::UTF_8.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    let place = |offset: usize| {
        format!("{file}:{}", text.bytes().take(offset).filter(|&b| b == b'\n').count() + 1)
    };
    let malformed = |error: toml::de::Error| {
        anyhow!("{}: {}", place(error.span().map_or(0, |span| span.start)), error.message())
    };
    let format = toml::from_str::<Header>(&text).map_err(malformed)?.format.unwrap_or(FORMAT);
    ensure!(
        format == FORMAT,
        "{file}: it has format {format}, and this version of contourfuzz reads format {FORMAT}"
    );

    let mut subjects: Vec<Listed> = Vec::new();
    for entry in toml::from_str::<File>(&text).map_err(malformed)?.subject {
        let (here, name) = (place(entry.name.span().start), entry.name.into_inner());
        ensure!(
            subjects.iter().all(|other| other.name != name),
            "{here}: the name `{name}` is used twice"
        );
        let options = Options {
            rule: entry.rule,
            send: entry.send,
            winding: entry.winding,
            shape: entry.shape,
            place: entry.place,
            empty: entry.empty,
            returns: entry.returns,
            boundary: entry.boundary,
            max_offset: entry.max_offset,
            edges: entry.edges,
            coords: entry.coords,
            margin: entry.margin,
            class: entry.domain,
            max_coord: entry.max_coord,
            max_runs: entry.max_runs,
            without: entry.without,
            weakly_simple: entry.weakly_simple,
        };
        let mut config = SubjectConfig::new(&entry.exec, entry.op)
            .with(options)
            .map_err(|error| anyhow!("{here}: {error}"))?;
        (config.list, config.tolerance) = (Some(path.to_owned()), entry.tolerance);
        config.baseline = entry.baseline;
        config.max_memory_mib = entry.max_memory.map_or(config.max_memory_mib, u64::from);
        if let Some(timeout) = entry.timeout {
            let timeout =
                parse_time(&timeout).map_err(|error| anyhow!("{here}: timeout: {error}"))?;
            config.timeout_ms = timeout.as_millis() as u64;
        }
        let known = |known: KnownEntry| {
            let place = place(known.kind.span().start);
            let input = match (known.geometries, known.polygons, known.contour) {
                (Some(geometries), ..) => geometries.into(),
                (None, Some(polygons), _) => polygons.into(),
                (None, None, Some(contour)) => {
                    Words { first: contour, second: known.second }.into()
                }
                (None, None, None) => bail!(
                    "{place}: a known finding needs a `contour`, or `polygons` or `geometries`"
                ),
            };
            Ok(Known {
                place,
                kind: known.kind.into_inner(),
                input,
                sequence: known.sequence,
                needs: known.needs,
                site: known.site,
                cells: known.cells,
            })
        };
        subjects.push(Listed {
            name,
            config,
            known: entry.known.into_iter().map(known).collect::<Result<_, _>>()?,
        });
    }
    ensure!(!subjects.is_empty(), "{file}: there is no [[subject]] in it");
    Ok(subjects)
}
