//! `init`: the files that put a library under test.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use anyhow::{anyhow, ensure};

use crate::case::OperandShape;
use crate::cli::session;
use crate::cli::starter::{Language, MARK, Starter};
use crate::cli::status::Status;
use crate::cli::subject_list::LIST;
use crate::question::Op;
use crate::report::{json, replay};
use crate::subject::{Options, SubjectConfig};

/// Write an adapter, a subject list and a GitHub workflow in this folder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  contourfuzz init python --op union --shape multipolygon")]
pub(in crate::cli) struct Init {
    /// The language of your library
    language: Language,
    /// The question that your library answers
    #[arg(long, value_enum, default_value = "area")]
    op: Op,
    /// What it takes [default: polygon, and contour for --op valid]
    #[arg(long, value_enum)]
    shape: Option<OperandShape>,
}

impl Init {
    pub(in crate::cli) fn run(self, as_json: bool) -> anyhow::Result<Status> {
        let usual =
            if self.op == Op::Valid { OperandShape::Contour } else { OperandShape::Polygon };
        let shape = self.shape.unwrap_or(usual);
        let options = Options { shape: Some(shape), ..Options::default() };
        SubjectConfig::new("", self.op).with(options).map_err(anyhow::Error::msg)?;

        let manifest = fs::read_to_string("Cargo.toml").ok().and_then(|it| it.parse().ok());
        let is_package = manifest.is_some_and(|it: toml::Table| it.contains_key("package"));
        let Starter { files, build } = Starter::new(self.language, self.op, shape, is_package)?;
        write_all_or_none(&files)?;

        let program = replay::quoted(&[session::program()]);
        let campaign = format!("{program} diff --subject-list {LIST}");
        let commands = Vec::from_iter(build.map(str::to_owned).into_iter().chain([campaign]));
        let [adapter, list, workflow] = files.each_ref().map(|(path, _)| path);
        let line = 1 + files[0].1.lines().take_while(|line| !line.contains(MARK)).count();
        let mut out = io::stdout().lock();
        if as_json {
            let files = [adapter, list, workflow];
            let summary = serde_json::json!({"files": files, "line": line, "commands": commands});
            json::line(&mut out, &summary)?;
        } else {
            writeln!(out, "Wrote {adapter}, {list} and {workflow}.\nRun this:\n")?;
            commands.iter().try_for_each(|command| writeln!(out, "  {command}"))?;
            writeln!(out, "\nThen call your library at {adapter}:{line}, and run it again.")?;
        }
        Ok(Status::Clean)
    }
}

fn write_all_or_none(files: &[(&str, String)]) -> anyhow::Result<()> {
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
            return Err(anyhow!("{path}: {error}"));
        }
    }
    Ok(())
}
