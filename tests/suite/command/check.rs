//! `check`, and the reading of input.

use serde_json::json;

use super::{pipe, run, run_in};

#[test]
fn each_algorithm_gives_the_promised_keys() {
    for algorithm in ["cell", "sort", "sweep", "fast"] {
        let output =
            pipe(b"r2dl2u\nrd\nruld\nrdlurdlu\n", &format!("check --json --algo {algorithm} -"));
        let keys = ["valid", "area", "defect", "cell", "winding"];
        let got: Vec<_> =
            output.lines().iter().map(|line| json!(keys.map(|key| &line[key]))).collect();
        let expected = [
            json!([true, 2, null, null, null]),
            json!([false, null, "open", null, null]),
            json!([false, null, "inverted", [0, 0], -1]),
            json!([false, null, "overlap", [0, -1], 2]),
        ];
        assert_eq!((output.status, got), (1, expected.into()));
    }
}

#[test]
fn text_names_the_place_the_defect_and_the_condition() {
    assert_eq!(run("check -e rdlu").out, "-e:1: valid, area 1\n");
    assert_eq!(
        run("check --algo sort -e rdlurdlu").out,
        "-e:1: invalid, overlap: cell (0, -1) has winding 2; it fails condition 2.3 (no repetitions)\n"
    );
}

#[test]
fn an_area_past_64_bits_is_exact() {
    let side = i64::MAX;
    let output = run(&format!("check --json -e r{side}d{side}l{side}u{side}"));
    assert!(
        output.out.contains(&format!("\"area\":{},", i128::from(side).pow(2))),
        "{}",
        output.out
    );
}

#[test]
fn an_anticlockwise_contour_is_told_about_orientation() {
    let output = run("check -e ldru");
    assert!(output.out.contains("it runs anticlockwise, and is valid with --orientation ccw"));
    assert!(run("check --orientation ccw -e rdlu").out.contains("it runs clockwise"));
    assert!(!run("check -e ldruldru").out.contains("--orientation"));
    for (word, statuses) in [
        ("rdlu", [0, 1, 0]),
        ("ldru", [1, 0, 0]),
        ("rl", [0, 0, 0]),
        ("rdluldru", [1, 1, 1]),
        ("r", [1, 1, 1]),
    ] {
        let got = ["cw", "ccw", "any"]
            .map(|way| run(&format!("check --orientation {way} -e {word}")).status);
        assert_eq!(got, statuses, "{word}");
    }
    let twice = run("check --json --orientation any -e ruldruld").last();
    assert_eq!(
        json!([twice["defect"], twice["winding"], twice["orientation"]]),
        json!(["overlap", -2, "ccw"])
    );
}

#[test]
fn a_word_over_budget_is_refused_and_the_rest_is_checked() {
    let output = run("check --algo cell -e r4000000000dl4000000000u -e rdlu");
    assert_eq!((output.status, output.out.as_str()), (2, "-e#2:1: valid, area 1\n"));
    assert!(output.err.contains("too big for `cell`") && output.err.contains("--algo fast"));
}

#[test]
fn a_bad_line_is_reported_with_its_place_and_the_rest_is_checked() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.txt"), "rdlu\n\n  rd?u # typo\nrl\n").unwrap();
    let output = run_in(folder.path(), "check a.txt", b"");
    assert_eq!(output.err, "error: a.txt:3:5: expected a move (u, d, l or r), found '?'\n");
    assert_eq!(
        (output.status, output.out.as_str()),
        (2, "a.txt:1: valid, area 1\na.txt:4: valid, area 0\n")
    );
}

#[test]
fn chain_codes_are_reported_in_their_own_coordinates() {
    let output = pipe(b"# three chains\n10 20 003221\n-5 7 0123\n3 3 00", "check -");
    let lines: Vec<_> = output.out.lines().collect();
    assert_eq!(lines[0], "<stdin>:2: valid, area 2");
    assert!(lines[1].starts_with("<stdin>:3: invalid, inverted: cell (-5, 7) has winding -1"));
    assert_eq!(lines[2], "<stdin>:4: invalid, open: it starts at (3, 3) and ends at (5, 3)");
}

