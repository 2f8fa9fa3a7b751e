//! The Markdown beside a finding, and its program, which must show the bug with the library alone.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use super::run_in;

const HOLED: &str = "POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0), (1 1, 1 2, 2 2, 2 1, 1 1))";
const SQUARE: &str = "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))";
const PLUMBING: &str = "sys.path HERE traceback as_text asText CONTOURFUZZ node: Any main( \
                        libraries answer_hull answerHull only_for_hull onlyForHull contourfuzz";

/// Its `area` forgets holes.
const PYTHON_LIBRARY: &str = "
SCALE = [0]
def ring_area(ring): return abs(sum((p[0] - q[0]) * p[1] + (p[0] - q[0]) * q[1] for p, q in zip(ring, ring[1:]))) / 2
def area(rings): return SCALE[0] * ring_area(rings[0])
def set_scale(scale): SCALE[0] = scale
def hull(rings): return rings
";
const NODE_LIBRARY: &str = "
let scale = 0;
const ringArea = (ring) => Math.abs(ring.slice(1).reduce((sum, q, i) => sum + (ring[i][0] - q[0]) * (ring[i][1] + q[1]), 0)) / 2;
export const area = (rings) => scale * ringArea(rings[0]);
export const hull = (rings) => rings;
export default { setScale(value) { scale = value; } };
";

/// A version manager's `python3` takes longer to start than the interpreter behind it.
static PYTHON: LazyLock<String> = LazyLock::new(|| {
    let output = Command::new("python3").args(["-c", "import sys; print(sys.executable)"]).output();
    String::from_utf8(output.unwrap().stdout).unwrap().trim_end().to_owned()
});

struct Project {
    folder: tempfile::TempDir,
    adapter: &'static str,
    list: &'static str,
}

impl Project {
    /// `code` takes the place of the function for `area`.
    fn python(code: &str) -> Project {
        let project = Project::new("python", ".contourfuzz/contourfuzz_adapter.py");
        project.replace(project.list, "python3 ", &format!("'{}' -S ", *PYTHON));
        project.write("shapes.py", PYTHON_LIBRARY);
        project.replace_between("def answer_area", "def answer_hull", code);
        project
    }

    fn node(code: &str) -> Project {
        let project = Project::new("node", ".contourfuzz/contourfuzz_adapter.mjs");
        project
            .write("package.json", r#"{"name": "shapes", "version": "1.2.3", "type": "module"}"#);
        project.write("index.js", NODE_LIBRARY);
        project.replace_between("export function answerArea", "export function answerHull", code);
        project
    }

    fn new(language: &str, adapter: &'static str) -> Project {
        let folder = tempfile::tempdir().unwrap();
        let output = run_in(folder.path(), &format!("init {language} --op area,hull"), b"");
        assert_eq!(output.status, 0, "{}", output.err);
        let project = Project { folder, adapter, list: ".contourfuzz/contourfuzz.toml" };
        // Starting an interpreter once more only for the label would double the time of these tests.
        let list = project.read(project.list);
        let version = list.lines().find(|line| line.starts_with("version")).unwrap();
        let shape = list.lines().find(|line| line.starts_with("shape")).unwrap();
        project.replace(project.list, shape, "shape = 'polygon'");
        project.replace(project.list, version, "version = 'echo shapes 1.2.3'");
        project
    }

    fn path(&self) -> &Path {
        self.folder.path()
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path().join(name), text).unwrap();
    }

    fn replace(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "{old}: {text}");
        self.write(name, &text.replace(old, new));
    }

    fn replace_between(&self, start: &str, end: &str, code: &str) {
        let text = self.read(self.adapter);
        let old = &text[text.find(start).unwrap()..text.find(end).unwrap()];
        self.replace(self.adapter, old, &format!("{code}\n\n"));
    }

    /// As releases that had no folder of their own wrote it.
    fn at_the_top(self, adapter: &'static str) -> Project {
        self.write(adapter, &self.read(self.adapter).replace("\"../", "\"./"));
        self.write("contourfuzz.toml", &self.read(self.list).replace(".contourfuzz/", ""));
        std::fs::remove_dir_all(self.path().join(".contourfuzz")).unwrap();
        Project { adapter, list: "contourfuzz.toml", ..self }
    }

    /// The Markdown of the first finding about `area`.
    fn bug_report(&self, options: &str) -> String {
        let list = self.list;
        let arguments = format!(
            "replay --json --subject-list {list} --subject area --jobs 1 --out out {options}"
        );
        let output = run_in(self.path(), &arguments, b"");
        assert_eq!(output.status, 1, "{}", output.err);
        self.read(&output.last()["findings"][0]["file"].as_str().unwrap().replace(".json", ".md"))
    }

    fn report_on_hole(&self, options: &str) -> String {
        self.bug_report(&format!("{options} -e '{HOLED}'"))
    }

    /// Does as the report says, with nothing of ours left in the project.
    fn command_of(&self, report: &str) -> Command {
        let instructions = report.split_once("**To see it**, save this as ").expect(report).1;
        let words = Vec::from_iter(instructions.split('`'));
        let program = instructions.split("```").nth(1).unwrap().split_once('\n').unwrap().1;
        for part in PLUMBING.split(' ') {
            assert!(!program.contains(part), "{part}: {program}");
        }
        self.write(words[1], program);
        std::fs::remove_file(self.path().join(self.adapter)).unwrap();
        let _ = std::fs::remove_dir_all(self.path().join(".contourfuzz"));
        let mut command = Command::new("sh");
        command.args(["-c", &format!("exec env {}", words[3])]).current_dir(self.path());
        command
    }

    fn output_of(&self, report: &str) -> String {
        let output = self.command_of(report).output().unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    }

    fn assert_shows_forgotten_hole(&self, report: &str) {
        let output = self.output_of(report).replace("9.0", "9");
        assert_eq!(output, "expected: 8\ngot:      9\n", "{report}");
    }
}

