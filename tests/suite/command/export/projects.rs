//! Where an exported test goes in a project of `init`, and how it finds the adapter.

use std::fs;

use super::super::run_in;
use super::{Project, TRIANGLE};

/// With the adapter at this path and a list beside it. Its `area` returns 7.
fn project(language: &str, interpreter: &str, adapter: &str) -> (Project, String) {
    let project = Project { folder: tempfile::tempdir().unwrap() };
    let init = format!("init {language} --json --op area --shape polygon");
    let written = run_in(project.path(), &init, b"").last();
    let text =
        fs::read_to_string(project.path().join(written["files"][0].as_str().unwrap())).unwrap();
    let marked = text.lines().find(|line| line.contains("YOUR CALL GOES HERE")).unwrap();
    let text = text.replace(marked.trim_start(), "return 7");
    fs::remove_dir_all(project.path().join(".contourfuzz")).unwrap();
    fs::create_dir(project.path().join(".contourfuzz")).unwrap();
    project.write(adapter, &text);
    let list = adapter.replace(adapter.rsplit('/').next().unwrap(), "contourfuzz.toml");
    let subject =
        format!("name = 'mine'\nexec = '{interpreter} {adapter}'\nop = 'area'\nshape = 'polygon'");
    project.write(&list, &format!("format = 2\n[[subject]]\n{subject}\n"));
    (project, list)
}

fn check_direct_call(language: &str, file: &str, interpreter: &str, wrapped: &str) {
    for adapter in [format!(".contourfuzz/{file}"), file.to_owned()] {
        let (project, list) = project(language, interpreter, &adapter);
        let replay = format!("replay --json --subject-list {list} --out found -e '{TRIANGLE}'");
        let finding = run_in(project.path(), &replay, b"").last()["findings"][0]["file"].clone();
        let export = |options: &str| {
            let written =
                run_in(project.path(), &format!("export --json {finding} {options}"), b"").last();
            let [file, command] =
                ["file", "command"].map(|key| written[key].as_str().unwrap().to_owned());
            let is_direct =
                !fs::read_to_string(project.path().join(&file)).unwrap().contains("COMMAND");
            (file, command, is_direct)
        };
        // At the top, setuptools would take it for a module of the library.
        let (test, command, is_direct) = export("");
        assert!(test.starts_with("tests/") && is_direct, "{test}");
        assert!(!project.passes(&command));
        let edit = |file: &str, old: &str, new: &str| {
            project.write(
                file,
                &fs::read_to_string(project.path().join(file)).unwrap().replace(old, new),
            );
        };
        edit(&adapter, "return 7", "return 8.0");
        assert!(project.passes(&command));

        let saved = finding.as_str().unwrap();
        edit(saved, &format!("\"{interpreter} "), &format!("\"{wrapped} "));
        let (_, command, is_direct) = export(&format!("--out {test}"));
        assert!(is_direct && command.starts_with(wrapped), "{command}");
        edit(saved, &format!("\"{wrapped} "), &format!("\"MODE=fast {interpreter} "));
        let (_, command, is_direct) = export(&format!("--out {test}"));
        assert!(!is_direct && project.passes(&command));
    }
}

#[test]
fn python_calls_the_adapter_in_both_layouts() {
    check_direct_call("python", "contourfuzz_adapter.py", "python3", "uv run --no-sync python");
}

#[test]
#[ignore = "needs node"]
fn node_calls_the_adapter_in_both_layouts() {
    check_direct_call("node", "contourfuzz_adapter.mjs", "node", "yarn node");
}

#[test]
fn a_compiled_adapter_tells_the_language_in_both_layouts() {
    for folder in [".contourfuzz", "."] {
        for end in ["rs", "cpp"] {
            let project = Project::of_parrot("op = 'area'; shape = 'polygon'");
            project.answer("7");
            fs::create_dir_all(project.path().join(folder)).unwrap();
            let list = format!("{folder}/contourfuzz.toml");
            let text = fs::read_to_string(project.path().join("contourfuzz.toml")).unwrap();
            // Neither word names an interpreter.
            project.write(&list, &text.replace("; done", "; done # python-like limits.json"));
            project.write(&format!("{folder}/contourfuzz_adapter.{end}"), "");
            let replay = format!("replay --json --subject-list {list} --out found -e '{TRIANGLE}'");
            let finding = &run_in(project.path(), &replay, b"").last()["findings"][0]["file"];
            let written = run_in(project.path(), &format!("export --json {finding}"), b"").last();
            assert!(written["file"].as_str().unwrap().ends_with(end), "{written}");
        }
    }
}
