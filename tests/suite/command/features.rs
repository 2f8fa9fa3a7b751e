//! The named features of cases, seen through `--without`.

use super::run;

const WORDS: &str = "--op fill";
const POLYGONS: &str = "--op fill --shape multipolygon --winding any --edges axis --coords int";
const PAIRS: &str = "--op union --shape polygon --edges axis --coords int";

#[cfg(unix)]
#[test]
fn each_feature_is_found_where_it_is_and_nowhere_else() {
    let frame = "(0 0, 7 0, 7 7, 0 7, 0 0)";
    let stairs = format!("{}l16u16", "rd".repeat(16));
    for (options, inputs, wanted) in [
        (WORDS, "r63dl63u".to_owned(), ""),
        (WORDS, "r64dl64u".to_owned(), "large-coordinates"),
        (WORDS, stairs, "many-runs"),
        ("--op valid", "rd".to_owned(), "open-end"),
        (WORDS, "r0".to_owned(), "empty-operand repeated-point"),
        (WORDS, "rdluu0".to_owned(), "repeated-point"),
        (WORDS, "rdl2ur".to_owned(), "collinear-vertex"),
        (WORDS, "r2ldlu".to_owned(), "spike"),
        (WORDS, "ruld".to_owned(), "reversed-ring"),
        (WORDS, "rdlurdlu".to_owned(), "retraced-edge overlap"),
        (WORDS, "rd2rul2u".to_owned(), "reversed-ring pinch several-parts"),
        (WORDS, "r3d3l3u2rdrul2u".to_owned(), "retraced-edge hole"),
        (
            POLYGONS,
            format!("'POLYGON ({frame}, (1 1, 1 2, 2 2, 2 1, 1 1), (2 2, 2 3, 3 3, 3 2, 2 2))'"),
            "touching-holes hole",
        ),
        (
            POLYGONS,
            "'POLYGON ((0 0, 2 0, 2 1, 3 1, 3 3, 0 3, 0 0), (1 1, 1 2, 2 2, 2 1, 1 1))'".to_owned(),
            "pinch hole",
        ),
        (
            POLYGONS,
            format!(
                "'MULTIPOLYGON (({frame}, (1 1, 1 6, 6 6, 6 1, 1 1)), ((2 2, 3 2, 3 3, 2 3, 2 2)))'"
            ),
            "island hole several-parts",
        ),
        (
            PAIRS,
            format!("'POLYGON ({frame})' -e 'POLYGON ((7 1, 8 1, 8 2, 7 2, 7 1))'"),
            "shared-edge",
        ),
        (
            PAIRS,
            format!("'POLYGON ({frame})' -e 'POLYGON ((7 7, 8 7, 8 8, 7 8, 7 7))'"),
            "shared-corner",
        ),
    ] {
        // A subject that fails on this case alone cannot lose any of its features.
        let subject = "--exec 'while read -r _; do echo error; done'";
        let first = run(&format!("replay --json {options} {subject} -e {inputs}")).last();
        let sent = first["findings"][0]["sent"].as_str().unwrap();
        let subject =
            format!("while read -r c; do [ \"$c\" = '{sent}' ] && echo error || echo skip; done");
        let subject = shlex::try_quote(&subject).unwrap();
        let found = run(&format!("shrink --json {options} --exec {subject} -e {inputs}")).last();
        let features = found["findings"][0]["features"].as_array().cloned().unwrap_or_default();
        assert_eq!(
            Vec::from_iter(features.iter().map(|it| it.as_str().unwrap())).join(" "),
            wanted,
            "{inputs}"
        );
    }
}

#[test]
fn gen_leaves_out_what_it_is_told_to() {
    let polygons = |options: &str| -> Vec<Vec<Vec<Vec<[i64; 2]>>>> {
        let output = run(&format!("gen --seed 1 --count 1500 {POLYGONS} {options}"));
        output.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    type Test = fn(&Vec<Vec<Vec<[i64; 2]>>>) -> bool;
    let tests: [(&str, Test); 5] = [
        ("hole", |case| case.iter().any(|rings| rings.len() > 1)),
        ("several-parts", |case| case.len() > 1),
        ("repeated-point", |case| {
            case.iter().flatten().any(|ring| ring.windows(2).any(|it| it[0] == it[1]))
        }),
        ("many-runs", |case| case.iter().flatten().map(|ring| ring.len() - 1).sum::<usize>() > 32),
        ("large-coordinates", |case| {
            case.iter().flatten().flatten().flatten().any(|it| it.abs() > 5_000)
        }),
    ];
    let usual = polygons("");
    for (feature, has_it) in tests {
        let without = polygons(&format!("--without {feature}"));
        assert!(usual.iter().any(has_it) && !without.iter().any(has_it), "{feature}");
        // The rest stay.
        let others = tests.iter().filter(|(other, _)| *other != feature);
        assert!(others.clone().all(|(_, has)| without.iter().any(has)), "{feature}");
    }
}
