//! `init`: the files that put a library under test.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use anyhow::{anyhow, ensure};

use crate::case::OperandShape;
use crate::cli::layout::LIST;
use crate::cli::session;
use crate::cli::starter::{Language, MARK, Project, Starter, own_source};
use crate::cli::status::{Status, remark};
use crate::question::Op;
use crate::report::{distinct, json};
use crate::subject::{Options, PROJECT_FOLDER, SubjectConfig};

/// Start here: write an adapter, its settings and a CI workflow in this folder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  contourfuzz init python --op union,xor --shape multipolygon")]
pub(in crate::cli) struct Init {
    /// The language of your library
    language: Language,
    /// The questions that your library answers, with commas between them
    #[arg(long, value_enum, value_delimiter = ',', default_value = "area")]
    op: Vec<Op>,
    /// What it takes [default: polygon, and contour for --op valid]
    #[arg(long, value_enum)]
    shape: Option<OperandShape>,
    /// What the workflow installs contourfuzz from: git+URL, or the URL or path of a wheel
    /// [default: the repository that this copy was built from]
    #[arg(long, value_name = "SOURCE")]
    source: Option<String>,
}

impl Init {
    pub(in crate::cli) fn run(self, as_json: bool) -> anyhow::Result<Status> {
        let ops = distinct(self.op);
        let usual =
            if ops.contains(&Op::Valid) { OperandShape::Contour } else { OperandShape::Polygon };
        let shape = self.shape.unwrap_or(usual);
        for &op in &ops {
            let options = Options { shape: Some(shape), ..Options::default() };
            SubjectConfig::new(op, &options).map_err(anyhow::Error::msg)?;
        }
        let project = Project::here()?;
        ensure!(
            !project.subfolders.concat().contains(char::is_control),
            "the name of this folder must be one line"
        );
        let source = &self.source.or_else(own_source).unwrap_or_default();
        ensure!(!source.contains(char::is_control), "--source must be one line");
        let starter = Starter { language: self.language, ops: &ops, shape, project, source };
        ensure!(!Path::new(LIST).exists(), "{LIST} exists already, so nothing was written");
        let files = starter.files()?;
        write_all_or_none(&files)?;

        let test = format!("{} test", session::typed_program());
        let paths = Vec::from_iter(files.iter().map(|(path, _)| path));
        let (adapter, list, workflow) = (paths[0], paths[1], paths[2]);
        let marked = files[0].1.lines().zip(1..).filter(|(line, _)| line.contains(MARK));
        let lines: Vec<usize> = marked.map(|(_, number)| number).collect();
        let mut out = io::stdout().lock();
        if as_json {
            let commands = Vec::from_iter(starter.build_command().into_iter().chain([&*test]));
            let summary = serde_json::json!({"files": paths[..3], "other_files": paths[3..], "line": lines[0], "lines": lines, "commands": commands});
            json::line(&mut out, &summary)?;
        } else {
            writeln!(out, "Wrote {adapter}, {list} and {workflow}.")?;
            let others = if lines.len() > 1 { " and the other marked lines" } else { "" };
            writeln!(
                out,
                "Call your library at {adapter}:{}{others}, and then run this:\n\n  {test}",
                lines[0]
            )?;
        }
        if source.is_empty() || source.contains("file://") {
            remark(format_args!(
                "warning: this copy of contourfuzz knows no repository that GitHub can reach. In \
                 {workflow}, set CONTOURFUZZ_SOURCE to git+URL, or to a wheel that you commit"
            ));
        }
        Ok(Status::Clean)
    }
}

fn write_all_or_none(files: &[(String, String)]) -> anyhow::Result<()> {
    for (path, _) in files {
        ensure!(
            fs::symlink_metadata(path).is_err(),
            "{path} exists already, so nothing was written"
        );
    }
    let mut created = Vec::new();
    for (path, text) in files {
        let folder = Path::new(path).parent().unwrap_or(Path::new(""));
        let written = fs::create_dir_all(folder).and_then(|()| {
            let mut file = File::create_new(path)?;
            created.push(path);
            file.write_all(text.as_bytes())
        });
        if let Err(error) = written {
            // What is left would stand in the way of a second try.
            created.iter().for_each(|path| drop(fs::remove_file(path)));
            drop(fs::remove_dir(PROJECT_FOLDER));
            return Err(anyhow!("{path}: {error}"));
        }
    }
    Ok(())
}
