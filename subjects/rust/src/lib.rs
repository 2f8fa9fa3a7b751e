//! The subject protocol with `--send points`, for the adapters in this folder.

mod panics;

use std::time::{Duration, Instant};

pub use panics::serve_lines;
use serde::de::DeserializeOwned;
pub use serde_json::{Value, json};

/// Its first point is not repeated.
pub type Ring<N = i64> = Vec<[N; 2]>;
pub type Polygons<N = i64> = Vec<Vec<Ring<N>>>;

/// Any shape as a list of polygons. No text is no polygon.
pub fn operand<N: DeserializeOwned>(text: &str) -> Polygons<N> {
    if text.is_empty() {
        return Vec::new();
    }
    let missing = 4 - text.bytes().take_while(|&byte| byte == b'[').count();
    let text = "[".repeat(missing) + text + &"]".repeat(missing);
    let mut polygons: Polygons<N> = serde_json::from_str(&text).expect("lists of points");
    polygons.iter_mut().flatten().for_each(|ring| ring.truncate(ring.len() - 1));
    polygons
}

/// All the rings, in a library's own points.
pub fn rings<P>(polygons: Polygons, point: impl Fn(i64, i64) -> P) -> Vec<Vec<P>> {
    let ring = |ring: Ring| ring.into_iter().map(|[x, y]| point(x, y)).collect();
    polygons.into_iter().flatten().map(ring).collect()
}

/// The result of a library's own call, and how long it took.
pub fn timed<T>(call: impl FnOnce() -> T) -> (T, Duration) {
    let started = Instant::now();
    (call(), started.elapsed())
}

/// The same for a call that can be made twice. Beside our checkers of contours, a first call warms the caches.
pub fn timed_warm<T>(call: impl Fn() -> T) -> (T, Duration) {
    let is_contour = || std::env::var("CONTOURFUZZ_SHAPE").is_ok_and(|it| it == "contour");
    if std::env::var_os("CONTOURFUZZ_BENCH").is_some() && is_contour() {
        std::hint::black_box(call());
    }
    timed(call)
}

/// Answers the question of `CONTOURFUZZ_OP`, given an operand and the text after it.
pub fn serve<N: DeserializeOwned>(answer: impl Fn(&str, Polygons<N>, &str) -> (Value, Duration)) {
    let question = std::env::var("CONTOURFUZZ_OP").expect("CONTOURFUZZ_OP names the question");
    serve_lines(|line| {
        let (first, rest) = line.split_once('\t').unwrap_or((line, ""));
        let (answer, time) = answer(&question, operand(first), rest);
        format!("{}\t{}", answer.to_string().trim_matches('"'), time.as_nanos())
    });
}
