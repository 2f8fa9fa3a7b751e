//! A run replaces no file of the user's, hides no finding, and leaves no process behind.

use std::process::Command;
use std::time::Duration;

use super::PROGRAM;
use super::mock_library::{DROPS_HOLES, Library, SOUND};

const REPORTS: [&str; 3] = ["report.html", "summary.md", "junit.xml"];

/// Fails after a minute.
fn wait_until(mut holds: impl FnMut() -> bool) {
    for _ in 0..3_000 {
        if holds() {
            return;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    panic!("it never came to pass");
}

/// Of the process that wrote its id to the file `pid`.
fn wait_until_it_is_gone(library: &Library) {
    let path = format!("/proc/{}/cmdline", library.read("pid").trim());
    wait_until(|| !std::fs::read(&path).is_ok_and(|it| it.starts_with(b"sleep")));
}

#[test]
fn markdown_beside_a_finding_is_replaced_only_until_the_user_edits_it() {
    let library = Library::new("'area'", DROPS_HOLES);
    library.test("");
    let page = format!("findings/{}", library.files()[0].replace(".json", ".md"));
    library.edit_list(|list| list.replace("echo 1.2", "echo 1.3"));
    library.test("");
    let written = library.read(&page);
    assert!(written.starts_with("# mine 1.3"), "{written}");

    library.edit_list(|list| list.replace("echo 1.3", "echo 1.4"));
    for notes in
        [written.clone() + "Mine.\n", written.replacen("\n", "\nMine.\n", 1), "Mine.".to_owned()]
    {
        library.write(&page, &notes);
        for command in ["test --cases 1", "shrink --subject-list contourfuzz.toml findings"] {
            assert_eq!((library.run(command).status, library.read(&page)), (1, notes.clone()));
        }
    }
}

#[test]
fn notes_on_a_finding_outlive_its_shrinking() {
    let library = Library::new("'area'", DROPS_HOLES);
    let large = "POLYGON ((0 0, 90 0, 90 70, 0 70, 0 0), (10 10, 10 30, 30 30, 30 10, 10 10))";
    library.run(&format!("replay --subject-list contourfuzz.toml --out findings -e '{large}'"));
    let before = library.files();
    let page = format!("findings/{}", before[0].replace(".json", ".md"));
    library.write(&page, "Mine.");
    library.run("test --seed 2 --cases 1");
    assert!(library.files() != before && library.read(&page) == "Mine.");
}

#[test]
fn another_tools_report_is_never_replaced() {
    let campaigns = [
        "test --cases 1",
        "test --subject-list mistyped.toml",
        "diff --cases 1",
        "merge none",
        "replay -e rdlu",
        "shrink -e rdlu",
    ];
    let of_bench = ["performance.html", "performance.md", "performance.json"];
    for (names, commands) in [(REPORTS, &campaigns[..]), (of_bench, &["bench"])] {
        for name in names {
            let library = Library::new("'area'", SOUND);
            library.write(
                name,
                "<testsuites><testsuite name=\"pytest\"/></testsuites>\n# Performance\n",
            );
            for command in commands {
                let output = library.run(&format!("{command} --out ."));
                assert!(
                    output.status == 2 && output.err.contains(&format!("{name} is not from")),
                    "{}",
                    output.err
                );
                assert!(library.read(name).contains("pytest"));
            }
        }
    }
}

#[test]
fn a_run_that_cannot_start_says_so_in_a_fresh_folder() {
    for command in ["test", "diff --subject-list contourfuzz.toml", "diff missing.wkt"] {
        let library = Library::new("'area'", SOUND);
        library.write("area", "exit 3");
        assert_eq!(library.run(command).status, 2);
        assert!(library.read("findings/junit.xml").contains("<error "), "{command}");
    }
}

#[test]
fn on_a_full_disk_findings_are_printed_and_no_green_report_is_left() {
    for command in ["test", "diff --subject-list contourfuzz.toml"] {
        let library = Library::new("'area'", SOUND);
        assert_eq!(library.test("").status, 0);
        library.write("bug", DROPS_HOLES);
        let script =
            format!("trap '' XFSZ; ulimit -f 0; exec '{PROGRAM}' {command} --seed 1 --cases 200");
        let output =
            Command::new("sh").args(["-c", &script]).current_dir(library.path()).output().unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.code() == Some(2) && printed.contains("Finding 1:"), "{printed}");
        assert!(REPORTS.iter().all(|name| !library.path().join("findings").join(name).exists()));
    }
}

#[test]
fn a_signal_ends_a_build_or_a_version_command_with_the_run() {
    for (key, signal) in [("build", "-TERM"), ("build", "-KILL"), ("version", "-TERM")] {
        let library = Library::new("'area'", SOUND);
        library.edit_list(|list| {
            list.replace(
                "version = 'echo 1.2'",
                &format!("{key} = 'echo $$ > pid; exec sleep 900'"),
            )
        });
        let mut run =
            Command::new(PROGRAM).arg("test").current_dir(library.path()).spawn().unwrap();
        wait_until(|| {
            std::fs::read(library.path().join("pid")).is_ok_and(|it| it.ends_with(b"\n"))
        });
        Command::new("sh").args(["-c", &format!("kill {signal} {}", run.id())]).status().unwrap();
        assert!(!run.wait().unwrap().success());
        wait_until_it_is_gone(&library);
    }
}

#[test]
fn what_a_build_starts_in_the_background_lives_as_long_as_the_run() {
    let library = Library::new("'area'", SOUND);
    library.edit_list(|list| list + "build = 'sleep 900 & echo $! > pid; echo built'\n");
    library.write(
        "adapter.sh",
        &format!("kill -0 $(cat pid) || exit 1\n{}", library.read("adapter.sh")),
    );
    let output = library.test("");
    assert!(
        output.status == 0 && output.err.contains("built") && !output.out.contains("built"),
        "{}",
        output.err
    );
    wait_until_it_is_gone(&library);
}

#[test]
fn a_version_command_that_never_ends_costs_only_the_label() {
    for (command, label) in [
        ("printf 1.2", Some("mine 1.2")),
        ("echo 1.2; sleep 900 & echo $! > pid", Some("mine 1.2")),
        ("yes 1.2", Some("mine 1.2")),
        ("echo $$ > pid; exec sleep 900", None),
    ] {
        let library = Library::new("'area'", DROPS_HOLES);
        library.edit_list(|list| list.replace("echo 1.2", command));
        let output = library.test("--json");
        assert_eq!(output.last()["findings"][0]["library"], label.unwrap_or("mine"), "{command}");
        assert_eq!(output.err.contains("prints no version"), label.is_none());
        if command.contains("pid") {
            wait_until_it_is_gone(&library);
        }
    }
}
