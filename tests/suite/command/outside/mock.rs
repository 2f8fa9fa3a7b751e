//! A subject for the tests: this very program, started again with `MOCK` set.

use std::hash::{BuildHasher, RandomState};
use std::io::Write;
use std::time::Duration;

use contourfuzz::check::sweep;
use contourfuzz::shape::Region;
use contourfuzz::{Contour, Verdict};

use super::counting;
use crate::support::word;

/// The `--exec` option for a mock. Its answers go round the test runner's own output.
pub fn exec(behaviour: &str) -> String {
    format!("--exec {}", shlex::try_quote(&command(behaviour)).unwrap())
}

pub fn command(behaviour: &str) -> String {
    let program = std::env::current_exe().unwrap();
    let program = shlex::try_quote(program.to_str().unwrap()).unwrap();
    let test = "command::outside::mock::the_mock_counts_cells";
    format!(
        "MOCK='{behaviour}' RUST_BACKTRACE=0 {program} --exact {test} --nocapture 3>&1 >/dev/null"
    )
}

#[test]
fn the_mock_counts_cells() {
    if let Ok(behaviour) = std::env::var("MOCK") {
        serve(&behaviour);
    }
    let answer = |op, line| counting::answer(op, false, &counting::read(line));
    assert_eq!(answer("area", "r3d3l3u2rdrullu"), "8");
    assert_eq!(answer("xor", "r2dl2u\trdlu"), "[[[1,-1],[1,0],[2,0],[2,-1]]]");
    assert_eq!(
        ["ruld", "rdrdlulu", "rl"].map(|word| answer("simple", word)),
        ["true", "false", "false"]
    );
}

fn serve(behaviour: &str) -> ! {
    let mut out = std::fs::OpenOptions::new().append(true).open("/dev/fd/3").unwrap();
    let mut is_poisoned = false;
    for (line, calls) in std::io::stdin().lines().map(Result::unwrap).zip(1..) {
        let answer = match behaviour.split_once(' ') {
            Some(("count", question)) => {
                let (op, rule) = question.split_once(' ').unwrap_or((question, "nonzero"));
                counting::answer(op, rule == "evenodd", &counting::read(&line)) + "\n"
            }
            Some(("shoelace", sign)) => shoelace(&line, sign.parse().unwrap()),
            Some(("bugs", bugs)) => area_with_bugs(&word(&line), bugs, calls),
            _ if behaviour == "centroids" => split_at_centroids(&line),
            _ => misbehave(behaviour, &word(&line), calls, &mut is_poisoned),
        };
        out.write_all(answer.as_bytes()).unwrap();
    }
    std::process::exit(0)
}

/// The signed area, in doubles.
fn shoelace(line: &str, sign: f64) -> String {
    let strip = |side: &[[i64; 2]]| (side[1][0] as f64 - side[0][0] as f64) * side[0][1] as f64;
    format!("{}\n", sign * counting::read(line)[0].windows(2).map(strip).sum::<f64>())
}

/// One too many wherever one of the named bugs shows.
fn area_with_bugs(word: &Contour, bugs: &str, calls: u32) -> String {
    let region = Region::new(word).unwrap();
    let runs = Vec::from_iter(word.runs().iter().filter(|run| run.length > 0));
    let has_repeat = runs.len() < word.runs().len();
    let has_hole = || region.components().iter().any(|part| !part.holes.is_empty());
    let shows = |bug| match bug {
        "none" => false,
        "repeat" => has_repeat,
        "first-repeat" => {
            word.runs().first().is_some_and(|run| run.length == 0) && region.area() > 0
        }
        "repeat-and-hole" => has_repeat && has_hole(),
        "spike" => runs.windows(2).any(|pair| pair[0].direction == pair[1].direction.opposite()),
        "hole" => has_hole(),
        "far" => word.bounds().max.x > 1 << 40,
        "tired" => calls > 40,
        "random" => calls > 2 && RandomState::new().hash_one(0).is_multiple_of(3),
        "area-23" => region.area() == 23,
        "hang" if region.area() == 7 => loop {
            std::thread::park();
        },
        "hang" => false,
        _ => panic!("no bug {bug}"),
    };
    format!("{}\n", region.area() + u128::from(bugs.split('+').any(shows)))
}

