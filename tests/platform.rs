//! The command with real processes, in ways that differ between Linux, macOS and Windows. It needs no
//! shell tools and no interpreter: started with `mock`, this program is the library under test.

use std::io::BufRead;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use serde_json::Value;

const GRID: &str =
    "--op area --shape polygon --edges axis --coords int --max-coord 1000 --max-runs 40";
/// A mock that hangs adds to this file for as long as it lives.
const HEARTBEAT: &str = "heartbeat";

type Test = fn(&Project);

fn main() {
    let arguments = Vec::from_iter(env::args().skip(1));
    if let [role, behaviour] = &arguments[..]
        && role == "mock"
    {
        return mock(behaviour);
    }
    let tests: [(&str, Test); 8] = [
        ("a_right_library_is_clean", a_right_library_is_clean),
        ("a_wrong_answer_is_replayed_by_its_command", a_wrong_answer_is_replayed_by_its_command),
        ("a_crash_is_a_finding", a_crash_is_a_finding),
        ("a_hang_is_ended_with_its_descendants", a_hang_is_ended_with_its_descendants),
        ("nothing_outlives_a_harness_that_is_killed", nothing_outlives_a_harness_that_is_killed),
        ("memory_is_limited", memory_is_limited),
        (
            "a_list_is_built_and_compared_with_a_baseline",
            a_list_is_built_and_compared_with_a_baseline,
        ),
        ("init_writes_what_test_reads", init_writes_what_test_reads),
    ];
    let filters = Vec::from_iter(arguments.iter().filter(|it| !it.starts_with('-')));
    for (name, test) in tests {
        if filters.is_empty() || filters.iter().any(|filter| name.contains(*filter)) {
            test(&Project::new());
            println!("test {name} ... ok");
        }
    }
}

/// Answers `area`, and misbehaves on a polygon with a hole. `file` reads the behaviour from `bug.txt`.
fn mock(behaviour: &str) {
    let from_file = || fs::read_to_string("bug.txt").unwrap().trim().to_owned();
    let behaviour = if behaviour == "file" { from_file() } else { behaviour.to_owned() };
    if behaviour == "beat" {
        for beats in 1.. {
            fs::write(HEARTBEAT, ".".repeat(beats)).unwrap();
            thread::sleep(Duration::from_millis(20));
        }
    }
    for line in std::io::stdin().lock().lines() {
        let rings: Vec<Vec<[i64; 2]>> = serde_json::from_str(&line.unwrap()).unwrap();
        let edges = rings.iter().flat_map(|ring| ring.windows(2));
        let area: i64 = edges.map(|ends| (ends[0][0] - ends[1][0]) * ends[0][1]).sum();
        match &*behaviour {
            _ if rings.len() < 2 => println!("{area}"),
            "wrong" => println!("{}", area + 1),
            "crash" => std::process::exit(3),
            "hang" => {
                drop(Command::new(env::current_exe().unwrap()).args(["mock", "beat"]).status())
            }
            "greedy" => {
                let memory = std::hint::black_box(vec![1_u8; 400 << 20]);
                thread::sleep(Duration::from_secs(600));
                drop(memory);
            }
            _ => println!("{area}"),
        }
    }
}

/// A folder with the mock in it. Both have awkward names.
struct Project {
    folder: PathBuf,
    _scratch: tempfile::TempDir,
}

impl Project {
    fn new() -> Project {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path().join("my project (1)");
        fs::create_dir_all(folder.join("my tools")).unwrap();
        let mock = folder.join(format!("my tools/area{}", env::consts::EXE_SUFFIX));
        fs::copy(env::current_exe().unwrap(), mock).unwrap();
        Project { folder, _scratch: scratch }
    }

    fn command(&self, options: &str) -> Command {
        let mut command = Command::new(program());
        command.current_dir(&self.folder).args(options.split_whitespace());
        command
    }

    fn diff(&self, behaviour: &str, options: &str) -> Command {
        let mut command = self.command(&format!(
            "diff --json --seed 1 --cases 200 --jobs 1 --max-findings 1 {GRID} {options}"
        ));
        command.args(["--exec", &exec(behaviour)]);
        command
    }

    fn write(&self, file: &str, text: &str) {
        fs::write(self.folder.join(file), text).unwrap();
    }

    fn has_heartbeat(&self) -> bool {
        let beats = || fs::read(self.folder.join(HEARTBEAT)).unwrap_or_default().len();
        let before = beats();
        thread::sleep(Duration::from_millis(500));
        beats() != before
    }
}

/// Under Wine, the path that Cargo gives has no drive.
fn program() -> PathBuf {
    std::path::absolute(env!("CARGO_BIN_EXE_contourfuzz")).unwrap()
}

