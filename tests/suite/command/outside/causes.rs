//! One finding for each cause, however alike their symptoms.

use serde_json::{Value, json};

use super::mock::{command, exec};
use crate::command::{pipe, run, run_in, without_variants};

pub(super) const AREA: &str = "--op area --domain valid --max-runs 60";

fn diff(bugs: &str, options: &str) -> String {
    format!("diff --json --seed 1 --cases 1500 {AREA} {} {options}", exec(&format!("bugs {bugs}")))
}

pub(super) fn needs(findings: &Value) -> Value {
    let mut needs =
        Vec::from_iter(findings.as_array().unwrap().iter().map(|it| it["needs"].clone()));
    needs.sort_by_key(Value::to_string);
    needs.into()
}

#[test]
fn one_bug_is_one_finding_that_counts_its_repeats() {
    let summary = run(&diff("repeat", "")).last();
    assert_eq!(needs(&summary["findings"]), json!([["repeated-point"]]));
    let (found, wrong) = (&summary["findings"][0], &summary["subjects"][0]["disagreed"]);
    assert_eq!(found["repeats"].as_u64().unwrap() + 1, wrong.as_u64().unwrap());
    assert_eq!(
        found["cause"],
        "needs a repeated point. It still fails when rotated, mirrored or scaled. To leave such \
         cases out, give --without repeated-point."
    );
    let first = run(&diff("first-repeat", "")).last();
    assert_eq!(needs(&first["findings"]), json!([["repeated-point"]]));
    assert!(
        first["findings"][0]["cause"]
            .as_str()
            .unwrap()
            .contains("passes when started at another vertex")
    );
}

#[test]
fn a_rare_bug_is_reported_beside_a_common_one_of_the_same_symptom() {
    for (bugs, wanted) in [
        ("spike+hole", json!([["hole"], ["spike"]])),
        ("repeat+area-23", json!([["repeated-point"], []])),
        ("spike+repeat+far", json!([["large-coordinates"], ["repeated-point"], ["spike"]])),
    ] {
        assert_eq!(needs(&run(&diff(bugs, "")).last()["findings"]), wanted, "{bugs}");
    }
}

#[test]
fn a_bug_that_needs_the_same_feature_and_more_is_reported_too() {
    let summary = run(&diff("first-repeat+repeat-and-hole", "").replace("1500", "6000")).last();
    let needs = needs(&summary["findings"]);
    assert_eq!(needs, json!([["repeated-point", "hole"], ["repeated-point"]]));
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn merged_shards_have_the_causes_and_counts_of_the_whole_run() {
    let arguments = diff("spike+hole+area-23", "");
    let whole = without_variants(run(&arguments).last());
    let parts = [1, 2, 3].map(|number| run(&format!("{arguments} --shard {number}/3")).out);
    let merged = without_variants(pipe(parts.concat().as_bytes(), "merge --json -").last());
    assert_eq!(whole["findings"].as_array().unwrap().len(), 3);
    assert_eq!((&merged["findings"], &merged["hints"]), (&whole["findings"], &whole["hints"]));
}

#[test]
fn saved_findings_of_one_symptom_replay_apart() {
    let folder = tempfile::tempdir().unwrap();
    let found = run_in(folder.path(), &diff("repeat+area-23", ""), b"").last();
    for verb in ["replay", "shrink"] {
        let arguments = format!("{verb} --json findings {}", exec("bugs repeat+area-23"));
        let again = run_in(folder.path(), &arguments, b"").last();
        assert_eq!(needs(&again["findings"]), needs(&found["findings"]), "{verb}");
    }
}

#[test]
fn a_feature_that_is_left_out_is_neither_sent_nor_shrunk_to() {
    assert_eq!(run(&diff("spike+repeat", "--without spike,repeated-point")).status, 0);
    let summary = run(&diff("spike+hole", "--without spike")).last();
    assert_eq!(needs(&summary["findings"]), json!([["hole"]]));
    assert_eq!(summary["subjects"][0]["answered"], 1500);
}

#[test]
fn a_known_entry_covers_its_cause_and_one_without_needs_its_whole_kind() {
    let with = |bugs: &str, known: &str| {
        let folder = tempfile::tempdir().unwrap();
        let exec = command(&format!("bugs {bugs}"));
        let list = format!(
            "[[subject]]\nname = 'a'\nexec = {exec:?}\nop = 'area'\ndomain = 'valid'\nmax-runs = 60\n{known}"
        );
        std::fs::write(folder.path().join("list.toml"), list).unwrap();
        run_in(folder.path(), "diff --subject-list list.toml --seed 1 --cases 1500", b"")
    };
    let old = "[[subject.known]]\nkind = 'wrong-area'\ncontour = 'rr0dl0lu'\n";
    let blind = with("repeat+hole", old);
    let advice =
        "list.toml:8: this entry hides every wrong-area of `a`. To cover only its own cause, add: ";
    assert_eq!(blind.status, 0, "{}", blind.out);
    let line = blind.out.split_once(advice).unwrap().1.lines().next().unwrap();
    assert_eq!(line, r#"needs = ["repeated-point"]"#);

    let narrowed = format!("{old}{line}\n");
    assert_eq!(with("repeat", &narrowed).status, 0);
    let found = with("repeat+hole", &narrowed);
    assert!(found.status == 1 && found.out.ends_with(", 1 finding.\n"), "{}", found.out);
    assert!(
        found.out.contains("needs a hole")
            && found.out.contains("Known: a wrong-area, which needs a rep")
    );

    // The entry that it prints is taken as it stands.
    let printed = found.out.split_once("  known    ").unwrap().1.split_once("  replay").unwrap().0;
    assert_eq!(with("repeat+hole", &format!("{narrowed}{printed}")).status, 0);

    for (needs, cause) in [
        ("['spike']", "needs `spike`, which its case does not have"),
        ("['spikes']", "unknown variant"),
    ] {
        let output = with("repeat", &format!("{old}needs = {needs}"));
        assert!(
            output.status == 2 && output.err.contains(cause) && output.err.contains("list.toml:"),
            "{}",
            output.err
        );
    }
}