fn split_at_centroids(line: &str) -> String {
    let whole = counting::answer("triangulate", false, &counting::read(line));
    let mut triangles = Vec::new();
    for [a, b, c] in serde_json::from_str::<Vec<[[f64; 2]; 3]>>(&whole).unwrap() {
        let centroid = [0, 1].map(|axis| (a[axis] + b[axis] + c[axis]) / 3.0);
        triangles.extend([[a, b, centroid], [b, c, centroid], [c, a, centroid]]);
    }
    format!("{triangles:?}\n")
}

/// Sleeps for a nanosecond a step, which leaves the cores to the other tests.
fn walk(steps: u128, answer: String) -> String {
    if steps > 100_000 {
        std::thread::sleep(Duration::from_nanos(steps.try_into().unwrap_or(u64::MAX)));
    }
    answer
}

fn misbehave(behaviour: &str, word: &Contour, calls: u32, is_poisoned: &mut bool) -> String {
    let verdict = sweep::check(word);
    let (right, wrong) =
        (format!("{}\n", verdict.is_valid()), format!("{}\n", !verdict.is_valid()));
    let is_special = verdict == Verdict::Valid { area: 7 };
    let forever = || loop {
        std::thread::sleep(Duration::from_secs(1));
    };
    *is_poisoned |= is_special;
    match behaviour {
        "crash" if is_special => panic!("seven cells"),
        "throw" if is_special => "error ValueError: seven\n".to_owned(),
        "segfault" if is_special => loop {
            eprintln!("ValueError: an earlier complaint");
            // Rust's own handler takes the first.
            let id = std::process::id();
            std::process::Command::new("sh")
                .args(["-c", &format!("kill -SEGV {id}")])
                .status()
                .unwrap();
        },
        "spin" if is_special => loop {
            std::hint::spin_loop();
        },
        "leak" => {
            std::hint::black_box(vec![1_u8; 4 << 20].leak());
            std::fs::write(format!("leaked-{}", 4 * calls), "").unwrap();
            std::thread::sleep(Duration::from_millis(8));
            right
        }
        "hang" if is_special => forever(),
        "hang-far" if word.bounds().max.x > 1 << 40 => forever(),
        "hoard" if is_special => {
            let _hoard = std::hint::black_box(vec![1_u8; 200 << 20]);
            forever()
        }
        "garbage" if is_special => "\u{1b}[31m<b>seven\n".to_owned(),
        "silent" if is_special => String::new(),
        "twice" if is_special => right.repeat(2),
        "flood" if is_special => right.repeat(100_000),
        "endless" if is_special => "x".repeat(1 << 20),
        "poisoned" if *is_poisoned && !word.is_closed() => wrong,
        "tired" if calls == 40 => wrong,
        "worn" if calls == 40 => std::process::exit(3),
        "long" if word.runs().len() >= 2_000 && verdict.is_valid() => wrong,
        "far" if word.bounds().max.x > 1 << 40 && verdict.is_valid() => wrong,
        "walker" => walk(word.steps(), right),
        // It dismisses an open word at a glance, and has a bug.
        "cell-walker" if word.is_closed() => {
            let cells = u128::from(word.bounds().width()) * u128::from(word.bounds().height());
            walk(cells.saturating_mul(16), if is_special { wrong } else { right })
        }
        "allocator" if word.bounds().width() > 1 << 30 => {
            eprintln!("MemoryError");
            std::process::exit(1)
        }
        "allocator" => walk(word.steps(), right),
        "quadratic" => walk((word.runs().len() as u128).pow(2) * 600, right),
        "pausing" if calls == 5 && std::fs::create_dir("paused").is_ok() => {
            std::thread::sleep(Duration::from_millis(500));
            right
        }
        "pausing" if is_special => wrong,
        // Slow only where no plain rectangle shows it.
        "fussy" if !verdict.is_valid() => walk(word.steps(), right),
        "steep" if verdict == (Verdict::Valid { area: 845_650 }) => {
            std::thread::sleep(Duration::from_millis(1_200));
            right
        }
        "sheer" if verdict == (Verdict::Valid { area: 845_650 }) => forever(),
        "shy" => "skip\n".to_owned(),
        "timed" => format!(" {}\t1234\r\n", right.trim().to_uppercase()),
        _ => right,
    }
}