#[test]
fn a_bad_chain_code_names_its_column() {
    for (line, message) in [
        ("1 2 0143", "1:7: expected a chain code digit (0, 1, 2 or 3), found '4'"),
        ("1 2", "1:4: expected a chain code digit (0, 1, 2 or 3), found the end of the line"),
        ("1 2.5 03", "1:3: expected the start's y as a 64-bit integer, found \"2.5\""),
        (
            "9223372036854775807 0 02",
            "1:1: from this start, the chain leaves the range of 64-bit coordinates",
        ),
    ] {
        assert_eq!(
            pipe(line.as_bytes(), "check --format fc -").err,
            format!("error: <stdin>:{message}\n")
        );
    }
}

#[test]
fn encodings_and_line_endings_change_nothing() {
    let text = "# é\nr²dl²u\n\nrl\n";
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(order).collect()
    };
    for bytes in [
        text.as_bytes().to_vec(),
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        b"# \xe9\nr2dl2u\n,,\nrl".to_vec(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        text.replace('\n', "\u{2028}").into_bytes(),
    ] {
        assert_eq!(
            pipe(&bytes, "check -").out,
            "<stdin>:2: valid, area 2\n<stdin>:4: valid, area 0\n"
        );
    }
    assert!(pipe(b"r\xb2", "check -").err.contains("found bytes that are not UTF-8"));
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let unmarked = Vec::from_iter(text.encode_utf16().flat_map(order));
        for arguments in ["check -", "check --format picture -"] {
            let output = pipe(&unmarked, arguments);
            assert_eq!((output.status, output.out.as_str()), (2, ""));
            assert!(output.err.contains("save it as UTF-8"), "{}", output.err);
        }
    }
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let output = run("check '\u{1b}[2Jname' -e 'r\u{1b}'");
    assert!(output.err.contains("[2Jname") && !output.err.contains('\u{1b}'), "{}", output.err);
}

#[test]
fn a_large_file_gives_the_same_lines_in_order_on_any_number_of_threads() {
    let mut words = run("gen --seed 2 --count 6000").out;
    words.insert(words.len() / 2, '?');
    let [one, four] =
        [1, 4].map(|jobs| pipe(words.as_bytes(), &format!("check --json --jobs {jobs} -")));
    assert_eq!((one.status, one.err.lines().count(), one.lines().len()), (2, 1, 5_999));
    assert!((four.status, &four.out, &four.err) == (2, &one.out, &one.err));
    assert!(one.out == pipe(words.as_bytes(), "check --json --algo sweep -").out);
}

#[test]
#[cfg(target_os = "linux")]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_an_error() {
    let shell = |line: String| {
        std::process::Command::new("sh").args(["-c", &line, super::PROGRAM]).output().unwrap()
    };
    for verb in ["check", "convert --to wkt", "draw", "normalize"] {
        let piped = shell(format!("yes r2dl2u | \"$0\" {verb} - | head -n 1"));
        assert!(piped.stderr.is_empty() && !piped.stdout.is_empty(), "{verb}");
        let full = shell(format!("\"$0\" {verb} -e rdlu > /dev/full"));
        assert_eq!(full.status.code(), Some(2), "{verb}");
        assert!(String::from_utf8_lossy(&full.stderr).contains("cannot write the output"));
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "slow: .ci/run runs it"]
fn endless_input_is_refused_under_a_memory_cap() {
    for (source, message) in [
        ("tr '\\0' r < /dev/zero", "the line is longer than the limit"),
        ("yes rdlu | tr -d '\\n' | head -c 17000000", "more than the limit of 16777216 runs"),
        (
            "{ echo '[[0,0],'; yes '[0,0],' | head -n 2200000; }",
            "more than the limit of 8388608 values",
        ),
        ("yes '[' | head -n 100000", "nested more than 64 deep"),
    ] {
        let line = format!("ulimit -v 1000000; {source} 2>/dev/null | \"$0\" check --jobs 2 -");
        let output =
            std::process::Command::new("sh").args(["-c", &line, super::PROGRAM]).output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && error.contains(message), "{source}: {error}");
    }
}
