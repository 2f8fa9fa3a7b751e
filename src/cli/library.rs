//! The commands of a subject list that build a library, and name its version.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{Mutex, PoisonError};

use anyhow::{anyhow, ensure};

use super::status::remark;
use super::subject_list::Listed;

const LONGEST_LABEL: usize = 200;

/// Many subjects share a command, which is run for the first alone.
type Done<T> = Mutex<BTreeMap<(PathBuf, String), T>>;

pub(super) fn folder(listed: &Listed) -> &Path {
    listed.config.folder().unwrap_or(Path::new("."))
}

pub(super) fn build(listed: &Listed, folder: &Path) -> anyhow::Result<()> {
    static DONE: Done<()> = Mutex::new(BTreeMap::new());
    let Some(command) = &listed.build else { return Ok(()) };
    let mut done = DONE.lock().unwrap_or_else(PoisonError::into_inner);
    if done.insert((folder.to_owned(), command.clone()), ()).is_some() {
        return Ok(());
    }
    let failed = format!("cannot build `{}` in {}", listed.entry, folder.display());
    let status = shell(command, folder).stdout(io::stderr()).status();
    let status = status.map_err(|error| anyhow!("{failed}: {error}"))?;
    ensure!(status.success(), "{failed}: `{command}` ended with {status}");
    Ok(())
}

/// The library's name and version, as far as the list tells them.
pub(super) fn label(listed: &Listed) -> Option<String> {
    static DONE: Done<String> = Mutex::new(BTreeMap::new());
    let Listed { name, entry, version, .. } = listed;
    let Some(command) = version else {
        // An entry for one question is often named after that.
        return (name != entry).then(|| entry.clone());
    };
    let mut done = DONE.lock().unwrap_or_else(PoisonError::into_inner);
    let printed = done.entry((folder(listed).to_owned(), command.clone())).or_insert_with(|| {
        // Its status does not count, since a library may abort as its process ends.
        let output =
            shell(command, folder(listed)).output().map(|it| it.stdout).unwrap_or_default();
        let text = String::from_utf8_lossy(&output);
        if text.trim().is_empty() {
            remark(format_args!(
                "warning: `{command}` prints no version, so the reports have none"
            ));
        }
        text.trim().lines().last().unwrap_or_default().chars().take(LONGEST_LABEL).collect()
    });
    Some(if printed.contains(' ') {
        printed.clone()
    } else {
        format!("{entry} {printed}").trim_end().to_owned()
    })
}

fn shell(command: &str, folder: &Path) -> Command {
    let (program, flag) = if cfg!(unix) { ("/bin/sh", "-c") } else { ("cmd", "/C") };
    let mut shell = Command::new(program);
    shell.args([flag, command]).current_dir(folder).stdin(Stdio::null());
    shell
}
