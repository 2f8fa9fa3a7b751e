//! What `init` can tell of the library in this folder.

use std::fs;

pub(in crate::cli) struct Project {
    pub(super) name: String,
    pub(super) is_cargo_package: bool,
}

impl Project {
    pub(in crate::cli) fn here() -> Project {
        let in_toml = |file: &str, table: &str| {
            let manifest: toml::Table = fs::read_to_string(file).ok()?.parse().ok()?;
            Some(manifest.get(table)?.get("name")?.as_str()?.to_owned())
        };
        let in_package_json = || {
            let manifest: serde_json::Value =
                serde_json::from_slice(&fs::read("package.json").ok()?).ok()?;
            Some(manifest["name"].as_str()?.to_owned())
        };
        let of_folder = || Some(std::env::current_dir().ok()?.file_name()?.to_str()?.to_owned());
        let package = in_toml("Cargo.toml", "package");
        let is_cargo_package = package.is_some();
        let name = in_toml("pyproject.toml", "project")
            .or_else(in_package_json)
            .or(package)
            .or_else(of_folder);
        // It goes into TOML, shell commands and file names.
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let words =
            name.iter().flat_map(|it| it.split(|c| !is_plain(c))).filter(|it| !it.is_empty());
        let name = Vec::from_iter(words).join("-");
        Project {
            name: if name.is_empty() { "library".to_owned() } else { name },
            is_cargo_package,
        }
    }
}
