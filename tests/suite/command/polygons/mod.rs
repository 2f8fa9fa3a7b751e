//! Polygons, multipolygons, collections and rings on the grid.

mod cases;
mod grading;
mod runs;

use std::path::Path;

use super::Output;

/// A command with a `--shape` gets the grid's `--edges` and `--coords`, unless it has its own.
fn run_in(folder: &Path, arguments: &str, input: &[u8]) -> Output {
    let mut arguments = arguments.to_owned();
    for (flag, value) in [("--edges", "axis"), ("--coords", "int")] {
        if arguments.contains("--shape") && !arguments.contains(flag) {
            arguments += &format!(" {flag} {value}");
        }
    }
    super::run_in(folder, &arguments, input)
}

fn run(arguments: &str) -> Output {
    run_in(tempfile::tempdir().unwrap().path(), arguments, b"")
}
