//! `--shard` and `merge`.

use serde_json::Value;

use super::{Output, pipe, run};

const DIFF: &str = "diff --json --seed 3 --cases 600";

fn shards(arguments: &str, count: usize) -> Vec<String> {
    (1..=count).map(|number| run(&format!("{arguments} --shard {number}/{count}")).out).collect()
}

fn timeless(output: &Output) -> (i32, Vec<Value>) {
    let mut lines = output.lines();
    lines.last_mut().unwrap_or_else(|| panic!("{}", output.err))["seconds"] = Value::Null;
    (output.status, lines)
}

#[test]
fn merged_shards_are_exactly_the_whole_run() {
    let faulty =
        (0..6).map(|seed| format!("diff --json --seed {seed} --cases 300 --subject printed-sweep"));
    let others = [
        format!("{DIFF} -e r9d9l9u9"),
        "exhaust --json --length 8 --subject printed-sweep --subject sort".to_owned(),
        "exhaust --json --length 2".to_owned(),
    ];
    let mut met_in_shrinking = 0;
    for arguments in faulty.chain(others) {
        let whole = run(&arguments);
        met_in_shrinking += usize::from(whole.out.contains("\"via\""));
        for count in [2, 5] {
            let mut parts = shards(&arguments, count);
            parts.reverse();
            let merged = pipe(parts.concat().as_bytes(), "merge --json -");
            assert_eq!(timeless(&merged), timeless(&whole), "{arguments} in {count}");
        }
    }
    assert!(met_in_shrinking > 0);
}

#[test]
fn shards_share_the_work_evenly() {
    for part in shards("exhaust --json --length 10", 4) {
        let cases = serde_json::from_str::<Value>(&part).unwrap()["cases"].as_u64().unwrap();
        assert!(cases.abs_diff(63_504 / 4) < 500, "{cases}");
    }
}

#[test]
fn merge_refuses_anything_but_one_complete_set() {
    let [first, second] = &shards(DIFF, 2)[..] else { unreachable!() };
    let with = |arguments: &str| format!("{first}{}", run(arguments).out);
    for (input, cause) in [
        (second.clone(), "shard 1/2 is missing"),
        (format!("{first}{second}{first}"), "<stdin>:3: shard 1/2 is repeated"),
        (with("diff --json --seed 4 --cases 600 --shard 2/2"), "their seed is 4 and 3"),
        (with("diff --json --seed 3 --cases 601 --shard 2/2"), "number of cases is 601 and 600"),
        (with(&format!("{DIFF} --shard 2/3")), "number of shards is 3 and 2"),
        (with(&format!("{DIFF} --shard 2/2 --subject sort")), "list of subjects"),
        (with(&format!("{DIFF} --shard 2/2 --family comb")), "list of families"),
        (with(&format!("{DIFF} --shard 2/2 -e rl")), "their input is"),
        (with("exhaust --json --length 4 --shard 2/2"), "of different runs"),
        (with(DIFF), "not the report of a shard"),
        (with("diff --seed 3 --cases 600 --shard 2/2"), "must be run with --json"),
        (first.replace("\"interrupted\":false", "\"interrupted\":true"), "stopped before its end"),
        (first.replacen("\"cases\":", "\"cases\":1", 1), "do not add up"),
        (first[..50].to_owned(), "<stdin>:1: not a report"),
        (String::new(), "no summary"),
    ] {
        let output = pipe(input.as_bytes(), "merge -");
        assert!(output.status == 2 && output.err.contains(cause), "{cause}: {}", output.err);
    }
}

#[test]
fn a_shard_that_could_not_be_merged_is_refused_at_once() {
    for (arguments, cause) in [
        ("diff --shard 1/2", "--seed"),
        ("diff --seed 1 --shard 0/2", "K from 1 to N"),
        ("exhaust --length 4 --shard 3/2", "K from 1 to N"),
        ("exhaust --length 4 --shard 1/2 --max-findings 1", "--max-findings"),
    ] {
        let output = run(arguments);
        assert!(output.status == 2 && output.err.contains(cause), "{cause}: {}", output.err);
    }
}
