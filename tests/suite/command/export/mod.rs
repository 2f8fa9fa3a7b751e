//! An exported test fails on its finding, passes once that is fixed, and fails on other wrong answers.

mod answers;
mod bugs;
mod commands;
mod ogc;
mod projects;

use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Output, run_in};

const TRIANGLE: &str = "POLYGON ((0 0, 4 0, 0 4, 0 0))";
/// It answers each case with the file `answer`.
const PARROT: &str = "while read -r line; do cat answer; done";

fn passes(folder: &Path, command: &str) -> bool {
    let output = Command::new("sh").args(["-c", command]).current_dir(folder).output().unwrap();
    println!(
        "{}{}",
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr)
    );
    output.status.success()
}

/// A project whose subject list has these lines beside the name.
struct Project {
    folder: tempfile::TempDir,
}

impl Project {
    fn new(settings: &str) -> Project {
        let project = Project { folder: tempfile::tempdir().unwrap() };
        let list = format!("format = 2\n[[subject]]\nname = 'mine'\n{settings}\n");
        project.write("contourfuzz.toml", &list);
        project
    }

    fn of_parrot(settings: &str) -> Project {
        Project::new(&format!("exec = '{PARROT}'\n{}", settings.replace("; ", "\n")))
    }

    fn path(&self) -> &Path {
        self.folder.path()
    }

    fn write(&self, file: &str, text: &str) {
        std::fs::write(self.path().join(file), text).unwrap();
    }

    fn answer(&self, line: &str) {
        self.write("answer", &format!("{line}\n"));
    }

    fn replay(&self, case: &str) -> Output {
        let replay =
            format!("replay --json --subject-list contourfuzz.toml --out found -e '{case}'");
        run_in(self.path(), &replay, b"")
    }

    /// The test of the finding on this case, and the command that runs the test.
    fn export(&self, case: &str, language: &str) -> (PathBuf, String) {
        let replay = self.replay(case);
        assert_eq!(replay.status, 1, "{case}: {}{}", replay.out, replay.err);
        let finding = &replay.last()["findings"][0]["file"];
        let export = format!("export --json --language {language} {finding}");
        let written = run_in(self.path(), &export, b"").last();
        let [file, command] = ["file", "command"].map(|key| written[key].as_str().unwrap());
        (self.path().join(file), command.to_owned())
    }

    /// The command that runs that test once it is compiled, which must give no warning.
    fn compiled(&self, case: &str, language: &str) -> String {
        let (file, command) = self.export(case, language);
        let (build, run) = match (language, command.rsplit_once(" && ")) {
            ("rust", Some((build, run))) => (format!("{build} -D warnings"), run.to_owned()),
            ("cpp", Some((build, run))) => {
                (format!("{build} -Wall -Wextra -Werror -trigraphs"), run.to_owned())
            }
            ("java", _) => (
                format!("javac -encoding ascii -Xlint -Werror -d classes '{}'", file.display()),
                format!("java -cp classes {}", file.file_stem().unwrap().display()),
            ),
            _ => ("true".to_owned(), command),
        };
        assert!(self.passes(&build), "{case}");
        run
    }

    fn passes(&self, command: &str) -> bool {
        passes(self.path(), command)
    }
}

/// A test for each language, which calls this function with the name of the language.
macro_rules! in_each_language {
    ($check:ident $(, #[$python:meta])?) => {
        mod $check {
            #[test]
            $(#[$python])?
            fn python() {
                super::$check("python");
            }

            #[test]
            #[ignore = "needs node"]
            fn node() {
                super::$check("node");
            }

            #[test]
            #[ignore = "it compiles programs"]
            fn rust() {
                super::$check("rust");
            }

            #[test]
            #[ignore = "needs c++"]
            fn cpp() {
                super::$check("cpp");
            }

            #[test]
            #[ignore = "needs javac"]
            fn java() {
                super::$check("java");
            }
        }
    };
}
use in_each_language;

#[test]
fn what_cannot_be_a_test_is_refused_with_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let finding = |options: &str| {
        let output =
            run_in(folder.path(), &format!("diff --json --seed 1 --cases 200 {options}"), b"");
        output.last()["findings"][0]["file"].to_string()
    };
    let outside = finding("--op area --exec 'while read -r line; do echo 7; done'");
    for (arguments, cause) in [
        (finding("--subject printed-sweep"), "against no command"),
        (outside.clone(), "give --language"),
        ("missing.json".to_owned(), "missing.json: "),
    ] {
        let output = run_in(folder.path(), &format!("export {arguments}"), b"");
        assert!(output.status == 2 && output.err.contains(cause), "{}", output.err);
    }
    let export =
        || run_in(folder.path(), &format!("export --json --language python {outside}"), b"");
    let file = folder.path().join(export().last()["file"].as_str().unwrap());
    std::fs::write(&file, "mine").unwrap();
    assert!(export().err.contains("exists already") && std::fs::read(file).unwrap() == b"mine");
}