#[test]
fn a_python_program_has_what_the_function_needs_and_nothing_else() {
    let project = Project::python(
        r#"from shapes import (
    hull as only_for_hull,  # not ) this
    set_scale,
)
import fractions, \
    math; ONE: int = 1
try:
    import missing_speedups as speedups
except ImportError:
    speedups = None
set_scale(ONE)
NOTE = """
def answer_area(first): '
"""
UNUSED = 5

def twice(function):
    return lambda *operands: function(*operands)

@twice
def measured(report):
    from operator import neg
    main = shapes.area(report)
    return neg(-float(f"{math.fabs(main)}"))

def answer_area(
    first: Any,
) -> Any:
    assert speedups is None and NOTE
    return measured(json.loads(json.dumps(first)))"#,
    );
    project.replace(project.adapter, "import json\n", "import json, shapes\n");
    project.replace(
        project.adapter,
        "def answer_hull(first: Any) -> Any:\n",
        "def answer_hull(first):\n    only_for_hull(fractions)\n",
    );
    let report = project.report_on_hole("");
    assert!(report.starts_with("# shapes 1.2.3: area returns a wrong area\n"), "{report}");
    for absent in ["UNUSED", "fractions", "import re", "import os", "--", "Rate"] {
        let text = report.split("<!--").next().unwrap();
        assert!(!text.contains(absent), "{absent}: {report}");
    }
    // A browser lines the dots up only if the gaps are of their font.
    assert!(report.contains("⡇\u{2800}") && !report.contains("⡇ "), "{report}");
    project.assert_shows_forgotten_hole(&report);
}

#[test]
fn a_javascript_program_has_what_the_function_needs_and_nothing_else() {
    let project = Project::node(
        r#"import settings, {
  hull as onlyForHull, // not } this
  area,
} from "../index.js"
const ONE = 1, PATTERN = /["'`{/]/
const UNUSED = 5;
settings.setScale(ONE)
/* export function answerArea( */
const measured = async (report, { sep = "" } = {}) =>
  Number(`${sep}${area(report)}`.replace(PATTERN, "")) / ONE

export async function answerArea(first) {
  const { hull: got } = await import("../index.js");
  const self = got(first);
  return measured(self, { relative: true });
}"#,
    );
    project.replace(
        project.adapter,
        "answerHull(first) {\n",
        "answerHull(first) {\n  onlyForHull(first);\n",
    );
    let report = project.report_on_hole("");
    assert!(!report.contains("UNUSED"), "{report}");
    project.assert_shows_forgotten_hole(&report);
}

const PYTHON_AREA: &str =
    "import shapes\nshapes.set_scale(1)\ndef answer_area(first):\n    return shapes.area(first)";
const NODE_AREA: &str = "import settings, { area } from \"../index.js\";\nsettings.setScale(1);\n\
                         export const answerArea = (first) => area(first);";

#[test]
fn an_adapter_at_the_top_and_a_library_in_src_give_a_program_too() {
    let in_src = Project::python(PYTHON_AREA);
    std::fs::create_dir(in_src.path().join("src")).unwrap();
    std::fs::rename(in_src.path().join("shapes.py"), in_src.path().join("src/shapes.py")).unwrap();
    for project in [
        in_src,
        Project::python(PYTHON_AREA).at_the_top("contourfuzz_adapter.py"),
        Project::node(NODE_AREA).at_the_top("contourfuzz_adapter.mjs"),
    ] {
        project.assert_shows_forgotten_hole(&project.report_on_hole(""));
    }
}

#[test]
fn a_program_passes_wkt_as_a_string_and_geojson_as_an_object() {
    let python = "def answer_area(first):\n    return 9 if first[:3] == 'POL' else 8";
    let node = "export const answerArea = (first) => (first.type === 'Polygon' ? 9 : 8);";
    for (project, send) in [(Project::python(python), "wkt"), (Project::node(node), "geojson")] {
        project.replace(project.list, "send = \"points\"", &format!("send = '{send}'"));
        project.assert_shows_forgotten_hole(&project.report_on_hole(""));
    }
}

