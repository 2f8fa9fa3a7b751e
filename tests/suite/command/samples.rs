//! Real files, which are not ours to ship. `CONTOURFUZZ_SAMPLES` names their folder.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::run_in;

#[test]
#[ignore = "needs the folder named by CONTOURFUZZ_SAMPLES"]
fn all_samples_get_their_expected_verdicts() {
    let folder = PathBuf::from(std::env::var_os("CONTOURFUZZ_SAMPLES").unwrap());
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let mut files: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for row in table.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>()) {
        files.entry(row[0]).or_default().push(format!("{} {}", row[2], row[3]));
    }
    assert!(!files.is_empty());
    for (file, expected) in &files {
        let check =
            |way| run_in(&folder, &format!("check --json --orientation {way} {file}"), b"").lines();
        let describe =
            |(cw, ccw): (serde_json::Value, serde_json::Value)| match cw["defect"].as_str() {
                None => format!("valid {}", cw["area"]),
                Some("open") => "open ".to_owned(),
                Some(_) if ccw["valid"] == true => format!("reversed {}", ccw["area"]),
                Some(_) => "invalid ".to_owned(),
            };
        assert_eq!(
            &check("cw").into_iter().zip(check("ccw")).map(describe).collect::<Vec<_>>(),
            expected,
            "{file}"
        );
    }

    let scratch = tempfile::tempdir().unwrap();
    let paths: Vec<String> =
        files.keys().map(|file| folder.join(file).display().to_string()).collect();
    let paths = shlex::try_join(paths.iter().map(String::as_str)).unwrap();
    let output = run_in(scratch.path(), &format!("diff --json --seed 1 --cases 5000 {paths}"), b"");
    assert_eq!(output.status, 0, "{}", output.err);
    assert!(output.last()["families"]["mutation"]["valid"].as_u64().unwrap() > 300);
}

#[test]
#[cfg(unix)]
#[ignore = "needs the folder named by CONTOURFUZZ_SAMPLES"]
fn simple_agrees_with_jts_on_single_rings() {
    let folder = PathBuf::from(std::env::var_os("CONTOURFUZZ_SAMPLES").unwrap());
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    let (table, shapes) = (read("expected.tsv"), read("jts/validity.wkt"));
    let answers = table
        .lines()
        .filter(|row| row.starts_with("jts/"))
        .map(|row| row.rsplit('\t').next().unwrap());
    let mut words: BTreeMap<&str, String> = BTreeMap::new();
    for (shape, answer) in
        shapes.lines().zip(answers).filter(|(shape, _)| shape.matches(')').count() <= 2)
    {
        let numbers: Vec<i64> = shape
            .split(|c: char| c != '-' && !c.is_ascii_digit())
            .filter_map(|n| n.parse().ok())
            .collect();
        let word = words.entry(answer).or_default();
        for side in numbers.windows(4).step_by(2) {
            let (dx, dy) = (side[2] - side[0], side[3] - side[1]);
            let letter = [['l', 'r'], ['d', 'u']][usize::from(dy != 0)][usize::from(dx + dy > 0)];
            *word += &format!("{letter}{}", (dx + dy).abs());
        }
        word.push('\n');
    }
    assert_eq!(words.len(), 2);
    for (answer, words) in words {
        let arguments =
            format!("replay --json --op simple --exec 'while read -r w; do echo {answer}; done' -");
        let agreed = &run_in(&folder, &arguments, words.as_bytes()).last()["subjects"][0]["agreed"];
        assert_eq!(agreed, words.lines().count(), "{answer}");
    }
}

#[test]
#[cfg(unix)]
#[ignore = "needs the folder named by CONTOURFUZZ_SAMPLES"]
fn simple_agrees_with_jts_on_every_row() {
    let folder = PathBuf::from(std::env::var_os("CONTOURFUZZ_SAMPLES").unwrap());
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    let (table, shapes) = (read("expected.tsv"), read("jts/validity.wkt"));
    let rows = table.lines().filter(|row| row.starts_with("jts/"));
    let mut agreed = 0;
    for (shape, answer) in shapes.lines().zip(rows.map(|row| row.rsplit('\t').next().unwrap())) {
        let subject = format!("--exec 'while read -r w; do echo {answer}; done'");
        let arguments = format!("replay --json --op simple --shape multipolygon {subject} -");
        let summary = run_in(&folder, &arguments, shape.as_bytes()).last();
        assert_eq!(summary["subjects"][0]["agreed"], 1, "{shape}: {summary}");
        agreed += 1;
    }
    assert_eq!(agreed, shapes.lines().count());
}

#[test]
#[ignore = "needs the folder named by CONTOURFUZZ_SAMPLES"]
fn the_full_adder_has_its_boundaries() {
    let folder = PathBuf::from(std::env::var_os("CONTOURFUZZ_SAMPLES").unwrap());
    let output = run_in(&folder, "check --json sky130/fa_1.gds", b"");
    let areas = Vec::from_iter(output.lines().iter().map(|line| line["area"].as_u64().unwrap()));
    assert_eq!((areas.len(), areas.iter().sum::<u64>()), (146, 114_672_925));
    assert!(output.err.contains("2 paths, 0 references, 0 slanted polygons"), "{}", output.err);
}
