//! What must not pass behind a known entry, a skip or an old report.

use std::path::Path;

use serde_json::Value;

use super::mock::{command, exec};
use crate::command::{Output, pipe, run, run_in};

/// Runs a list of one subject in this folder.
fn with_list(folder: &Path, behaviour: &str, rest: &str, options: &str) -> Output {
    let list =
        format!("[[subject]]\nname = 'a'\nexec = {:?}\nmax-runs = 40\n{rest}", command(behaviour));
    std::fs::write(folder.join("list.toml"), list).unwrap();
    run_in(folder, &format!("diff --subject-list list.toml --seed 1 --cases 1000 {options}"), b"")
}

/// The entries that a run prints, as a user would paste them.
fn known_entries(output: &Output) -> String {
    let entry = |text: &str| {
        let keys = text
            .lines()
            .skip(1)
            .take_while(|line| line.starts_with("    ") && line.contains(" = "));
        format!("[[subject.known]]\n{}\n", Vec::from_iter(keys).join("\n"))
    };
    output.out.split("[[subject.known]]").skip(1).map(entry).collect()
}

fn kinds(output: &Output) -> Vec<Value> {
    output.last()["findings"].as_array().unwrap().iter().map(|it| it["kind"].clone()).collect()
}

#[test]
fn a_known_wrong_area_does_not_cover_one_that_comes_with_state_or_at_random() {
    let (folder, question) = (tempfile::tempdir().unwrap(), "op = 'area'\ndomain = 'valid'\n");
    let printed = known_entries(&with_list(folder.path(), "bugs area-23", question, "-e r23dl23u"));
    let whole = "[[subject.known]]\nkind = 'wrong-area'\ncontour = 'r23dl23u'";
    for entry in [&printed, whole] {
        let with = |bugs: &str| {
            with_list(folder.path(), bugs, &format!("{question}{entry}"), "--json --shrink-time 2s")
        };
        assert_eq!(with("bugs area-23").status, 0, "{entry}");
        let tired = with("bugs area-23+tired");
        assert_eq!((tired.status, kinds(&tired)), (1, vec!["state-dependent".into()]));
        let random = with("bugs area-23+random");
        let is_unsteady = |kind: &Value| kind == "state-dependent" || kind == "unrepeatable";
        assert!(random.status == 1 && kinds(&random).iter().any(is_unsteady), "{}", random.out);
    }
}

#[test]
fn a_known_exception_does_not_cover_a_signal() {
    let folder = tempfile::tempdir().unwrap();
    let entry = known_entries(&with_list(folder.path(), "throw", "", ""));
    assert!(entry.contains("site = \"ValueError\""), "{entry}");
    let without_needs = Vec::from_iter(entry.lines().filter(|it| !it.contains("needs"))).join("\n");
    for entry in [entry.clone(), without_needs] {
        assert_eq!(with_list(folder.path(), "throw", &entry, "").status, 0);
        let output = with_list(folder.path(), "segfault", &entry, "--json --max-findings 1");
        let site = output.last()["findings"][0]["site"].to_string();
        assert!(output.status == 1 && (site.contains("SIGSEGV") || site.contains("139")), "{site}");
    }
}

#[test]
fn an_entry_with_no_site_covers_a_signal_only_if_its_own_case_has_one() {
    let folder = tempfile::tempdir().unwrap();
    let subject = "while read -r w; do case $w in r7dl7u) echo error KeyError;; r9dl9u) kill -SEGV $$;; *) echo true;; esac; done";
    for (known, status) in [("r7dl7u", 1), ("r9dl9u", 0)] {
        let list = format!(
            "[[subject]]\nname = 'a'\nexec = '{subject}'\n[[subject.known]]\nkind = 'crash'\ncontour = '{known}'"
        );
        std::fs::write(folder.path().join("list.toml"), list).unwrap();
        let output =
            run_in(folder.path(), "diff --subject-list list.toml --cases 2 -e rdlu -e r9dl9u", b"");
        assert_eq!(output.status, status, "{}{}", output.out, output.err);
    }
}

#[test]
fn skipping_what_had_an_answer_is_no_pass() {
    let shy_of_seven =
        "--exec 'while read -r w; do [ $w = r7dl7u ] && echo skip || echo true; done'";
    let cases = "--cases 3 -e rdlu -e r2dl2u -e r7dl7u";
    assert_eq!(run(&format!("diff {shy_of_seven} {cases}")).status, 0);
    let baseline = shlex::try_quote(&command("sound")).unwrap().into_owned();
    let output = run(&format!("diff {shy_of_seven} {cases} --baseline {baseline}"));
    assert!(output.status == 2 && output.err.contains("it skipped 1 of"), "{}", output.err);

    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        run_in(folder.path(), &format!("replay --out found -e r7dl7u {}", exec("throw")), b"")
            .status,
        1
    );
    for verb in ["replay", "diff --cases 2"] {
        let output = run_in(folder.path(), &format!("{verb} found -e rdlu {shy_of_seven}"), b"");
        assert!(output.status == 2 && output.err.contains("a stored finding"), "{}", output.err);
    }
}

#[test]
fn a_run_whose_answers_mostly_go_ungraded_has_tested_too_little() {
    let shards = [1, 2].map(|part| {
        run(&format!("diff --json --seed 1 --cases 100 --subject sweep --shard {part}/2")).last()
    });
    let ungraded = shards.map(|mut shard| {
        let score = &mut shard["subjects"][0];
        (score["ungraded"], score["answered"]) =
            ((score["answered"].as_u64().unwrap() - 1).into(), 1.into());
        format!("{shard}\n")
    });
    let output = pipe(ungraded.concat().as_bytes(), "merge -");
    assert!(
        output.status == 2 && output.err.contains("98 of 100 cases could not be graded"),
        "{}",
        output.err
    );
}

#[test]
fn merging_keeps_the_errors_that_the_shards_met() {
    let shard = |part| {
        pipe(b"rdlu\nrx\n", &format!("diff --json --seed 1 --cases 50 - --shard {part}/2")).out
    };
    let merged = pipe((shard(1) + &shard(2)).as_bytes(), "merge --json -");
    let errors = merged.last()["errors"].as_array().unwrap().clone();
    assert_eq!((merged.status, errors.len()), (2, 1));
    assert!(merged.err.contains("<stdin>:2:2") && errors[0].to_string().contains("<stdin>:2:2"));
}

#[test]
fn a_run_that_fails_replaces_the_reports_of_the_one_before() {
    let folder = tempfile::tempdir().unwrap();
    let read =
        |name: &str| std::fs::read_to_string(folder.path().join("findings").join(name)).unwrap();
    for (arguments, cause) in [
        ("diff --exec no-such-command", "not found"),
        ("diff missing.txt", "missing.txt"),
        ("diff --subject-list missing.toml", "missing.toml"),
        ("merge missing.jsonl", "missing.jsonl"),
    ] {
        assert_eq!(run_in(folder.path(), "diff --cases 10", b"").status, 0);
        assert!(read("summary.md").contains("no findings"));
        assert_eq!(run_in(folder.path(), arguments, b"").status, 2);
        for name in ["summary.md", "junit.xml", "report.html"] {
            let page = read(name).replace('\\', "");
            assert!(page.contains(cause) && !page.contains("no findings"), "{name}: {page}");
        }
    }
}
