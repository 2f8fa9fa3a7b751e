//! The files that each release wrote, in `tests/fixtures`, and the calls that it took.

use std::path::{Path, PathBuf};
use std::process::Command;

use contourfuzz::harness::Finding;
use serde_json::Value;
use tempfile::TempDir;

use super::{run, run_in};

/// The folder of a release's fixtures.
#[derive(Clone, Copy)]
struct Release(&'static str);

/// `da48681`
const FIRST: Release = Release("format-1");
/// `2eaecc1`
const POLYGONS: Release = Release("format-1-polygons");
/// `0d374a0`
const GEOMETRY: Release = Release("format-1-geometry");

impl Release {
    fn path(self, path: impl AsRef<Path>) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(self.0).join(path)
    }

    fn read(self, path: impl AsRef<Path>) -> String {
        std::fs::read_to_string(self.path(path)).unwrap()
    }

    /// A folder with the subject and its list.
    fn workplace(self) -> TempDir {
        let folder = tempfile::tempdir().unwrap();
        for name in ["subject.sh", "subjects.toml"].into_iter().filter(|it| self.path(it).exists())
        {
            std::fs::write(folder.path().join(name), self.read(name)).unwrap();
        }
        folder
    }

    fn quoted(self, path: impl AsRef<Path>) -> String {
        shlex::try_quote(self.path(path).to_str().unwrap()).unwrap().into_owned()
    }

    fn saved_findings(self) -> Vec<(PathBuf, Value)> {
        let files = std::fs::read_dir(self.path("findings")).unwrap();
        let paths = files.map(|file| file.unwrap().path());
        paths.map(|path| (path.clone(), serde_json::from_str(&self.read(path)).unwrap())).collect()
    }
}

/// `new` has every key of `old`, and if `is_exact` the same values too.
fn assert_holds(new: &Value, old: &Value, is_exact: bool, place: &str) {
    match (new, old) {
        (Value::Object(_), Value::Object(old)) => {
            for (key, old) in old {
                assert_holds(&new[key], old, is_exact, &format!("{place}.{key}"));
            }
        }
        (Value::Array(new), Value::Array(old)) => {
            assert_eq!(new.len(), old.len(), "{place}");
            new.iter().zip(old).for_each(|(new, old)| assert_holds(new, old, is_exact, place));
        }
        _ if is_exact => assert_eq!(new, old, "{place}"),
        _ => assert_eq!(std::mem::discriminant(new), std::mem::discriminant(old), "{place}"),
    }
}

/// Whether a finding was made under `--place slant`, and so is migrated as it is read.
fn is_slanted(saved: &Value) -> bool {
    saved["terms"]["place"] == "slant"
}

/// Without the empty `contour` that stood beside `geometries`, and beside the `polygons` of a sequence.
fn without_empty_contours(mut value: Value) -> Value {
    if value["contour"] == "r0"
        && (value["geometries"].is_object() || value["polygons"].is_object())
    {
        value.as_object_mut().unwrap().remove("contour");
    }
    match value {
        Value::Object(fields) => {
            fields.into_iter().map(|(key, it)| (key, without_empty_contours(it))).collect()
        }
        Value::Array(items) => items.into_iter().map(without_empty_contours).collect(),
        other => other,
    }
}

#[test]
fn a_finding_of_each_kind_opens_whole() {
    let (mut kinds, mut slanted) = (std::collections::BTreeSet::new(), 0);
    for (path, saved) in [FIRST, POLYGONS, GEOMETRY].map(Release::saved_findings).concat() {
        let finding: Finding = serde_json::from_value(saved.clone()).unwrap();
        let opened = serde_json::to_value(&finding).unwrap();
        if is_slanted(&saved) {
            slanted += 1;
            for key in ["subject", "kind", "sent", "expected", "got", "reason", "minimal"] {
                assert_eq!(opened[key], saved[key], "{key} of {path:?}");
            }
            assert!(opened["geometries"].is_object() && opened["terms"]["edges"] == "any");
        } else {
            assert_holds(&opened, &without_empty_contours(saved), true, path.to_str().unwrap());
        }
        assert_eq!(run(&format!("draw {}", FIRST.quoted(path))).status, 0);
        kinds.insert(finding.kind.to_string());
    }
    assert_eq!((kinds.len(), slanted), (23, 4));
}

