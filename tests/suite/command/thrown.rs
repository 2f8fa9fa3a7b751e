//! When a library throws, its adapter prints the stack trace, and then an answer that tells where.

use std::path::PathBuf;
use std::process::Command;

use super::run_in;

const SUBJECTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/subjects");
const CASE: &str = "[[[0,0],[1,0],[0,1],[0,0]]]";
/// So much of standard error is kept with a finding.
const LONGEST_TRACE: usize = 8_000;

/// It throws from inside the standard library, a hundred calls deep, on its third line.
const PYTHON_LIBRARY: &str = r#"import ipaddress
def area(depth):
    return area(depth - 1) if depth else ipaddress.ip_address("boom" * 9000)
"#;
const NODE_LIBRARY: &str = r#"const { EventEmitter } = require("node:events");
exports.area = (depth) =>
  depth ? exports.area(depth - 1) : new EventEmitter().setMaxListeners("boom");
"#;

/// A working folder, `project`, with room beside it for files that lie outside it.
struct Checkout(tempfile::TempDir);

impl Checkout {
    /// With the adapter of `init`, in which this code answers `area`.
    fn with_template(language: &str, code: &str) -> Checkout {
        let checkout = Checkout(tempfile::tempdir().unwrap());
        std::fs::create_dir(checkout.project()).unwrap();
        let init = format!("init {language} --json --op area --shape polygon");
        let written = run_in(&checkout.project(), &init, b"").last();
        let adapter = written["files"][0].as_str().unwrap();
        let text = std::fs::read_to_string(checkout.project().join(adapter)).unwrap();
        let marked = text.lines().find(|line| line.contains("YOUR CALL GOES HERE")).unwrap();
        checkout.write(adapter, &text.replace(marked.trim_start(), code));
        checkout
    }

    fn project(&self) -> PathBuf {
        self.0.path().join("project")
    }

    fn write(&self, file: &str, text: &str) {
        let path = self.project().join(file);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    /// The value of a key in the list that `init` wrote.
    fn listed(&self, key: &str) -> String {
        let list =
            std::fs::read_to_string(self.project().join(".contourfuzz/contourfuzz.toml")).unwrap();
        let value = list.lines().find_map(|line| line.strip_prefix(&format!("{key} = ")));
        value.map(|quoted| quoted[1..quoted.len() - 1].to_owned()).unwrap()
    }

    /// Standard output and standard error, in the order in which they were written.
    fn shell(&self, command: &str) -> String {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("({command}) 2>&1")]).current_dir(self.project());
        shell.env("CONTOURFUZZ_OP", "area").env("PYTHONDONTWRITEBYTECODE", "1");
        let output = shell.output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        assert!(output.status.success(), "{command}: {text}");
        text
    }

    /// The stack trace of a case, and the answer that follows it.
    fn ask(&self, exec: &str) -> (String, String) {
        let text = self.shell(&format!("echo '{CASE}' | {exec}"));
        let (trace, answer) = text.trim_end().rsplit_once('\n').unwrap_or(("", text.trim_end()));
        assert!(answer.len() < 600 && !answer.contains('\t'), "{answer}");
        assert!(trace.len() < LONGEST_TRACE, "{trace}");
        (trace.to_owned(), answer.to_owned())
    }

    fn assert_throws(&self, exec: &str, start: &str, place: &str) {
        let (trace, answer) = self.ask(exec);
        assert!(answer.starts_with(&format!("error {start}")), "{trace}\n{answer}");
        assert!(answer.ends_with(&format!(" at {place}")), "{trace}\n{answer}");
        let file = place.rsplit(['/', ':']).nth(1).unwrap();
        assert!(trace.contains(file), "{trace}");
    }
}

