//! Findings on disk, one JSON file each.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::campaign::digest::digest;
use crate::campaign::stored::{DRAFT_ENDING, FORMAT, Finding};
use crate::case::StoredInput;

/// Writes the finding under a name made from its bug and its case. So finding the same again
/// adds no file, and finding something else replaces none.
pub(crate) fn save(finding: &Finding, folder: &Path) -> io::Result<PathBuf> {
    write(finding, folder, "json").map_err(|error| {
        io::Error::other(format!("cannot save a finding in {}: {error}", folder.display()))
    })
}

/// For a finding that has not been shrunk yet.
pub(crate) fn save_draft(finding: &Finding, folder: &Path) -> io::Result<PathBuf> {
    write(finding, folder, DRAFT_ENDING)
}

fn write(finding: &Finding, folder: &Path, ending: &str) -> io::Result<PathBuf> {
    let tame = |c: char| if c.is_ascii_alphanumeric() { c } else { '-' };
    // Of a command, the folders say the least.
    let words = finding.subject.split(' ').filter_map(|word| {
        word.rsplit('/').next().filter(|_| finding.config.is_some()).or(Some(word))
    });
    let subject: String = words.collect::<Vec<_>>().join(" ").chars().map(tame).take(48).collect();
    let digest = name_digest(finding)?;
    let role = if finding.is_variant { "variant-" } else { "" };
    let path = folder.join(format!(
        "{}-{}-{role}{digest:08x}.{ending}",
        subject.trim_matches('-'),
        finding.kind
    ));
    let mut text = serde_json::to_vec_pretty(finding)?;
    text.push(b'\n');
    fs::create_dir_all(folder)?;
    write_atomically(&path, &text)?;
    Ok(path)
}

/// It must stay the same from release to release, or finding the same again would add a file.
fn name_digest(finding: &Finding) -> serde_json::Result<u32> {
    let StoredInput { second, polygons, geometries, .. } = StoredInput::with_words(&finding.input);
    let mut text = format!("{} {}", finding.signature(), finding.contour);
    if finding.config.is_some() {
        text += &serde_json::to_string(&(second, &finding.sequence, &finding.config))?;
    }
    text.extend(polygons.as_ref().map(serde_json::to_string).transpose()?);
    text.extend(geometries.as_ref().map(serde_json::to_string).transpose()?);
    Ok(digest(text.as_bytes()))
}

/// Whenever the process dies, the file is whole or as it was.
pub(crate) fn write_atomically(path: &Path, content: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced. `/dev/stdout` may lead to a file, and is not one.
    if old.as_ref().is_some_and(|old| !old.is_file())
        || path.starts_with("/dev/fd")
        || path == Path::new("/dev/stdout")
    {
        return fs::OpenOptions::new().append(true).open(path)?.write_all(content);
    }
    // A link stays, and its target is replaced.
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().unwrap_or(Path::new(""));
    // An ordinary file: a temporary one would be private to its owner.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.as_file_mut().write_all(content)?;
    old.map_or(Ok(()), |old| file.as_file().set_permissions(old.permissions()))?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum LoadError {
    #[error("not {0}: {1}")]
    Json(&'static str, serde_json::Error),
    #[error("it has format {0}, and this version of contourfuzz reads format {FORMAT}")]
    Version(u32),
    #[error("its counts do not add up")]
    Inconsistent,
}

pub(crate) fn parse_finding(json: &str) -> Result<Finding, LoadError> {
    parse_versioned(json, "a saved finding")
}

/// The version is read first, since another may have other keys.
pub(crate) fn parse_versioned<T: serde::de::DeserializeOwned>(
    json: &str,
    what: &'static str,
) -> Result<T, LoadError> {
    #[derive(serde::Deserialize)]
    struct Header {
        format: u32,
    }
    let malformed = |error| LoadError::Json(what, error);
    match serde_json::from_str(json).map_err(malformed)? {
        Header { format: FORMAT } => serde_json::from_str(json).map_err(malformed),
        Header { format } => Err(LoadError::Version(format)),
    }
}
