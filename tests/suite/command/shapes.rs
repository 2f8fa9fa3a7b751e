//! The statuses and the promised keys of the verbs on shapes and expressions.

use serde_json::json;

use super::run;

#[test]
fn a_no_is_status_1_and_bad_input_is_status_2() {
    for (arguments, status) in [
        ("normalize -e rdlu", 0),
        ("normalize -e ldru", 1),
        ("normalize --orientation any -e ldru", 0),
        ("equiv -e rdlu -e dlur", 0),
        ("equiv -e rdlu -e r2dl2u", 1),
        ("equiv -e rdlu", 2),
        ("compose -e dlur -e rdlu --where e=w", 0),
        ("compose -e dlur -e rdlu --where n=s", 1),
        ("compose -e dlur -e rdlu --where e=nw", 2),
        ("match 'a (e=w) b' -e ab", 0),
        ("match 'a (e=w) b' -e ba", 1),
        ("match 'a (e=w' -e ab", 2),
        ("words --max-cells 3000 a", 2),
    ] {
        assert_eq!(run(arguments).status, status, "{arguments}");
    }
}

#[test]
fn normalize_and_words_have_the_promised_keys() {
    let ring = run("normalize --json -e r3d3l3u2rdrul2u").last();
    let part = &ring["components"][0];
    assert_eq!(
        json!([ring["area"], part["shell"], part["holes"]]),
        json!([8, "u3r3d3l3", ["ruld"]])
    );
    assert_eq!(ring["canonical"], run("normalize --json -e d3l3u2rdrul2ur3").last()["canonical"]);
    assert_eq!(run("words --json --max-cells 2 'a (se=nw) b'").last()["rows"], json!(["a.", ".b"]));
}
