//! From an empty folder to a shrunk finding, in each language.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use super::{PROGRAM, run_in};

const MARK: &str = "YOUR CALL GOES HERE";
const QUICK: &str =
    "diff --json --subject-list contourfuzz.toml --seed 1 --cases 300 --max-findings 1";

/// CI sets this. Then every kind of answer and an exception are tried.
fn is_thorough() -> bool {
    std::env::var_os("CONTOURFUZZ_ALL_TEMPLATES").is_some()
}

fn shell(folder: &Path, command: &str) -> std::process::Output {
    Command::new("sh").args(["-c", command]).current_dir(folder).output().unwrap()
}

struct Project {
    folder: tempfile::TempDir,
    adapter: String,
    commands: Vec<String>,
}

impl Project {
    fn new(arguments: &str) -> Project {
        let folder = tempfile::tempdir().unwrap();
        let output = run_in(folder.path(), &format!("init {arguments}"), b"");
        assert_eq!(output.status, 0, "{}", output.err);
        let commands = output.out.lines().filter_map(|line| line.strip_prefix("  "));
        let place = output.out.split_once("your library at ").unwrap().1.split_once(',').unwrap().0;
        let (adapter, line) = place.split_once(':').unwrap();
        let text = std::fs::read_to_string(folder.path().join(adapter)).unwrap();
        let marked = Vec::from_iter(text.lines().zip(1..).filter(|(line, _)| line.contains(MARK)));
        assert_eq!(Vec::from_iter(marked.iter().map(|it| it.1.to_string())), [line]);
        Project { folder, adapter: adapter.into(), commands: commands.map(Into::into).collect() }
    }

    fn build(&self) {
        for command in &self.commands[..self.commands.len() - 1] {
            let output = shell(self.folder.path(), command);
            let complaints = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success() && !complaints.contains("warning"), "{complaints}");
        }
    }

    fn call(&self, code: &str) {
        let path = self.folder.path().join(&self.adapter);
        let text = std::fs::read_to_string(&path).unwrap();
        let marked = text.lines().find(|line| line.contains(MARK)).unwrap().trim_start();
        std::fs::write(path, text.replace(marked, code)).unwrap();
    }

    fn findings(&self) -> Vec<Value> {
        self.build();
        let output = run_in(self.folder.path(), QUICK, b"");
        assert!(output.status < 2, "{}", output.err);
        output.last()["findings"].as_array().unwrap().clone()
    }
}

/// `echo` returns the operand, and `throw` throws "boom" at a second part.
fn check_language(language: &str, toolchain: &str, echo: &str, throw: &str) {
    let is_installed = shell(Path::new("."), &format!("command -v {toolchain}")).status.success();
    assert!(is_installed, "the template for {language} cannot be checked: {toolchain} is missing");
    let project = Project::new(language);
    project.build();
    let campaign = project.commands.last().unwrap();
    assert_eq!(*campaign, format!("{PROGRAM} diff --subject-list contourfuzz.toml"));
    // The campaign's default length is the same in every language.
    let more =
        if is_thorough() && language == "python" { "" } else { "--cases 300 --max-findings 1" };
    let output = shell(project.folder.path(), &format!("{campaign} {more}"));
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(1), "{text}");
    assert!(text.contains("wrong-area") && text.contains("2 rings, 8 points"), "{text}");
    if !is_thorough() {
        return;
    }

    let project = Project::new(&format!("{language} --op fill --shape multipolygon"));
    project.call(echo);
    assert_eq!(project.findings(), [Value::Null; 0]);
    let project = Project::new(&format!("{language} --op fill --shape multipolygon"));
    project.call(throw);
    let finding = &project.findings()[0];
    assert!(finding["kind"] == "crash" && finding["got"].as_str().unwrap().contains("boom"));

    for (options, kind) in [
        ("--op valid", "false-accept"),
        ("--op area --shape contour", "wrong-area"),
        ("--op simple --shape multipolygon", "false-accept"),
        ("--op xor --shape rings", ""),
        ("--op union --shape collection", "wrong-region"),
        ("--op triangulate", "wrong-triangles"),
        ("--op relate", "wrong-relation"),
        ("--op locate --shape multipolygon", "wrong-location"),
        ("--op offset", "wrong-region"),
    ] {
        let found = Project::new(&format!("{language} {options}")).findings().remove(0);
        let is_graded = found["kind"] != "crash" && found["kind"] != "unreadable";
        assert!(is_graded && (kind.is_empty() || found["kind"] == kind), "{options}: {found}");
    }
}

#[test]
#[ignore = "needs python3"]
fn python() {
    check_language(
        "python",
        "python3",
        "return first",
        "assert len(first) < 2, 'boom\\n2'; return first",
    );
}

#[test]
#[ignore = "needs node"]
fn node() {
    let throw = "if (first.length > 1) throw new Error('boom\\n2'); return first;";
    check_language("node", "node", "return first;", throw);
}

#[test]
fn rust() {
    check_language("rust", "rustc", "first", r#"assert!(first.len() < 2, "boom\n2"); first"#);
}

#[test]
#[ignore = "needs c++"]
fn cpp() {
    let throw = r#"if (first.size() > 1) throw std::runtime_error("boom\n2"); return first;"#;
    check_language("cpp", "c++", "return first;", throw);
}

#[test]
#[ignore = "needs javac"]
fn java() {
    let throw = r#"if (first.length > 1) throw new Exception("boom\n2"); return first;"#;
    check_language("java", "javac", "return first;", throw);
}

#[test]
fn nothing_is_written_if_a_file_is_in_the_way_or_the_question_has_no_meaning() {
    for (obstacle, options, cause) in [
        ("contourfuzz.toml", "", "contourfuzz.toml exists already"),
        (".github", "", ".github/workflows/contourfuzz.yml: "),
        ("other", "--op area --shape collection", "takes no collection"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(obstacle), "mine").unwrap();
        let output = run_in(folder.path(), &format!("init python {options}"), b"");
        assert!(output.status == 2 && output.err.contains(cause), "{}", output.err);
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
        assert_eq!(std::fs::read_to_string(folder.path().join(obstacle)).unwrap(), "mine");
    }
}

#[test]
fn in_a_cargo_package_the_adapter_is_an_example() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Cargo.toml"), "[package]\nname = \"mine\"").unwrap();
    let summary = run_in(folder.path(), "init rust --json", b"").last();
    assert_eq!(summary["files"][0], "examples/contourfuzz_adapter.rs");
    assert!(summary["commands"][0].as_str().unwrap().starts_with("cargo build"));
}
