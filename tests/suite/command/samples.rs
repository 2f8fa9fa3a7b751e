//! Real files, which are not ours to ship. `CONTOURFUZZ_SAMPLES` names their folder.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::run_in;

#[test]
#[ignore = "needs the folder named by CONTOURFUZZ_SAMPLES"]
fn chain_code_samples_get_their_expected_verdicts() {
    let folder = PathBuf::from(std::env::var_os("CONTOURFUZZ_SAMPLES").unwrap());
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let mut files: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for row in table
        .lines()
        .map(|row| row.split('\t').collect::<Vec<_>>())
        .filter(|row| row[0].ends_with(".fc"))
    {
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
