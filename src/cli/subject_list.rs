//! The TOML file that names subjects, their questions and domains, and their known findings.

use std::path::Path;
use std::sync::Arc;

use anyhow::{anyhow, bail, ensure};
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer};
use toml::Spanned;

use super::options::parse_time;
use crate::campaign::Known;
use crate::case::{
    Class, Coords, Edges, Features, Geometries, Input, Margin, OperandShape, Placement,
    SecondOperand, StoredInput, StoredPolygons, Types, Winding,
};
use crate::contour::Contour;
use crate::format::{Spelling, name_of};
use crate::judge::{Cells, Kind, Tolerance};
use crate::question::{ArcError, Boundary, Op, Returns, Rule};
use crate::subject::{Options, Subject, SubjectConfig};

/// The one that `init` writes, and `test` reads.
pub(super) const LIST: &str = "contourfuzz.toml";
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
    build: Option<String>,
    version: Option<String>,
    baseline: Option<String>,
    #[serde(default)]
    op: Questions,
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
    types: Option<Types>,
    arc_error: Option<ArcError>,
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
    op: Option<Op>,
    kind: Spanned<Kind>,
    contour: Option<Contour>,
    second: Option<SecondOperand>,
    polygons: Option<StoredPolygons>,
    geometries: Option<Arc<Geometries>>,
    #[serde(default)]
    sequence: Vec<Input>,
    needs: Option<Features>,
    site: Option<String>,
    cells: Option<Cells>,
    #[serde(rename = "note")]
    _note: Option<String>,
}

/// The value of `op`.
enum Questions {
    /// Its subject has the entry's name.
    One(Op),
    /// Each has a subject, whose name is the entry's and the question's.
    List(Vec<Op>),
}

impl Default for Questions {
    fn default() -> Questions {
        Questions::One(Op::default())
    }
}

/// By hand, since an untagged enum would not say which name it does not know.
impl<'de> Deserialize<'de> for Questions {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Questions, D::Error> {
        let questions = match toml::Value::deserialize(deserializer)? {
            list @ toml::Value::Array(_) => list.try_into().map(Questions::List),
            toml::Value::String(names) if names.contains(',') => {
                return Err(D::Error::custom(r#"give several as a list: op = ["union", "xor"]"#));
            }
            one => one.try_into().map(Questions::One),
        };
        questions.map_err(|error| D::Error::custom(error.message()))
    }
}

impl Questions {
    fn all(&self) -> &[Op] {
        match self {
            Questions::One(op) => std::slice::from_ref(op),
            Questions::List(ops) => ops,
        }
    }
}

/// One question of an entry.
#[derive(Clone)]
pub(super) struct Listed {
    pub(super) name: String,
    /// The name of its entry.
    pub(super) entry: String,
    /// The position of that in the list. Entries for different questions may share a name.
    pub(super) entry_index: usize,
    /// A command that must run before its own.
    pub(super) build: Option<String>,
    /// A command that prints its library's version.
    pub(super) version: Option<String>,
    pub(super) config: SubjectConfig,
    pub(super) known: Vec<Known>,
}

impl Listed {
    /// By its own name, by the part of that before a hyphen, or by its question.
    pub(super) fn is_named(&self, name: &str) -> bool {
        let rest = self.name.strip_prefix(name);
        rest.is_some_and(|rest| {
            rest.is_empty() || rest.starts_with('-') && Subject::built_in(name).is_none()
        }) || name_of(&self.config.op) == name
    }
}

/// All of them if no name is given. A name that a subject has for itself means no other.
pub(super) fn named(mut listed: Vec<Listed>, names: &[String]) -> Vec<Listed> {
    let (own, others): (Vec<&String>, _) =
        names.iter().partition(|&name| listed.iter().any(|it| it.name == *name));
    listed.retain(|it| {
        names.is_empty() || own.contains(&&it.name) || others.iter().any(|name| it.is_named(name))
    });
    listed
}

/// The text of a list, with newlines for its line ends.
pub(super) struct Source<'a> {
    pub(super) path: &'a Path,
    pub(super) text: String,
    pub(super) has_crlf: bool,
}

impl Source<'_> {
    pub(super) fn read(path: &Path) -> anyhow::Result<Source<'_>> {
        let bytes = std::fs::read(path).map_err(|error| anyhow!("{}: {error}", path.display()))?;
        let text = encoding_rs::UTF_8.decode(&bytes).0;
        let has_crlf = text.contains("\r\n");
        Ok(Source { path, text: text.replace("\r\n", "\n").replace('\r', "\n"), has_crlf })
    }

    pub(super) fn place(&self, offset: usize) -> String {
        let line = self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1;
        format!("{}:{line}", self.path.display())
    }

    fn parse<T: DeserializeOwned>(&self) -> anyhow::Result<T> {
        toml::from_str(&self.text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            anyhow!("{}: {}", self.place(offset), error.message())
        })
    }
}