#[test]
fn each_finding_replays_as_it_was() {
    for (path, saved) in FIRST.saved_findings() {
        let subject = match (&saved["terms"], saved["subject"].as_str().unwrap()) {
            (_, "panicky" | "vague") => continue,
            (Value::Null, _) => String::new(),
            (_, "bar-area") => "--subject-list subjects.toml".to_owned(),
            (_, command) => format!("--exec '{command}'"),
        };
        let arguments = format!("replay --json {subject} {}", FIRST.quoted(&path));
        let found = run_in(FIRST.workplace().path(), &arguments, b"").last()["findings"][0].clone();
        for key in ["subject", "kind", "contour", "second", "sequence", "expected", "terms"] {
            assert_eq!(found[key], saved[key], "{key} of {path:?}");
        }
    }
}

#[test]
fn shards_merge() {
    for (name, cases, findings) in [("diff", 200, 2), ("exhaust", 400, 0), ("outside", 40, 1)] {
        let [first, second] =
            [1, 2].map(|part| FIRST.quoted(format!("shards/{name}-{part}.jsonl")));
        let output = run(&format!("merge --json {first} {second}"));
        let merged = (&output.last()["cases"], output.last()["findings"].as_array().unwrap().len());
        assert_eq!((merged, output.status), ((&cases.into(), findings), findings.min(1) as i32));
    }
}

#[test]
fn shards_of_two_releases_are_refused_for_their_versions() {
    let arguments = "diff --json --subject printed-sweep --seed 3 --cases 200 --shard 2/2";
    let parts = FIRST.read("shards/diff-1.jsonl") + &run(arguments).out;
    let merged = super::pipe(parts.as_bytes(), "merge -");
    assert!(merged.status == 2 && merged.err.contains("their version is"), "{}", merged.err);
}

#[test]
fn the_subject_list_keeps_its_known_findings() {
    let arguments =
        "diff --json --subject-list subjects.toml --cases 20 --min-cases 1 -e r7dl7u -e rdlu";
    let output = run_in(FIRST.workplace().path(), arguments, b"");
    let known = ["bar-area wrong-area", "bar-union wrong-region", "bar-state state-dependent"];
    assert_eq!((output.status, &output.last()["known"]), (0, &known.into()), "{}", output.err);
}

#[test]
fn the_corpus_replays() {
    let output = run(&format!("replay --json {}", FIRST.quoted("corpus")));
    assert_eq!((output.status, &output.last()["cases"]), (0, &25.into()));
}

#[test]
fn every_flag_is_still_taken() {
    for line in [FIRST, POLYGONS, GEOMETRY].map(|it| it.read("flags.txt")).concat().lines() {
        let (verb, flags) = line.split_once(' ').unwrap();
        let help = run(&format!("{verb} --help")).out;
        for flag in flags.split(' ') {
            assert!(help.split([' ', ',', '\n']).any(|word| word == flag), "{verb} {flag}");
        }
    }
}

#[test]
fn every_json_key_is_still_there() {
    for release in [FIRST, POLYGONS, GEOMETRY] {
        // `--place slant` is gone, as the changelog says.
        for call in release.read("calls.txt").lines().filter(|it| !it.contains("--place slant")) {
            let verb = call.split(' ').next().unwrap();
            let old = release.read(format!("reports/{verb}.jsonl"));
            let old = old.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
            // These have times or paths in them, or cases that a seed need not keep.
            let varies = ["bench", "diff", "exhaust", "gen", "init", "replay", "shrink"];
            let new = Value::Array(run(&format!("{call} --json")).lines());
            assert_holds(&new, &old.collect(), !varies.contains(&verb), verb);
        }
    }
}