fn exec(behaviour: &str) -> String {
    format!(r#""{}" mock "{behaviour}""#, Path::new("my tools").join("area").display())
}

/// The JSON lines of a run that must end with this status.
fn lines(mut command: Command, status: i32) -> Vec<Value> {
    let output = command.output().unwrap();
    let [out, err] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert_eq!(
        output.status.code(),
        Some(status),
        "{command:?}
{out}
{err}"
    );
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn summary(command: Command, status: i32) -> Value {
    lines(command, status).pop().unwrap()
}

fn wait_until(what: &str, holds: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while !holds() {
        assert!(Instant::now() < deadline, "{what}");
    }
}

/// As a user would type it.
fn in_shell(line: &str) -> Command {
    let mut shell = Command::new(if cfg!(windows) { "cmd" } else { "sh" });
    #[cfg(windows)]
    std::os::windows::process::CommandExt::raw_arg(&mut shell, format!("/S /C \"{line}\""));
    #[cfg(unix)]
    shell.args(["-c", line]);
    shell
}

fn a_right_library_is_clean(project: &Project) {
    assert_eq!(summary(project.diff("right", "--timeout 1m"), 0)["subjects"][0]["agreed"], 200);
}

fn a_wrong_answer_is_replayed_by_its_command(project: &Project) {
    let lines = lines(project.diff("wrong", ""), 1);
    assert_eq!(lines[0]["finding"]["kind"], "wrong-area");
    let mut replay = in_shell(&format!("{} --json", lines[0]["replay"].as_str().unwrap()));
    replay.current_dir(&project.folder);
    assert_eq!(summary(replay, 1)["findings"][0]["sent"], lines[0]["finding"]["sent"]);

    let mut export = in_shell(&format!(
        r#""{}" export --json --language python findings/*.json"#,
        program().display()
    ));
    export.current_dir(&project.folder);
    assert!(project.folder.join(summary(export, 0)["file"].as_str().unwrap()).is_file());
}

fn a_crash_is_a_finding(project: &Project) {
    let finding = &summary(project.diff("crash", "--shrink-time 1s"), 1)["findings"][0];
    assert_eq!([&finding["kind"], &finding["site"]], ["crash", "exit status 3"]);
}

fn a_hang_is_ended_with_its_descendants(project: &Project) {
    let summary = summary(project.diff("hang", "--timeout 3s --shrink-time 1s"), 1);
    assert_eq!(summary["findings"][0]["kind"], "hang");
    assert!(project.folder.join(HEARTBEAT).exists());
    wait_until("a descendant lives on", || !project.has_heartbeat());
}

fn nothing_outlives_a_harness_that_is_killed(project: &Project) {
    let mut harness = project.diff("hang", "--timeout 10m").stdout(Stdio::null()).spawn().unwrap();
    wait_until("the mock never hangs", || project.has_heartbeat());
    harness.kill().unwrap();
    harness.wait().unwrap();
    wait_until("a descendant lives on", || !project.has_heartbeat());
}

fn memory_is_limited(project: &Project) {
    let summary =
        summary(project.diff("greedy", "--max-memory 200 --timeout 1m --shrink-time 1s"), 1);
    assert_eq!(summary["findings"][0]["kind"], "out-of-memory");
}

fn a_list_is_built_and_compared_with_a_baseline(project: &Project) {
    let list = |bug: &str| {
        format!(
            "format = 1\r\n[[subject]]\r\nname = 'mine'\r\nop = 'area'\r\nshape = 'polygon'\r\nmax-coord = 1000\r\n\
             max-runs = 40\r\nexec = '{}'\r\nversion = 'echo 1.2'\r\nbuild = 'echo {bug} > bug.txt'\r\n",
            exec("file")
        )
    };
    let test = |options: &str| {
        project.command(&format!("test --json --seed 1 --cases 100 --variants 0 {options}"))
    };
    project.write("contourfuzz.toml", &list("wrong"));
    assert_eq!(summary(test(""), 1)["findings"][0]["library"], "mine 1.2");

    let baseline = Project::new();
    let against_baseline = || {
        let mut command = test("--baseline-dir");
        command.arg(&baseline.folder);
        command
    };
    summary(against_baseline(), 0);
    project.write("contourfuzz.toml", &list("wrong").replace("bug.txt", "unused.txt"));
    baseline.write("bug.txt", "right");
    summary(against_baseline(), 1);
}

fn init_writes_what_test_reads(project: &Project) {
    let written =
        summary(project.command("init node --json --source git+https://example.invalid/c"), 0);
    let list = written["files"][1].as_str().unwrap();
    let text = fs::read_to_string(project.folder.join(list)).unwrap();
    let own = |line: &str| match line.split_once(" = ") {
        Some(("exec", _)) => format!("exec = '{}'\n", exec("wrong")),
        Some(("version", _)) => String::new(),
        _ => format!("{line}\n"),
    };
    project.write(list, &text.lines().map(own).collect::<String>());
    let options = GRID.replace("--op area --shape polygon", "");
    summary(
        project.command(&format!("test --json --seed 1 --cases 100 --variants 0 {options}")),
        1,
    );
    assert!(project.folder.join(".contourfuzz/findings/report.html").is_file());
}
