//! Whether a wrong region has wrong cells, or only a wrong structure.

use super::run;

#[test]
fn each_rule_that_an_output_breaks_is_a_finding() {
    let (shared_edge, spike) =
        ("[[[[0,0],[1,0],[1,1],[0,1]]],[[[1,0],[2,0],[2,1],[1,1]]]]", "[[[0,0],[9,0]]]");
    let subject =
        format!("while read -r c; do [ $c = rdlu ] && echo {shared_edge} || echo {spike}; done");
    let arguments = format!(
        "replay --json --op fill --returns ogc --exec 'set -f; {subject}' -e rdlu -e r2dl2u"
    );
    let summary = run(&arguments).last();
    let rules =
        Vec::from_iter(summary["findings"].as_array().unwrap().iter().map(|it| &it["site"]));
    assert_eq!(rules, ["two rings share an edge", "a ring touches or crosses itself"]);
}

#[test]
fn a_finding_says_whether_the_cells_are_right() {
    let (left, right) = ("[[0,0],[1,0],[1,-1],[0,-1]]", "[[1,0],[2,0],[2,-1],[1,-1]]");
    let (bar, turned) = ("[[0,0],[2,0],[2,-1],[0,-1]]", "[[1,0],[1,-1],[2,-1],[2,0]]");
    let far = "[[5,0],[6,0],[6,-1],[5,-1]]";
    for (answer, options, kind, cells) in [
        (format!("[{left}]"), "", "wrong-region", "wrong"),
        (format!("[{left},{turned}]"), "", "wrong-orientation", "right"),
        (format!("[{bar},{left}]"), "", "overlapping-pieces", "nonzero"),
        (format!("[{bar},{far},{far}]"), "", "wrong-orientation", "evenodd"),
        (format!("[[{bar}],[{left}]]"), "", "overlapping-pieces", "right"),
        (format!("[[{left}],[{left}]]"), "", "overlapping-pieces", "wrong"),
        (format!("[[{bar},{far}]]"), "", "misplaced-hole", "right"),
        (format!("[[{left}],[{right}]]"), "--returns ogc", "invalid-output", "right"),
        (format!("[[{left}],[{left}]]"), "--returns ogc", "invalid-output", "wrong"),
    ] {
        let subject = format!("--exec 'while read -r _; do echo \"{answer}\"; done'");
        let summary = run(&format!("replay --json --op fill {options} {subject} -e r2dl2u")).last();
        let finding = &summary["findings"][0];
        assert_eq!(
            (&finding["kind"], &finding["cells"]),
            (&kind.into(), &cells.into()),
            "{answer}"
        );
    }
}
