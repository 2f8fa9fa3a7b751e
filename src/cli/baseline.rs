//! Baselines that are the subject itself. Such a baseline shares every bug, so it would excuse them all.

use std::path::{Path, PathBuf};

use anyhow::{anyhow, ensure};

use crate::report::replay;

const SHARES_EVERY_BUG: &str = "so every bug would pass as an old one";

pub(super) fn check_command(exec: &str, baseline: &str) -> anyhow::Result<()> {
    let words = |command: &str| shlex::split(command).unwrap_or(vec![command.to_owned()]);
    ensure!(
        words(exec) != words(baseline),
        "the baseline `{baseline}` is the subject's own command, {SHARES_EVERY_BUG}. Give the command of another version"
    );
    Ok(())
}

/// The folder of `--baseline-dir`.
pub(super) struct BaselineDir {
    /// Absolute, since a subject runs in the folder of its list.
    pub(super) path: PathBuf,
    /// The option as it was typed.
    option: String,
}

impl BaselineDir {
    pub(super) fn open(folder: &Path) -> anyhow::Result<BaselineDir> {
        let option = format!("--baseline-dir {}", folder.display());
        let path = folder.canonicalize().map_err(|error| anyhow!("{option}: {error}"))?;
        ensure!(path.is_dir(), "{option}: it is no folder");
        ensure!(path.to_str().is_some(), "{option}: its name is not UTF-8");
        Ok(BaselineDir { path, option })
    }

    /// The command that runs `exec` in this folder.
    pub(super) fn command(&self, exec: &str) -> String {
        format!("cd {} || exit; {exec}", replay::quoted(&[self.path.display().to_string()]))
    }

    /// Fails if `exec` would run the library in `library` here too. Both must have been built.
    pub(super) fn check(&self, exec: &str, library: &Path) -> anyhow::Result<()> {
        let BaselineDir { path, option } = self;
        let library =
            library.canonicalize().map_err(|error| anyhow!("{}: {error}", library.display()))?;
        ensure!(
            *path != library,
            "{option} is the library's own folder, {SHARES_EVERY_BUG}. Give a checkout of another version"
        );
        // For each file of the library that the command names: whether the baseline gets the same file.
        let shared = |word: &String| {
            let own = library.join(word).canonicalize().ok();
            let own = own.filter(|it| it.is_file() && it.starts_with(&library))?;
            Some(path.join(word).canonicalize().is_ok_and(|theirs| theirs == own))
        };
        let shared =
            Vec::from_iter(shlex::split(exec).unwrap_or_default().iter().filter_map(shared));
        ensure!(
            shared.is_empty() || shared.contains(&false),
            "{option}: `{exec}` runs the library's own files there too, {SHARES_EVERY_BUG}. Name them by paths relative to the subject list, and give the baseline its own copies"
        );
        Ok(())
    }
}