#[test]
fn each_finding_of_polygons_and_of_geometries_replays_as_it_was() {
    [POLYGONS, GEOMETRY].into_iter().for_each(assert_findings_replay);
}

fn assert_findings_replay(release: Release) {
    for (path, saved) in release.saved_findings() {
        let mut saved = without_empty_contours(saved);
        // Its cells are wrong under either fill rule, which that release overlooked.
        if saved["kind"] == "wrong-orientation" {
            saved["kind"] = "wrong-region".into();
        }
        let quoted = |key: &str| Some(shlex::try_quote(saved["terms"][key].as_str()?).unwrap());
        let subject = match (quoted("list"), quoted("baseline"), quoted("exec").unwrap()) {
            (Some(list), ..) => format!("--subject-list {list}"),
            (None, Some(baseline), exec) => format!("--exec {exec} --baseline {baseline}"),
            (None, None, exec) => format!("--exec {exec}"),
        };
        let arguments = format!("replay --json {subject} {}", release.quoted(&path));
        let output = run_in(release.workplace().path(), &arguments, b"");
        let found = &output.last()["findings"][0];
        let stored_forms =
            ["contour", "second", "polygons", "geometries", "sequence", "expected", "terms"];
        let stored_forms = stored_forms.into_iter().filter(|_| !is_slanted(&saved));
        for key in ["kind", "sent"].into_iter().chain(stored_forms) {
            assert_eq!(found[key], saved[key], "{key} of {path:?}");
        }
    }
}

#[test]
fn shards_of_polygons_and_of_geometries_merge() {
    for (release, name) in [(POLYGONS, "diff"), (GEOMETRY, "diff"), (GEOMETRY, "slant")] {
        let parts = [1, 2].map(|part| release.read(format!("shards/{name}-{part}.jsonl"))).concat();
        let merged = super::pipe(parts.as_bytes(), "merge --json -");
        assert_eq!((merged.status, &merged.last()["cases"]), (1, &60.into()), "{}", merged.err);
    }
}

#[test]
fn the_subject_list_of_polygons_keeps_its_known_findings() {
    // The subjects decline nearly every generated case.
    let arguments = "diff --json --subject-list subjects.toml --seed 1 --cases 1 --min-cases 0";
    let output = run_in(POLYGONS.workplace().path(), arguments, b"");
    let summary = output.last();
    assert_eq!(
        (output.status, summary["known"].as_array().unwrap().len()),
        (1, 2),
        "{}",
        output.err
    );
    // That release graded the third as another kind, so the entry is outdated.
    let stale = summary["stale"][0].as_str().unwrap();
    assert!(
        stale.contains("wrong-orientation of `xor` now fails in another way: wrong-region"),
        "{stale}"
    );
}

#[test]
fn a_project_of_the_last_release_keeps_its_known_findings() {
    let project = GEOMETRY.workplace();
    let copy = format!("cp -r {}/. .", GEOMETRY.quoted("project"));
    assert!(
        Command::new("sh").args(["-c", &copy]).current_dir(&project).status().unwrap().success()
    );
    // The subjects decline nearly every generated case.
    let output = run_in(project.path(), "test --json --seed 1 --cases 1 --min-cases 0", b"");
    let summary = output.last();
    assert_eq!(
        (output.status, summary["known"].as_array().unwrap().len()),
        (0, 4),
        "{}{}",
        output.out,
        output.err
    );
    assert_eq!(summary["warnings"], serde_json::json!([]));
    let read = |name: &str| std::fs::read_to_string(project.path().join(name)).unwrap();
    assert!(read("findings/junit.xml").contains("errors=\"0\""));
    assert_eq!(run_in(project.path(), "accept", b"").status, 0);
    assert_eq!(read("contourfuzz.toml"), GEOMETRY.read("project/contourfuzz.toml"));
}
