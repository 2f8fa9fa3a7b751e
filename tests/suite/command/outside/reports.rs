//! What a maintainer reads: their own notation, and the same story in every report.

use std::path::Path;
use std::process::Command;

use crate::command::{Output, run_in};

const SQUARE: &str = "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))";

/// A subject that gives one answer to everything.
fn replay(folder: &Path, answer: &str, options: &str) -> Output {
    let subject =
        format!("while read -r _; do printf '%s\\n' {}; done", shlex::try_quote(answer).unwrap());
    let subject = shlex::try_quote(&subject).unwrap();
    run_in(folder, &format!("replay --out out --exec {subject} {options}"), b"")
}

#[test]
fn the_right_answer_is_spelt_as_theirs_was() {
    for (op, got, expected) in [
        ("fill", "POLYGON ((0 0, 1 0, 1 2, 0 2, 0 0))", SQUARE),
        (
            "fill",
            "MULTIPOLYGON (((0 0, 0 2, 1 2, 1 0, 0 0)))",
            "MULTIPOLYGON (((0 0, 0 2, 2 2, 2 0, 0 0)))",
        ),
        ("fill", "[[[0,0],[1,0],[1,2],[0,2]]]", "[[[0,0],[2,0],[2,2],[0,2]]]"),
        (
            "fill",
            "[[[[0, 0], [0, 2], [1, 2], [1, 0], [0, 0]]]]",
            "[[[[0, 0], [0, 2], [2, 2], [2, 0], [0, 0]]]]",
        ),
        (
            "triangulate",
            "[[[0,0],[2,0],[2,2]]]",
            "triangles that cover [[[0,0],[2,0],[2,2],[0,2]]]",
        ),
        ("simple", "False", "True"),
        ("simple", "0", "1"),
    ] {
        let options = format!("--op {op} --shape polygon --send wkt -e '{SQUARE}'");
        let output = replay(tempfile::tempdir().unwrap().path(), got, &options);
        let lead = format!("  sent     {SQUARE}\n  got      {got}\n  expected {expected}\n");
        assert!(
            output.out.split_once('\n').unwrap().1.starts_with(&lead),
            "{}{}",
            output.out,
            output.err
        );
    }
}

fn only_markdown(folder: &Path) -> String {
    let files = std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path());
    let mut pages = files
        .filter(|it| it.extension().unwrap() == "md" && !it.ends_with("summary.md"))
        .filter(|it| !it.to_string_lossy().contains("-variant-"));
    let page = std::fs::read_to_string(pages.next().unwrap()).unwrap();
    assert_eq!(pages.next(), None);
    page
}

#[test]
fn the_markdown_has_a_drawing_both_spellings_and_a_command_that_needs_no_harness() {
    let folder = tempfile::tempdir().unwrap();
    // It prints its first operand.
    let subject = r#"while IFS="$(printf '\t')" read -r a _; do echo "$a"; done"#;
    let arguments = format!(
        "diff --seed 1 --cases 50 --op union --shape polygon --edges axis --coords int --max-findings 1 --exec {}",
        shlex::try_quote(subject).unwrap()
    );
    let found =
        run_in(folder.path(), &format!("{arguments} --json"), b"").last()["findings"][0].take();
    let page = only_markdown(&folder.path().join("findings"));
    let sent = found["sent"].as_str().unwrap().replace('\t', "\n");
    for part in [
        &format!("```json\n{sent}\n```"),
        "```text\nPOLYGON ((",
        "░░░░",
        "**Where:** cell (",
        "**Cause:** needs ",
    ] {
        assert!(page.contains(part), "{part}: {page}");
    }
    let command = page.split_once("```sh\n").unwrap().1.lines().next().unwrap();
    let shown = Command::new("sh").args(["-c", command]).output().unwrap().stdout;
    assert_eq!(String::from_utf8(shown).unwrap().trim_end(), found["got"]);
}

#[test]
fn every_report_tells_the_same_story_and_keeps_a_subjects_text_as_text() {
    let (folder, answer) =
        (tempfile::tempdir().unwrap(), "error ```\u{1b}[2J <img src=x> ]]> @someone");
    let subject = format!(
        "while read -r w; do case $w in *[udlr]0*) echo '{answer}'; echo '````' >&2;; *) echo valid;; esac; done"
    );
    let arguments = format!(
        "diff --seed 1 --cases 300 --domain valid --exec {}",
        shlex::try_quote(&subject).unwrap()
    );
    let terminal = run_in(folder.path(), &arguments, b"").out;
    let read = |name| std::fs::read_to_string(folder.path().join("findings").join(name)).unwrap();
    let (junit, page, summary) = (read("junit.xml"), read("report.html"), read("summary.md"));
    let junit = roxmltree::Document::parse(&junit).unwrap();
    let failures = Vec::from_iter(junit.descendants().filter(|it| it.has_tag_name("failure")));
    assert!(failures.len() == 1 && !page.contains("<img"));
    let pasted = only_markdown(&folder.path().join("findings"));
    for text in [&terminal, failures[0].text().unwrap(), &page, &summary, &pasted] {
        assert!(
            text.contains("needs a repeated point. It still fails") && text.contains("@someone"),
            "{text}"
        );
        assert!(!text.contains('\u{1b}'));
    }
    for markdown in [summary, pasted] {
        let mut fence: Option<&str> = None;
        for line in markdown.lines() {
            match fence {
                Some(open) => fence = Some(open).filter(|open| !line.starts_with(open)),
                None if line.starts_with("```") => {
                    fence = Some(line.trim_end_matches(char::is_alphabetic))
                }
                None => assert!(!line.contains(" <img") && !line.contains(" @someone"), "{line}"),
            }
        }
        assert_eq!(fence, None, "{markdown}");
    }
}
