//! GDSII layouts. The fixture was written by gdstk, with the script beside it.

use serde_json::json;

use super::pipe;

const LAYOUT: &[u8] = include_bytes!("../../fixtures/layout/two-cells.gds");

#[test]
fn each_boundary_is_read_once_with_its_cell_and_layer() {
    let output = pipe(LAYOUT, "check --json -");
    let keys = ["part", "cell_name", "layer", "datatype", "area"];
    let shapes =
        Vec::from_iter(output.lines().iter().map(|line| keys.map(|key| line[key].clone())));
    assert_eq!(
        json!(shapes),
        json!([[1, "via", 1, 0, 12], [2, "top", 2, 5, 84], [3, "top", 2, 6, 1]])
    );
    assert_eq!(output.err, "warning: <stdin>: left out: 1 path, 2 references, 1 slanted polygon\n");
    assert_eq!(output.status, 0);
}

#[test]
fn answer_takes_a_boundary_whichever_way_it_runs_as_check_does() {
    let output = pipe(LAYOUT, "answer --op valid --layer 1,2/5,2/6");
    assert_eq!(output.out.lines().filter(|it| *it == "valid").count(), 3, "{}", output.out);
}

#[test]
fn cells_and_layers_can_be_picked() {
    for (options, parts) in
        [("--cell via", &[1][..]), ("--layer 2", &[2, 3]), ("--layer 1,2/6", &[1, 3])]
    {
        let lines = pipe(LAYOUT, &format!("check --json {options} -")).lines();
        assert_eq!(
            Vec::from_iter(lines.iter().map(|line| line["part"].clone())),
            parts,
            "{options}"
        );
    }
    let output = pipe(LAYOUT, "check --cell tpo -");
    assert!(
        output.status == 2 && output.err.contains("the layout has no cell tpo"),
        "{}",
        output.err
    );
}

#[test]
fn a_layout_that_is_cut_off_or_damaged_gives_the_offset() {
    for length in [4, 100, 101, LAYOUT.len() - 4, LAYOUT.len() - 1] {
        let output = pipe(&LAYOUT[..length], "check -");
        assert!(
            output.status == 2 && output.err.contains(&format!("cut off at offset {length}")),
            "{}",
            output.err
        );
    }
    let output = pipe(&[&LAYOUT[..6], &[0, 2, 1, 2], &LAYOUT[6..]].concat(), "check -");
    assert!(output.status == 2 && output.err.contains("the record at offset 6"), "{}", output.err);
}

#[test]
#[cfg(unix)]
fn a_keyhole_seeds_a_campaign_as_a_polygon_with_a_hole() {
    let subject = "--exec 'while read -r case; do echo valid; done'";
    let output = pipe(
        LAYOUT,
        &format!(
            "replay --json --op simple --domain simple --shape polygon --edges axis --coords int {subject} -"
        ),
    );
    assert_eq!(output.last()["subjects"][0]["agreed"], 3, "{}", output.err);
}

#[test]
fn the_cell_of_klayouts_own_notes_is_not_the_users() {
    // The record that names the cell `top`, which has all references.
    let name = b"\0\x08\x06\x06top\0";
    let at = LAYOUT.windows(name.len()).position(|it| it == name).unwrap();
    let renamed = [&LAYOUT[..at], b"\0\x16\x06\x06$$$CONTEXT_INFO$$$", &LAYOUT[at + name.len()..]];
    let output = pipe(&renamed.concat(), "check --json -");
    assert_eq!((output.status, output.lines().len(), output.err.as_str()), (0, 1, ""));
}
