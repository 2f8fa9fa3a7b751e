//! Filling in the template of a regression test.

use std::path::{Component, Path, PathBuf};

use anyhow::{bail, ensure};
use serde_json::json;

use super::check::Check;
use crate::campaign::{Finding, digest};
use crate::cli::list_text::ListText;
use crate::cli::starter::Language;
use crate::cli::subject_list;
use crate::format::name_of;
use crate::judge::Kind;
use crate::report::{brief, markup, printable, replay};
use crate::subject::SubjectConfig;

/// A case is one string in the test, and Java takes none that is much longer.
const LONGEST_INPUT: usize = 60_000;
/// For a test that is not about a hang.
const SECONDS: u64 = 60;

pub(in crate::cli) struct RegressionTest<'a> {
    finding: &'a Finding,
    config: &'a SubjectConfig,
    language: Language,
    /// The lines to send. The last is the case.
    lines: Vec<String>,
}

/// By the subject's command, or else by the adapter that lies beside its list.
pub(in crate::cli) fn language_of(config: &SubjectConfig) -> Option<Language> {
    let has = |words: &[&str]| words.iter().any(|word| config.exec.contains(word));
    let beside_list = config.list.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
    let has_file = |name: &str| beside_list.join(name).exists();
    match () {
        () if has(&["python", ".py"]) => Some(Language::Python),
        () if has(&["node ", ".mjs", ".js"]) => Some(Language::Node),
        () if has(&["java "]) => Some(Language::Java),
        () if has(&["target/", "cargo "]) || has_file("contourfuzz_adapter.rs") => {
            Some(Language::Rust)
        }
        () if has_file("contourfuzz_adapter.cpp") => Some(Language::Cpp),
        () => None,
    }
}

