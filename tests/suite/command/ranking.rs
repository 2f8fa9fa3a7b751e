//! Findings, their variants, their ranks and their causes.

use serde_json::{Value, json};

use super::area_library::AreaLibrary;

const ONE_HOLE: &str = "if len(holes) == 1: answer = -1";
const MANY_HOLES: &str = "if len(holes) >= 4: answer = -1";
const REPEATED_POINT: &str = "if any(a == b for a, b in edges): answer = -1";

fn variants(findings: &[Value]) -> Vec<&Value> {
    findings.iter().flat_map(|it| it["variants"].as_array().unwrap()).collect()
}

fn rings(finding: &Value) -> usize {
    serde_json::from_str::<Vec<Value>>(finding["sent"].as_str().unwrap()).unwrap().len()
}

#[test]
fn a_rare_bug_with_the_needs_of_a_common_one_is_a_variant_and_a_finding_once_that_is_fixed() {
    let library = AreaLibrary::new(&[ONE_HOLE, MANY_HOLES]);
    let findings = library.findings("--seed 1 --cases 1500 --variants 5");
    assert_eq!((rings(&findings[0]), &findings[0]["needs"]), (2, &json!(["hole"])));
    let variants = variants(&findings);
    assert!(variants.len() <= 5 && variants.iter().any(|it| rings(it) == 5), "{variants:?}");

    library.plant(&[MANY_HOLES]);
    let replayed = library.findings("--seed 1 --cases 1");
    assert_eq!(rings(&replayed[0]), 5);
}

#[test]
fn the_commonest_plain_finding_is_first_and_ranks_count_on_through_the_variants() {
    let library = AreaLibrary::new(&[REPEATED_POINT, "if holes: answer = -1"]);
    let summary = library.run("test --json --seed 2 --cases 600").last();
    let findings = summary["findings"].as_array().unwrap();
    let rates = Vec::from_iter(findings.iter().map(|it| it["rate"].as_f64().unwrap()));
    assert!(rates.len() == 2 && rates[0] > rates[1] && findings[0]["plain"] == true, "{rates:?}");
    let wrong = summary["subjects"][0]["disagreed"].as_f64().unwrap();
    assert!((600.0 * (rates[0] + rates[1]) - wrong).abs() < 0.01, "{rates:?} {wrong}");

    for (finding, &rate) in findings.iter().zip(&rates) {
        let own = finding["variants"].as_array().unwrap();
        assert!(own.iter().all(|it| it["rate"].as_f64() <= Some(rate)), "{finding}");
    }

    let variants = variants(findings);
    let all = findings.iter().chain(variants.iter().copied());
    let mut ranks = Vec::from_iter(all.map(|it| it["rank"].as_u64().unwrap()));
    ranks[2..].sort_unstable();
    assert!(!variants.is_empty() && ranks.iter().copied().eq(1..=ranks.len() as u64), "{ranks:?}");
    let page = std::fs::read_to_string(library.path("findings/report.html")).unwrap();
    assert_eq!(page.matches("<article>").count(), ranks.len());
    for variant in &variants {
        assert_eq!((&variant["kind"], &variant["got"]), (&json!("wrong-area"), &json!("-1")));
    }
    let replay = format!("replay --subject-list contourfuzz.toml {}", variants[0]["file"]);
    assert_eq!(library.run(&replay).status, 1);

    let text = library.run("test --seed 2 --cases 1").out;
    assert_eq!(text.matches("Variant of finding").count(), variants.len(), "{text}");
    assert!(text.lines().count() <= 80, "{text}");
}

#[test]
fn threads_do_not_change_the_variants_and_none_are_kept_if_none_are_wanted() {
    let cases = |options: &str| {
        let library = AreaLibrary::new(&[ONE_HOLE, MANY_HOLES]);
        let findings = library.findings(&format!("--seed 3 --cases 400 {options}"));
        let all = findings.iter().chain(variants(&findings));
        Vec::from_iter(all.map(|it| [&it["rank"], &it["rate"], &it["sent"]].map(Value::clone)))
    };
    let alone = cases("--jobs 1");
    assert!(alone.len() > 2);
    assert_eq!(alone, cases("--jobs 3"));
    assert_eq!(alone[..1], cases("--variants 0"));
}

#[test]
fn errors_are_told_apart_by_their_place_and_not_by_the_numbers_in_their_message() {
    let errors = |bug: &str| {
        let findings = AreaLibrary::new(&[bug]).findings("--seed 1 --cases 200 --variants 0");
        let mut errors = Vec::from_iter(findings.iter().map(|it| it["got"].to_string()));
        errors.sort();
        errors
    };
    assert_eq!(
        errors("if holes: answer = f'error E: no at lib.py:{min(len(holes), 2)}'"),
        ["\"error E: no at lib.py:1\"", "\"error E: no at lib.py:2\""]
    );
    assert_eq!(errors("if holes: answer = f'error E: {len(holes)} holes in {shell}'").len(), 1);
}

#[test]
fn a_cause_names_a_touch_or_a_nearly_straight_corner_with_its_key() {
    let nearly_straight = "for a, b, c in zip(shell[-2:-1] + shell, shell, shell[1:]):\n \
        u, v = [F(b[i]) - F(a[i]) for i in (0, 1)], [F(c[i]) - F(b[i]) for i in (0, 1)]\n \
        cross, dot = u[0] * v[1] - u[1] * v[0], u[0] * v[0] + u[1] * v[1]\n \
        if corners[0] > 3 and 0 < abs(cross) < dot / 10**14: answer = -1";
    for (bug, key) in [
        ("if any(point in shell for hole in holes for point in hole): answer = -1", "pinch"),
        (nearly_straight, "nearly-straight"),
    ] {
        let findings = AreaLibrary::new(&[bug]).findings("--seed 1 --cases 1000 --variants 0");
        let cause = findings[0]["cause"].as_str().unwrap();
        assert!(findings.len() <= 2 && cause.contains(&format!("--without {key}")), "{cause}");
    }
}

#[test]
fn a_subject_that_often_hangs_is_waited_for_in_full_only_a_few_times() {
    let library = AreaLibrary::new(&["if corners[0] == 7: time.sleep(60)"]);
    let summary = library.run("test --json --seed 1 --cases 300 --timeout 1s --variants 0").last();
    let findings = summary["findings"].as_array().unwrap();
    assert_eq!((findings.len(), &findings[0]["kind"]), (1, &json!("hang")));
    let score = &summary["subjects"][0];
    assert!(score["timed_out"].as_u64() > Some(5) && score["disagreed"] == 1, "{score}");
}
