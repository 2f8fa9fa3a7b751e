//! The reports of a nightly run.

use std::fs;

use super::run_in;

const HOSTILE: &str = "</failure> ]]> <b>&\"x\" | `y` \u{1b}[31m\0";

#[test]
fn each_step_is_reported_and_its_text_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let summarize = |steps: &str| {
        fs::write(path("steps.tsv"), steps).unwrap();
        run_in(folder.path(), "summarize .", b"").status
    };
    fs::create_dir(path("logs")).unwrap();
    fs::write(path("logs/good.log"), "noise\nall well\n").unwrap();
    fs::write(path("logs/bad.log"), format!("noise\nFinding 1: x\n```\n{HOSTILE}\n")).unwrap();
    assert_eq!(summarize(""), 2);
    assert_eq!(summarize("good\t0\t3\n"), 0);
    assert_eq!(summarize("good\t130\t3\n"), 2);
    assert_eq!(summarize("bad\t1\t4\ngood\t2\t3\n"), 1);
    assert_eq!(run_in(folder.path(), "summarize --suite second .", b"").status, 1);
    assert!(fs::read_to_string(path("junit.xml")).unwrap().contains(r#"classname="second""#));
    assert_eq!(summarize("good\t0\t3\nbad\t1\t4\n"), 1);

    let xml = fs::read_to_string(path("junit.xml")).unwrap();
    let document = roxmltree::Document::parse(&xml).unwrap();
    let element = |name| document.descendants().find(|node| node.has_tag_name(name)).unwrap();
    let counts =
        ["tests", "failures", "errors", "time"].map(|key| element("testsuite").attribute(key));
    assert_eq!(counts.map(Option::unwrap), ["2", "1", "0", "7"]);
    let shown = r#"</failure> ]]> <b>&"x" | `y` \u{1b}[31m\u{0}"#;
    assert_eq!(element("failure").attribute("message"), Some(shown));
    assert_eq!(element("failure").text().unwrap(), format!("Finding 1: x\n```\n{shown}"));

    let markdown = fs::read_to_string(path("summary.md")).unwrap();
    assert!(markdown.starts_with("# Nightly run: 1 of 2 steps did not pass"));
    assert!(
        markdown.contains(r#"| bad | **failed** | 4 | \</failure\> \]\]\> \<b\>\&"x" \| \`y\`"#)
    );
    assert!(markdown.contains("\n    ```\n"));
}
