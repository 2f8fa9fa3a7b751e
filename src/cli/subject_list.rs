//! The TOML file that names subjects, their questions and domains, and their known findings.

use std::path::Path;

use anyhow::{anyhow, ensure};
use serde::Deserialize;
use toml::Spanned;

use super::options::parse_time;
use crate::campaign::Known;
use crate::case::{Class, Operands, SecondOperand, Winding};
use crate::contour::Contour;
use crate::format::Spelling;
use crate::question::{Kind, Op, Rule, Tolerance};
use crate::subject::SubjectConfig;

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
    #[serde(default)]
    op: Op,
    #[serde(default)]
    rule: Rule,
    #[serde(default)]
    send: Spelling,
    winding: Option<Winding>,
    domain: Option<Class>,
    max_coord: Option<u64>,
    max_runs: Option<usize>,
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
    contour: Contour,
    second: Option<SecondOperand>,
    #[serde(default)]
    sequence: Vec<Operands>,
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
        let mut config = SubjectConfig {
            rule: entry.rule,
            send: entry.send,
            winding: entry.winding,
            tolerance: entry.tolerance,
            ..SubjectConfig::new(&entry.exec, entry.op)
        };
        config.list = Some(path.to_owned());
        config.domain.class = entry.domain.unwrap_or(config.domain.class);
        config.domain.max_coord = entry.max_coord.unwrap_or(u64::MAX);
        config.domain.max_runs = entry.max_runs.unwrap_or(usize::MAX);
        config.max_memory_mib = entry.max_memory.map_or(config.max_memory_mib, u64::from);
        if let Some(timeout) = entry.timeout {
            let timeout =
                parse_time(&timeout).map_err(|error| anyhow!("{here}: timeout: {error}"))?;
            config.timeout_ms = timeout.as_millis() as u64;
        }
        let known = |known: KnownEntry| Known {
            place: place(known.kind.span().start),
            kind: known.kind.into_inner(),
            operands: Operands { contour: known.contour, second: known.second },
            sequence: known.sequence,
        };
        subjects.push(Listed { name, config, known: entry.known.into_iter().map(known).collect() });
    }
    ensure!(!subjects.is_empty(), "{file}: there is no [[subject]] in it");
    Ok(subjects)
}
