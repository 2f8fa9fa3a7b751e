//! Records where this source came from, so that the workflow that `init` writes can install it again.

use std::path::Path;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if let Some(repository) = repository() {
        println!("cargo::rustc-env=CONTOURFUZZ_REPOSITORY={repository}");
        // Any other build would be made again after each commit.
        if std::env::var("PROFILE").is_ok_and(|profile| profile == "release")
            && let Some(commit) = git(&["rev-parse", "HEAD"])
        {
            println!("cargo::rustc-env=CONTOURFUZZ_COMMIT={commit}");
            let log =
                git(&["rev-parse", "--git-path", "logs/HEAD"]).filter(|it| Path::new(it).exists());
            log.inspect(|log| println!("cargo::rerun-if-changed={log}"));
        }
    }
}

/// `None` if the crate is not a checkout of its own.
fn repository() -> Option<String> {
    git(&["rev-parse", "--show-prefix"]).filter(String::is_empty)?;
    let remote = git(&["remote", "get-url", "origin"]);
    let url = remote.or_else(|| git(&["rev-parse", "--show-toplevel"]))?;
    // A user name or a token must not get into the program.
    let without_login = |rest: &str| {
        let host_end = rest.find('/').unwrap_or(rest.len());
        rest[rest[..host_end].rfind('@').map_or(0, |at| at + 1)..].to_owned()
    };
    Some(match url.split_once("://") {
        Some(("ssh", rest)) => format!("https://{}", without_login(rest)),
        Some((scheme, rest)) => format!("{scheme}://{}", without_login(rest)),
        None if url.starts_with('/') => format!("file://{url}"),
        None => format!("https://{}", without_login(&url).replacen(':', "/", 1)),
    })
}

fn git(arguments: &[&str]) -> Option<String> {
    let output =
        Command::new("git").args(arguments).output().ok().filter(|it| it.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
}
