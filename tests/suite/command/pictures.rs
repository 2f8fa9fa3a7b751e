//! `draw`, the HTML report, and text that must stay text.

use roxmltree::{Document, Node};

use super::{PROGRAM, pipe, run, run_in};

const HOSTILE: &str = "<img src=x onerror=alert(1)>\"'&]]>\u{1b}[2J\u{202e}";

fn classed<'a>(svg: &'a Document, class: &'a str) -> Vec<Node<'a, 'a>> {
    svg.descendants().filter(|node| node.attribute("class") == Some(class)).collect()
}

#[test]
fn an_svg_has_a_cell_for_each_winding_and_marks_the_defect() {
    let text = run("draw --svg -e r3d2l3u2rdluldru").out;
    let svg = Document::parse(&text).unwrap();
    let counts = ["inside", "overlap", "inverted", "defect", "start"]
        .map(|class| classed(&svg, class).len());
    assert_eq!(counts, [5, 1, 1, 1, 1]);
    let numbers: Vec<_> =
        classed(&svg, "winding").iter().map(|node| node.text().unwrap()).collect();
    assert_eq!(numbers, ["-1", "2"]);
}

#[test]
fn the_two_passes_of_a_bridge_are_drawn_apart() {
    let text = run("draw --svg -e r2l2").out;
    let svg = Document::parse(&text).unwrap();
    let line = classed(&svg, "line")[0].attribute("d").unwrap();
    let heights: Vec<&str> =
        line.split('M').skip(1).map(|stroke| stroke.split([' ', 'L']).nth(1).unwrap()).collect();
    assert_eq!(heights, ["-3.0", "3.0"]);
}

#[test]
fn a_huge_contour_is_compressed_and_cropped_round_its_defect() {
    let stairs = format!("{}l5000000000u5000000000", "r1000000d1000000".repeat(5_000));
    let word = stairs.replace("l5", "rdluldrul5");
    for option in ["", "--svg"] {
        let output = pipe(word.as_bytes(), &format!("draw {option} -"));
        assert!(output.out.len() < 100_000 && output.status == 0);
        for part in ["not to scale", "cropped", "the defect", "-5000000001"] {
            assert!(output.out.contains(part), "{option}: {part}");
        }
    }
}

#[test]
fn every_generated_word_can_be_drawn() {
    let words = run("gen --seed 5 --count 150").out;
    let text = pipe(words.as_bytes(), "draw --svg -").out;
    assert_eq!(classed(&Document::parse(&text).unwrap(), "caption").len(), 150);
    assert!(!text.contains("NaN") && !text.contains("inf"));
    assert_eq!(pipe(words.as_bytes(), "draw --json -").lines().len(), 150);
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    let has_colour = |variables: &[&str]| {
        let mut command = std::process::Command::new(PROGRAM);
        command.args(["draw", "-e", "rdlu"]).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command
            .envs(variables.iter().map(|name| (name, "1")))
            .output()
            .unwrap()
            .stdout
            .contains(&0x1b)
    };
    assert_eq!(
        [&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]].map(has_colour),
        [false, true, false]
    );
}

#[test]
fn a_campaign_writes_one_page_that_stands_alone() {
    let folder = tempfile::tempdir().unwrap();
    let output =
        run_in(folder.path(), "diff --subject printed-sweep --seed 1 --cases 3000 --json", b"");
    let page = std::fs::read_to_string(folder.path().join("findings/report.html")).unwrap();
    for finding in output.last()["findings"].as_array().unwrap() {
        assert!(page.contains(&format!("<code>{}  (", finding["contour"].as_str().unwrap())));
    }
    for part in [
        "2 findings",
        "By family",
        "By size",
        "By verdict",
        "Expected",
        " replay ",
        "<svg",
        "prefers-color-scheme",
    ] {
        assert!(page.contains(part), "{part}");
    }
    // The one script is ours, and the page's policy lets no other run.
    assert!(page.contains("default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-"));
    let page = page.replace("href=\"#", "").replacen("<script>for (const button", "", 1);
    assert!(["src=", "href=", "url(", "<script"].iter().all(|outside| !page.contains(outside)));
    assert_eq!(run_in(folder.path(), "replay findings", b"").status, 1);
}

#[test]
#[cfg(unix)]
fn hostile_names_and_answers_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let is_tame = |text: &str| !text.contains(['\u{1b}', '\u{202e}']);
    std::fs::write(folder.path().join(HOSTILE), "rdlu").unwrap();
    let name = shlex::try_quote(HOSTILE).unwrap();
    let text = run_in(folder.path(), &format!("draw --svg {name}"), b"").out;
    let svg = Document::parse(&text).unwrap();
    assert!(
        is_tame(&text) && classed(&svg, "caption")[0].text().unwrap().starts_with("<img src=x")
    );
    assert!(is_tame(&run_in(folder.path(), &format!("draw {name}"), b"").out));

    let subject = format!(
        "while read -r w; do case $w in *d*d*) printf '%s\\n' {name}; printf '%s\\n' {name} >&2;; *) printf 'valid\\t5\\n';; esac; done"
    );
    let subject = shlex::try_quote(&subject).unwrap();
    let output = run_in(
        folder.path(),
        &format!("diff --seed 1 --cases 50 --domain valid --shrink-time 1s --exec {subject}"),
        b"",
    );
    assert!(output.status == 1 && is_tame(&output.out), "{}", output.err);
    let timed = run_in(
        folder.path(),
        &format!("bench --set dense3 --rounds 1 --subject fast --note {name} --exec {subject}"),
        b"",
    );
    assert!(
        timed.status == 1
            && is_tame(&timed.out)
            && timed.out.contains("\\<img")
            && !timed.out.contains(" <img"),
        "{}",
        timed.err
    );
    for file in ["findings/report.html", "performance/performance.html"] {
        let page = std::fs::read_to_string(folder.path().join(file)).unwrap();
        assert!(is_tame(&page) && page.contains("&lt;img") && !page.contains("<img"), "{file}");
    }
}
