//! The subject protocol with `--send points`, for the adapters in this folder.

use std::time::{Duration, Instant};

pub use serde_json::{Value, json};

/// The vertices of a closed word, without the repeated last one.
pub type Ring = Vec<[i64; 2]>;

/// The result of a library's own call, and how long it took.
pub fn timed<T>(call: impl FnOnce() -> T) -> (T, Duration) {
    let started = Instant::now();
    (call(), started.elapsed())
}

/// Answers the question that the first argument names. A question about one word gets an empty
/// second ring.
pub fn serve(answer: impl Fn(&str, Ring, Ring) -> (Value, Duration)) {
    let question = std::env::args().nth(1).expect("the question is the first argument");
    for line in std::io::stdin().lines().map_while(Result::ok) {
        let mut rings = line.split('\t').map(|word| {
            let mut ring: Ring = serde_json::from_str(word).expect("a list of points");
            ring.pop();
            ring
        });
        let [first, second] = [(); 2].map(|()| rings.next().unwrap_or_default());
        let (answer, time) = answer(&question, first, second);
        println!("{}\t{}", answer.to_string().trim_matches('"'), time.as_nanos());
    }
}