/// Where a library may lie, and how the answer then names that folder.
fn folders(installed: &str) -> [(String, &'static str); 4] {
    [
        ("my lib".to_owned(), "my_lib/"),
        (format!("local/{installed}/geo"), "geo/"),
        (format!("../{installed}/geo"), "geo/"),
        ("../elsewhere".to_owned(), ""),
    ]
}

#[test]
#[ignore = "needs python3"]
fn python_names_the_innermost_line_of_the_library() {
    let checkout = Checkout::with_template("python", "import shapes; return shapes.area(100)");
    let ours = "import protocol, shapes; protocol.serve({'area': lambda _: shapes.area(100)})";
    for (folder, name) in folders("site-packages") {
        checkout.write(&format!("{folder}/shapes.py"), PYTHON_LIBRARY);
        for exec in [checkout.listed("exec"), format!("python3 -c \"{ours}\"")] {
            let exec = format!("PYTHONPATH='{folder}:{SUBJECTS}/python' {exec}");
            checkout.assert_throws(&exec, "ValueError: 'boom", &format!("{name}shapes.py:3"));
        }
    }
}

#[test]
#[ignore = "needs node"]
fn node_names_the_innermost_line_of_the_library() {
    let call = "createRequire(process.cwd() + '/')(process.env.LIBRARY).area(100)";
    let checkout = Checkout::with_template("node", &format!("return {call};"));
    let imports = format!(
        "import {{ createRequire }} from 'node:module'; import {{ serve }} from '{SUBJECTS}/node/protocol.mjs';"
    );
    checkout.write("ours.mjs", &format!("{imports} await serve({{ area: () => {call} }});"));
    for (folder, name) in folders("node_modules") {
        checkout.write(&format!("{folder}/shapes.cjs"), NODE_LIBRARY);
        for exec in [&checkout.listed("exec"), "node ours.mjs"] {
            let exec = format!("LIBRARY='./{folder}/shapes.cjs' {exec}");
            checkout.assert_throws(&exec, "TypeError", &format!("{name}shapes.cjs:3"));
        }
    }

    let checkout = Checkout::with_template("node", r#"throw "a\tstring\n2";"#);
    assert_eq!(checkout.ask(&checkout.listed("exec")).1, "error a string");
}

#[test]
fn rust_names_the_innermost_line_of_the_library() {
    let direct = r#"pub fn area(size: usize) -> usize {
        assert!(size == 0, "a\tb\n{}", "boom".repeat(200));
        size
    }"#;
    // The location of this panic lies in the standard library.
    let through_std = "pub fn area(size: usize) -> usize {
        let list = Vec::<u64>::with_capacity(usize::MAX - size);
        std::hint::black_box(list).len()
    }";
    for (file, library, message, place) in [
        ("my lib/shapes.rs", direct, "panic: a b boom", "my_lib/shapes.rs:2"),
        ("../../shapes.rs", through_std, "panic: capacity overflow", "shapes.rs:2"),
    ] {
        let code = format!("#[path = {file:?}] mod shapes; shapes::area(first.len())");
        let checkout = Checkout::with_template("rust", &code);
        checkout.write(&format!(".contourfuzz/{file}"), library);
        checkout.shell(&checkout.listed("build"));
        checkout.assert_throws(&checkout.listed("exec"), message, place);
    }
}

#[test]
#[ignore = "needs javac"]
fn java_names_the_innermost_line_of_the_library() {
    let checkout = Checkout::with_template("java", "return Shapes.area(100);");
    let library = r#"class Shapes { static int area(int depth) {
        if (depth > 0) return area(depth - 1);
        return Integer.parseInt("a\t" + "boom".repeat(200)); } }"#;
    checkout.write("Shapes.java", library);
    checkout.shell(&checkout.listed("build"));
    checkout.assert_throws(&checkout.listed("exec"), "NumberFormatException: ", "Shapes.java:3");

    // By default the runtime drops the trace of an exception once its code is hot.
    checkout
        .write("Shapes.java", "class Shapes { static int area(int n) { return 1 / (n - 100); } }");
    checkout.shell("javac -d .contourfuzz/target Shapes.java");
    let many = format!("yes '{CASE}' | head -n 30000 | {} 2>/dev/null", checkout.listed("exec"));
    let answers = checkout.shell(&format!("{many} | uniq"));
    assert_eq!(answers, "error ArithmeticException: / by zero at Shapes.java:1\n");
}

#[test]
#[ignore = "needs c++"]
fn cpp_names_the_innermost_line_of_the_library() {
    let direct = r#"#include <stdexcept>
        inline int area(int depth) { if (depth > 0) return area(depth - 1) / 2;
        throw std::range_error("a\tb\n2"); }"#;
    let through_std = "#include <vector>
        inline int area(int depth) { std::vector<int> list(1);
        return list.at(depth); }";
    // It throws in another thread, and a destructor throws and catches meanwhile.
    let in_thread = "#include <future>
        struct Tidy { ~Tidy() { try { throw 1; } catch (int) {} } };
        inline int fail() { Tidy tidy; throw std::range_error(\"a\"); }
        inline int area(int) { return std::async(std::launch::async, fail).get(); }";
    for (file, library, message, place) in [
        ("my lib/shapes.h", direct, "std::range_error: a b at", "my_lib/shapes.h:3"),
        ("../include/geo/shapes.h", through_std, "std::out_of_range: vector", "geo/shapes.h:3"),
        ("../shapes.h", in_thread, "std::range_error: a at", "shapes.h:3"),
    ] {
        let checkout = Checkout::with_template("cpp", "return area(100);");
        checkout.write(file, library);
        checkout.shell(&format!("{} -include '{file}'", checkout.listed("build")));
        checkout.assert_throws(&checkout.listed("exec"), message, place);
    }

    let checkout = Checkout::with_template("cpp", "return first.at(100).size();");
    checkout.shell(&checkout.listed("build"));
    let (_, answer) = checkout.ask(&checkout.listed("exec"));
    assert!(answer.contains(" at .contourfuzz/contourfuzz_adapter.cpp:"), "{answer}");
    checkout.shell(&format!("{} -static-libstdc++", checkout.listed("build")));
    assert!(checkout.ask(&checkout.listed("exec")).1.starts_with("error std::out_of_range: "));
}
