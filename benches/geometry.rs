//! Times the exact union of two multipolygons, and the grading of one, beside GEOS and i_overlay.
//!
//! `cargo bench --bench geometry [VERTICES]...` prints the table of `docs/performance.md`. GEOS is
//! called through shapely, which `subjects/install python` installs.

use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use contourfuzz::timing::{Pair, PairShape};
use i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};
use i_overlay::float::single::SingleFloatOverlay;

const ROUNDS: usize = 7;
/// A set has as many distinct pairs as make up this many vertices.
const VERTICES_IN_A_SET: usize = 100_000;

fn main() {
    let given = Vec::from_iter(std::env::args().filter_map(|argument| argument.parse().ok()));
    let sizes = if given.is_empty() { vec![16, 128, 1_000, 100_000] } else { given };
    println!("| Shape | Vertices | GEOS, µs | i_overlay | Exact union | Judge | Read and judge |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for shape in PairShape::ALL {
        for &vertices in &sizes {
            let seeds = 0..VERTICES_IN_A_SET.div_ceil(vertices) as u64;
            let [geos, others @ ..] =
                median_seconds(&Vec::from_iter(seeds.map(|seed| Pair::new(shape, vertices, seed))));
            let ratios = others.map(|seconds| format!("{:.2}", seconds / geos)).join(" | ");
            println!("| {shape:?} | {vertices} | {:.0} | {ratios} |", geos * 1e6);
        }
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status
        .lines()
        .filter_map(|line| line.strip_prefix("VmHWM:"))
        .for_each(|peak| println!("\nPeak memory: {}", peak.trim()));
}

/// For one pair, in the order of the columns. All take turns, so that a busy machine slows them alike.
fn median_seconds(pairs: &[Pair]) -> [f64; 5] {
    let mut geos = Command::new("subjects/.venv/bin/python")
        .arg("subjects/python/geos_timing.py")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("shapely is needed: run `subjects/install python`");
    let (mut input, mut output) =
        (geos.stdin.take().unwrap(), BufReader::new(geos.stdout.take().unwrap()).lines());
    pairs.iter().for_each(|pair| writeln!(input, "{}", pair.wkt()).unwrap());
    let rings = Vec::from_iter(pairs.iter().map(Pair::rings));
    let timed = |work: &dyn Fn(usize) -> bool| {
        let started = Instant::now();
        assert!((0..pairs.len()).all(|index| black_box(work(index))));
        started.elapsed().as_secs_f64()
    };
    let rounds = [(); ROUNDS].map(|()| {
        writeln!(input).unwrap();
        [
            output.next().unwrap().unwrap().parse().unwrap(),
            timed(&|it| {
                !rings[it][0]
                    .overlay(&rings[it][1], OverlayRule::Union, FillRule::NonZero)
                    .is_empty()
            }),
            timed(&|it| pairs[it].overlay() > 0),
            timed(&|it| pairs[it].judge()),
            timed(&|it| pairs[it].read_and_judge()),
        ]
    });
    drop(input);
    assert!(geos.wait().unwrap().success());
    std::array::from_fn(|column| {
        let mut times = rounds.map(|round| round[column]);
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2] / pairs.len() as f64
    })
}