#[test]
fn a_python_coroutine_is_run_to_its_end() {
    let project = Project::python(&PYTHON_AREA.replace("def ", "async def "));
    let awaited = "    import asyncio\n    coroutine = function\n    function = lambda *it: asyncio.run(coroutine(*it))\n    for line in sys.stdin:";
    project.replace(project.adapter, "    for line in sys.stdin:", awaited);
    project.assert_shows_forgotten_hole(&project.report_on_hole(""));
}

#[test]
fn a_program_makes_the_earlier_calls_that_a_finding_needs() {
    let python = "import shapes\nseen = []\ndef answer_area(first):\n    seen.append(len(first))\n    \
        return -1 if 2 in seen[:-1] else 2 * shapes.ring_area(first[0]) - sum(map(shapes.ring_area, first))";
    let node = "let hasSeenHole = false;\nexport function answerArea(first) {\n  const isSpoilt = hasSeenHole;\n  \
        hasSeenHole ||= first.length > 1;\n  return isSpoilt ? -1 : first.length > 1 ? 8 : first[0][1][0] ** 2;\n}";
    for project in [Project::python(python), Project::node(node)] {
        let report = project.bug_report(&format!("-e '{HOLED}' -e '{SQUARE}'"));
        assert!(report.contains("area fails after earlier calls"), "{report}");
        assert_eq!(project.output_of(&report), "expected: 4\ngot:      -1\n", "{report}");
    }
}

#[test]
fn a_program_says_what_is_expected_before_it_throws_or_hangs() {
    let throws = "def answer_area(first):\n    if first[1:]:\n        raise ValueError('a hole')\n    return 1";
    let project = Project::python(throws);
    let report = project.report_on_hole("");
    let output = project.output_of(&report);
    assert!(report.contains("# This call throws \"ValueError: a hole\""), "{report}");
    assert!(output.starts_with("expected: 8\n") && output.ends_with("a hole\n"), "{output}");

    let hangs =
        "import time\ndef answer_area(first):\n    time.sleep(900 * len(first[1:]))\n    return 1";
    let project = Project::python(hangs);
    let report = project.report_on_hole("--timeout 1s");
    assert!(report.contains("# This call hangs."), "{report}");
    let mut command = project.command_of(&report);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let first_line = BufReader::new(child.stdout.take().unwrap()).lines().next();
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!(first_line.unwrap().unwrap(), "expected: 8");
}

#[test]
fn a_function_that_cannot_leave_its_folder_keeps_the_shell_command() {
    let python =
        Project::python("from helper import answer\ndef answer_area(first):\n    return answer");
    python.write(".contourfuzz/helper.py", "answer = 9");
    let node = Project::node(
        "import { answer } from './helper.mjs';\nexport const answerArea = () => answer;",
    );
    node.write(".contourfuzz/helper.mjs", "export const answer = 9;");
    let uses_its_path = Project::python("def answer_area(first):\n    return 9 if HERE else 8");
    let reads_otherwise = Project::python(PYTHON_AREA);
    reads_otherwise.replace(reads_otherwise.adapter, "json.loads(it)", "eval(it)");
    for project in [python, node, uses_its_path, reads_otherwise] {
        let report = project.report_on_hole("");
        assert!(report.contains("**To see it**\n\n```sh\nprintf "), "{report}");
    }
}

#[test]
fn top_level_code_that_has_nothing_to_do_with_the_library_stays_out() {
    let project = Project::python(
        r#"import logging, shapes
os.environ["DSN"] = "secret"
PASSWORD = "secret"
DATABASE = dict(password=PASSWORD)
logging.getLogger("secret").setLevel(1)
def set_up():
    shapes.set_scale(1)
set_up()
def answer_area(first):
    return shapes.area(first)"#,
    );
    let report = project.report_on_hole("");
    assert!(!report.contains("secret") && report.contains("are left out"), "{report}");
    project.assert_shows_forgotten_hole(&report);
}

#[test]
fn setup_outside_the_function_gets_a_command_and_a_test_that_runs_it() {
    let code = "import shapes\ndef answer_area(first):\n    return shapes.area(first)";
    let (in_main, in_command) = (Project::python(code), Project::python(code));
    in_main.replace(
        in_main.adapter,
        "def main() -> None:",
        "def main() -> None:\n    shapes.set_scale(1)",
    );
    in_command.replace(in_command.list, "exec = \"", "exec = \"FAST=1 ");
    for project in [in_main, in_command] {
        assert!(project.report_on_hole("").contains("```sh"));
        let mut files =
            std::fs::read_dir(project.path().join("out")).unwrap().map(|it| it.unwrap().path());
        let finding = files.find(|it| it.extension().unwrap() == "json").unwrap();
        let test = run_in(project.path(), &format!("export --out - {finding:?}"), b"").out;
        assert!(test.contains("COMMAND = ") && !test.contains("import answer_area"), "{test}");
    }
}