impl<'a> RegressionTest<'a> {
    pub(in crate::cli) fn new(
        finding: &'a Finding,
        config: &'a SubjectConfig,
        language: Language,
    ) -> anyhow::Result<RegressionTest<'a>> {
        ensure!(
            finding.kind != Kind::Unrepeatable,
            "this failure did not happen twice, so no test can be sure to show it"
        );
        let last = finding.input();
        let lines: Option<Vec<String>> =
            finding.sequence.iter().chain([&last]).map(|it| config.line(it)).collect();
        let Some(lines) =
            lines.filter(|it| it.iter().map(String::len).sum::<usize>() <= LONGEST_INPUT)
        else {
            bail!(
                "its case is too long for a test: run `test` or `shrink` again, to shrink it further"
            );
        };
        Ok(RegressionTest { finding, config, language, lines })
    }

    fn name(&self) -> String {
        format!("{}_{:08x}", name_of(&self.config.op), digest(self.lines.concat().as_bytes()))
    }

    /// In the project's folder of tests, if it has one.
    pub(in crate::cli) fn usual_path(&self) -> PathBuf {
        let name = self.name();
        let file = match self.language {
            Language::Python => format!("test_{name}.py"),
            Language::Node => format!("{name}.test.mjs"),
            Language::Rust => format!("{name}.rs"),
            Language::Cpp => format!("test_{name}.cpp"),
            Language::Java => format!("Test_{name}.java"),
        };
        let folder = ["tests", "test"].into_iter().find(|it| Path::new(it).is_dir());
        Path::new(if self.is_for_cargo() { "tests" } else { folder.unwrap_or_default() }).join(file)
    }

    fn is_for_cargo(&self) -> bool {
        matches!(self.language, Language::Rust) && Path::new("Cargo.toml").exists()
    }

    /// What runs the test in this file, from the present folder.
    pub(in crate::cli) fn command(&self, path: &Path) -> String {
        let quoted = |path: &Path| replay::quoted(&[path.to_string_lossy().into_owned()]);
        let (file, program) =
            (quoted(path), quoted(&Path::new(".").join(path.with_extension("out"))));
        match self.language {
            Language::Python => format!("python3 {file}"),
            Language::Node => format!("node --test {file}"),
            Language::Rust if self.is_for_cargo() && path.parent() == Some(Path::new("tests")) => {
                format!(
                    "cargo test --test {}",
                    quoted(Path::new(path.file_stem().unwrap_or_default()))
                )
            }
            Language::Rust => {
                format!("rustc --edition 2021 --test -o {program} {file} && {program}")
            }
            Language::Cpp => format!("c++ -std=c++17 -o {program} {file} && {program}"),
            Language::Java => format!("java {file}"),
        }
    }

    /// For a file at this path.
    pub(in crate::cli) fn text(&self, path: &Path) -> anyhow::Result<String> {
        let RegressionTest { finding, config, .. } = *self;
        let (check, folder) =
            (Check::of(finding, config), config.folder().unwrap_or(Path::new(".")));
        let has_answered = finding.kind != Kind::Crash
            && !finding.kind.is_over_limit()
            && finding.kind != Kind::Flood;
        let is_compared =
            has_answered && !check.refuses(finding) && finding.got.len() <= LONGEST_INPUT;
        let case = self.lines.last().map_or("", String::as_str);
        let argument = |part: &str| {
            if part.starts_with(char::is_alphabetic) { literal(part) } else { part.to_owned() }
        };
        let library =
            finding.library.as_deref().map(|it| format!("Found in {it}: ")).unwrap_or_default();
        let values = json!({
            "name": self.name(),
            "op": config.op,
            "title": comment(&(library + &brief::title(finding))),
            "reason": finding.reason.as_deref().filter(|_| has_answered).map(comment),
            "run": comment(&self.command(path)),
            "is_direct": self.can_call_directly(folder),
            "arguments": Vec::from_iter(case.split('\t').map(argument)),
            "input": literal(&self.lines.join("\n")),
            "lines": self.lines.len(),
            "script": Vec::from_iter(self.script().iter().map(|line| literal(&format!("{line}\n")))),
            "folder": literal(&folder.to_string_lossy()),
            "folder_from_test": literal(&seen_from(path, folder)?.to_string_lossy()),
            "may_throw": config.op.question().takes_any_output(),
            "wrong": is_compared.then(|| literal(&finding.got)),
            "check": check,
        });
        let template = match self.language {
            Language::Python => include_str!("templates/python/test.jinja"),
            Language::Node => include_str!("templates/node/test.jinja"),
            Language::Rust => include_str!("templates/rust/test.jinja"),
            Language::Cpp => include_str!("templates/cpp/test.jinja"),
            Language::Java => include_str!("templates/java/test.jinja"),
        };
        Ok(markup::render_code(template, values)?)
    }

    /// Whether the adapter is as `init` writes it, and the test's own process would live through the call.
    fn can_call_directly(&self, folder: &Path) -> bool {
        let (adapter, names) = match self.language {
            Language::Python => ("contourfuzz_adapter.py", ["def answer_", "def as_text("]),
            Language::Node => {
                ("contourfuzz_adapter.mjs", ["export function answer", "export function astext("])
            }
            Language::Rust | Language::Cpp | Language::Java => return false,
        };
        let script = self
            .config
            .script(&["py", "mjs"])
            .filter(|it| *it == folder.join(adapter) || it == Path::new(adapter));
        let text = script
            .and_then(|it| std::fs::read_to_string(it).ok())
            .unwrap_or_default()
            .to_lowercase();
        let is_survived = match self.finding.kind {
            Kind::Crash => self.finding.error().is_some(),
            kind => kind.depends_on_case_alone(),
        };
        is_survived
            && self.config.exec.split_once(' ').is_some_and(|(_, rest)| rest == adapter)
            && text.contains(&format!("{}{}(", names[0], name_of(&self.config.op)))
            && text.contains(names[1])
            && !self.lines[0].starts_with(['#', '.'])
    }

    /// The shell commands that build the adapter, and send it `$INPUT` for a limited time.
    fn script(&self) -> Vec<String> {
        let RegressionTest { finding, config, .. } = *self;
        let listed = config
            .list
            .as_deref()
            .and_then(|it| subject_list::read(&ListText::read(it).ok()?).ok())
            .unwrap_or_default();
        let build =
            listed.into_iter().find(|it| it.config.exec == config.exec).and_then(|it| it.build);
        let mut script = Vec::from_iter(build.map(|build| format!("({build}) >&2 || exit")));
        let seconds = match finding.kind {
            Kind::Hang => config.time_limit(&finding.input()).as_secs_f64().round().max(1.0) as u64,
            _ => SECONDS,
        };
        if finding.kind == Kind::OutOfMemory {
            script.push(format!("ulimit -d {}", config.max_memory_mib.saturating_mul(1_024)));
        }
        script.extend([
            format!("ulimit -t {seconds}"),
            format!("printf '%s\\n' \"$INPUT\" | {} &", replay::with_question(config)),
            "tree() { echo $1; for child in $(pgrep -P $1); do tree $child; done; }".to_owned(),
            format!("adapter=$!; (sleep {seconds}; trap '' TERM; kill -9 $(tree $adapter)) >/dev/null 2>&1 &"),
            "wait $adapter; kill $! 2>/dev/null".to_owned(),
        ]);
        script
    }
}

/// The folder, as a path from that of the file.
fn seen_from(file: &Path, folder: &Path) -> std::io::Result<PathBuf> {
    let [file, folder] = [std::path::absolute(file)?, folder.canonicalize()?];
    let from = file.parent().unwrap_or(&file);
    let from = from.canonicalize().unwrap_or_else(|_| from.to_owned());
    let shared = from.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    Ok([Component::CurDir].into_iter().chain(up).chain(folder.components().skip(shared)).collect())
}

/// A string as all five languages read it.
fn literal(text: &str) -> String {
    let escaped =
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('\t', "\\t").replace('\n', "\\n");
    format!("\"{}\"", escaped.replace(char::is_control, " "))
}

/// Java reads escapes even in a comment, and C++ goes on after a backslash.
fn comment(text: &str) -> String {
    printable(text).replace('\\', "/")
}
