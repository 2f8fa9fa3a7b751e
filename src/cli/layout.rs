//! Where a project keeps its subject list and its results, unless an option says otherwise.
//!
//! `init` puts them in the folder `.contourfuzz`, which packagers and test runners leave alone. A
//! project may instead have its list, and the folder `findings`, at its top.

use std::path::{Path, PathBuf};

use anyhow::ensure;

use crate::subject::PROJECT_FOLDER;

pub(super) const LIST: &str = "contourfuzz.toml";
const FINDINGS: &str = "findings";

fn list_of_init() -> PathBuf {
    Path::new(PROJECT_FOLDER).join(LIST)
}

pub(super) fn subject_list() -> anyhow::Result<PathBuf> {
    let (inner, outer) = (list_of_init(), Path::new(LIST));
    ensure!(
        inner.exists() || outer.exists(),
        "there is no {} in this folder: `init` writes one, and --subject-list names another",
        inner.display()
    );
    ensure!(
        !inner.exists() || !outer.exists(),
        "this folder has both {} and {LIST}: remove one, or name one with --subject-list",
        inner.display()
    );
    Ok(if inner.exists() {
        inner
    } else if std::env::current_dir()?.ends_with(PROJECT_FOLDER) {
        // The list's commands run in the folder above.
        Path::new("..").join(inner)
    } else {
        outer.to_owned()
    })
}

pub(super) fn findings() -> PathBuf {
    match list_of_init().exists() {
        true => Path::new(PROJECT_FOLDER).join(FINDINGS),
        false => PathBuf::from(FINDINGS),
    }
}