pub(super) fn read(path: &Path) -> anyhow::Result<Vec<Listed>> {
    #[derive(Deserialize)]
    struct Header {
        format: Option<u32>,
    }
    let file = path.display();
    let source = Source::read(path)?;
    let format = source.parse::<Header>()?.format.unwrap_or(FORMAT);
    ensure!(
        format == FORMAT,
        "{file}: it has format {format}, and this version of contourfuzz reads format {FORMAT}"
    );

    let mut subjects: Vec<Listed> = Vec::new();
    for (index, entry) in source.parse::<File>()?.subject.iter().enumerate() {
        for listed in entry.subjects(index, &source)? {
            ensure!(
                subjects.iter().all(|other| other.name != listed.name),
                "{}: the name `{}` is used twice",
                source.place(entry.name.span().start),
                listed.name
            );
            subjects.push(listed);
        }
    }
    ensure!(!subjects.is_empty(), "{file}: there is no [[subject]] in it");
    Ok(subjects)
}

impl Entry {
    fn subjects(&self, entry_index: usize, source: &Source) -> anyhow::Result<Vec<Listed>> {
        let (here, entry) = (source.place(self.name.span().start), self.name.get_ref());
        ensure!(!self.op.all().is_empty(), "{here}: `op` names no question");
        let mut subjects = Vec::new();
        for &op in self.op.all() {
            let name = match self.op {
                Questions::One(_) => entry.clone(),
                Questions::List(_) => format!("{entry}-{}", name_of(&op)),
            };
            let config =
                self.config(op, source.path).map_err(|error| anyhow!("{here}: {error}"))?;
            subjects.push(Listed {
                name,
                entry: entry.clone(),
                entry_index,
                build: self.build.clone(),
                version: self.version.clone(),
                config,
                known: Vec::new(),
            });
        }
        for known in &self.known {
            let place = source.place(known.kind.span().start);
            let subject = match (known.op, &mut subjects[..]) {
                (None, [only]) => only,
                (None, _) => bail!("{place}: this subject has several questions, so give the `op`"),
                (Some(op), all) => {
                    all.iter_mut().find(|it| it.config.op == op).ok_or_else(|| {
                        anyhow!("{place}: `{entry}` is not asked for `{}`", name_of(&op))
                    })?
                }
            };
            subject.known.push(known.at(place)?);
        }
        Ok(subjects)
    }

    fn config(&self, op: Op, list: &Path) -> Result<SubjectConfig, String> {
        let options = Options {
            rule: self.rule,
            send: self.send,
            winding: self.winding,
            shape: self.shape,
            place: self.place,
            empty: self.empty,
            returns: self.returns,
            boundary: self.boundary,
            max_offset: self.max_offset,
            edges: self.edges,
            coords: self.coords,
            margin: self.margin,
            types: self.types,
            arc_error: self.arc_error,
            class: self.domain,
            max_coord: self.max_coord,
            max_runs: self.max_runs,
            without: self.without,
            weakly_simple: self.weakly_simple,
        };
        let mut config =
            SubjectConfig::new(&self.exec, op).with(options.for_question(op, self.op.all()))?;
        (config.list, config.tolerance) = (Some(list.to_owned()), self.tolerance);
        config.baseline = self.baseline.clone();
        config.max_memory_mib = self.max_memory.map_or(config.max_memory_mib, u64::from);
        if let Some(timeout) = &self.timeout {
            let timeout = parse_time(timeout).map_err(|error| format!("timeout: {error}"))?;
            config.timeout_ms = timeout.as_millis() as u64;
        }
        Ok(config)
    }
}

impl KnownEntry {
    fn at(&self, place: String) -> anyhow::Result<Known> {
        let stored = StoredInput {
            contour: self.contour.clone(),
            second: self.second.clone(),
            polygons: self.polygons.clone(),
            geometries: self.geometries.clone(),
        };
        let input = stored.into_input().map_err(|error| anyhow!("{place}: {error}"))?;
        Ok(Known {
            place,
            kind: *self.kind.get_ref(),
            input,
            sequence: self.sequence.clone(),
            needs: self.needs,
            site: self.site.clone(),
            cells: self.cells,
        })
    }
}
