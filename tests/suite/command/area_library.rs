//! A project whose library takes the exact area of a polygon, apart from the bugs that a test plants.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::{Output, run_in};

const LIST: &str = "format = 2\n[[subject]]\nname = 'mine'\nexec = 'python3 -S area.py'\n\
                    op = 'area'\nshape = 'polygon'\nmax-runs = 40\n";

const PROGRAM: &str = r#"
import json, sys, time
from fractions import Fraction as F

bugs = compile(open("bugs.py").read(), "bugs.py", "exec")
for line in sys.stdin:
    rings = json.loads(line)
    shell, holes = rings[0], rings[1:]
    edges = [(a, b) for ring in rings for a, b in zip(ring, ring[1:])]
    corners = [len(set(map(tuple, ring))) for ring in rings]
    answer = float(sum(F(a[0]) * F(b[1]) - F(b[0]) * F(a[1]) for a, b in edges) / 2)
    exec(bugs)
    print(answer, flush=True)
"#;

pub(super) struct AreaLibrary(tempfile::TempDir);

impl AreaLibrary {
    /// Each bug is a line of Python that may change `answer`.
    pub(super) fn new(bugs: &[&str]) -> AreaLibrary {
        let library = AreaLibrary(tempfile::tempdir().unwrap());
        std::fs::write(library.path("contourfuzz.toml"), LIST).unwrap();
        write(library.0.path(), bugs);
        library
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(super) fn plant(&self, bugs: &[&str]) {
        write(self.0.path(), bugs);
    }

    /// In the folder `base`.
    pub(super) fn add_baseline(&self, bugs: &[&str]) {
        std::fs::create_dir(self.path("base")).unwrap();
        write(&self.path("base"), bugs);
    }

    pub(super) fn run(&self, arguments: &str) -> Output {
        run_in(self.0.path(), arguments, b"")
    }

    pub(super) fn findings(&self, options: &str) -> Vec<Value> {
        let output = self.run(&format!("test --json {options}"));
        let findings = output.last()["findings"].as_array().unwrap().clone();
        assert_eq!(output.status, i32::from(!findings.is_empty()), "{}{}", output.out, output.err);
        findings
    }
}

fn write(folder: &Path, bugs: &[&str]) {
    std::fs::write(folder.join("area.py"), PROGRAM).unwrap();
    std::fs::write(folder.join("bugs.py"), bugs.join("\n")).unwrap();
}
