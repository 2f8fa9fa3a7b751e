//! An exported test has the OGC rules as the harness has them.

use super::super::{pipe, run};
use super::{Project, TRIANGLE, in_each_language};

/// Rings that cross only at vertices, a cut interior, islands, and turns that doubles get wrong.
const HARD_CASES: &str = "\
MULTIPOLYGON (((0 0, 12 0, 0 12, 0 0)), ((9 3, 9 9, 3 9, 3 3, 9 3)))
MULTIPOLYGON (((0 0, 12 0, 0 12, 0 0), (4 0, 3 3, 0 4, 4 0)))
MULTIPOLYGON (((0 0, 12 0, 0 12, 0 0), (0 0, 5 1, 5 2, 0 0), (0 0, 1 5, 2 5, 0 0)))
MULTIPOLYGON (((0 0, 12 0, 0 12, 0 0), (1 1, 9 1, 1 9, 1 1)), ((5 1, 5 5, 1 5, 5 1)))
MULTIPOLYGON (((0 0, 12 0, 0 12, 0 0), (1 1, 9 1, 1 9, 1 1), (2 2, 3 2, 2 3, 2 2)))
MULTIPOLYGON (((0 0, 12 0, 0 12, 0 0)), ((6 0, 6 6, 0 6, 6 0)))
MULTIPOLYGON (((0.1 0.1, 0.7 0.7, 0.30000000000000004 0.3, 0.1 0.1)))
MULTIPOLYGON (((0 0, 1 1, 5e-324 0, 0 0)))
MULTIPOLYGON (((0 0, 1e-200 1e-200, 2e-200 1e-200, 0 0)))
";

/// The test's source, made into a program that judges each line, and the command that runs that.
fn as_judge(test: &str, language: &str) -> (&'static str, String, &'static str) {
    let (file, old, new, end, command) = match language {
        "python" => (
            "judge.py",
            "if __name__ == \"__main__\":",
            "if False:",
            "for line in open(0): print('invalid' if ogc_fault(parse(line)[0]) else 'valid')",
            "python3 judge.py",
        ),
        "node" => (
            "judge.mjs",
            "\ntest(",
            "\nvoid (",
            r#"for (const line of (await import("node:fs")).readFileSync(0, "utf8").trim().split("\n"))
                 console.log(ogcFault(parse(line).polygons) ? "invalid" : "valid");"#,
            "node judge.mjs",
        ),
        "rust" => (
            "judge.rs",
            "#[test]",
            "",
            r#"fn main() { for line in std::io::stdin().lines() {
                 println!("{}", ogc_fault(&parse(&line.unwrap()).polygons).map_or("valid", |_| "invalid")) } }"#,
            "rustc --edition 2021 -A dead_code judge.rs && ./judge",
        ),
        "cpp" => (
            "judge.cpp",
            "int main(",
            "void test(",
            "#include <iostream>\nint main() { for (std::string line; std::getline(std::cin, line);)
                 std::puts(ogc_fault(parse(line).polygons).empty() ? \"valid\" : \"invalid\"); }",
            "c++ -std=c++17 -o judge judge.cpp && ./judge",
        ),
        _ => (
            "Judge.java",
            "public static void main(",
            r#"public static void main(String[] arguments) {
                 new Scanner(System.in).useDelimiter("\n").forEachRemaining(line ->
                   System.out.println(ogcFault(parse(line).polygons) == null ? "valid" : "invalid")); }
               static void test("#,
            "",
            "java Judge.java",
        ),
    };
    (file, format!("{}\n{end}\n", test.replace(old, new)), command)
}

fn the_verdicts_are_those_of_the_harness(language: &str) {
    let mut cases = HARD_CASES.to_owned();
    for kind in ["--coords f64", "--coords int --max-coord 12", "--edges axis --coords int"] {
        let options = "--op simple --shape multipolygon --send wkt --seed 1 --count 300";
        cases += &run(&format!("gen {options} --max-runs 30 {kind}")).out;
    }
    let right = pipe(cases.as_bytes(), "answer --op simple --shape multipolygon").out;
    for verdict in ["valid", "invalid"] {
        assert!(right.lines().filter(|it| *it == verdict).count() > 200, "{right}");
    }

    let project = Project::of_parrot("op = 'fill'; shape = 'polygon'; returns = 'ogc'");
    project.answer("[]");
    let test = std::fs::read_to_string(project.export(TRIANGLE, language).0).unwrap();
    let (file, source, command) = as_judge(&test, language);
    project.write(file, &source);
    project.write("cases", &cases);
    assert!(project.passes(&format!("{command} < cases > verdicts")));
    let given = std::fs::read_to_string(project.path().join("verdicts")).unwrap();
    assert_eq!(given.lines().count(), cases.lines().count());
    for ((case, right), given) in cases.lines().zip(right.lines()).zip(given.lines()) {
        assert_eq!(given, right, "{case}");
    }
}
in_each_language!(the_verdicts_are_those_of_the_harness, #[ignore = "it judges 900 cases"]);

#[test]
fn only_a_subject_that_promises_valid_polygons_has_the_rules() {
    for (returns, has_rules) in [("ogc", true), ("any", false)] {
        let settings = format!("op = 'fill'; shape = 'polygon'; returns = '{returns}'");
        let project = Project::of_parrot(&settings);
        project.answer("[]");
        let test = std::fs::read_to_string(project.export(TRIANGLE, "python").0).unwrap();
        assert_eq!(test.contains("ogc_fault"), has_rules);
    }
}
