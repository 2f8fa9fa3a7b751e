//! `--weakly-simple`, against a search through every order of the passes along every edge.

use std::collections::BTreeMap;

use super::{pipe, run};

type Point = (i64, i64);

fn vertices(word: &str) -> Vec<Point> {
    let step = |at: &mut Point, letter| {
        let from = *at;
        *at = match letter {
            'r' => (at.0 + 1, at.1),
            'l' => (at.0 - 1, at.1),
            'u' => (at.0, at.1 + 1),
            _ => (at.0, at.1 - 1),
        };
        Some(from)
    };
    word.chars().scan((0, 0), step).collect()
}

/// Whether the steps can have lanes along their edges, so that no two joints cross at a vertex.
fn can_be_drawn(word: &str) -> bool {
    let points = vertices(word);
    let count = points.len();
    let edge = |step: usize| {
        let (from, to) = (points[step], points[(step + 1) % count]);
        (from.min(to), from.max(to))
    };
    let mut passes: BTreeMap<_, usize> = BTreeMap::new();
    (0..count).for_each(|step| *passes.entry(edge(step)).or_default() += 1);
    // How far round the vertex a step's end lies.
    let angle = |vertex: Point, step: usize, lanes: &[usize]| {
        let ((low, high), lane) = (edge(step), lanes[step] as i64);
        match (low == vertex, low.1 == high.1) {
            (true, true) => lane,
            (true, false) => 100 - lane,
            (false, true) => 200 - lane,
            (false, false) => 300 + lane,
        }
    };
    let has_no_crossing = |lanes: &[usize]| {
        let joint =
            |at: usize| [(at + count - 1) % count, at].map(|it| angle(points[at], it, lanes));
        let joints = Vec::from_iter(
            (usize::from(lanes.len() < count)..lanes.len()).map(|at| (at, joint(at))),
        );
        joints.iter().all(|&(at, [a, b])| {
            let is_between = |it: i64| a.min(b) < it && it < a.max(b);
            let others = joints.iter().filter(|it| it.0 != at && points[it.0] == points[at]);
            others.into_iter().all(|&(_, [c, d])| is_between(c) == is_between(d))
        })
    };
    let mut open = vec![Vec::new()];
    while let Some(lanes) = open.pop() {
        let step = lanes.len();
        if step == count {
            return true;
        }
        let is_free =
            |lane: &usize| (0..step).all(|it| edge(it) != edge(step) || lanes[it] != *lane);
        let longer =
            (0..passes[&edge(step)]).filter(is_free).map(|it| [&lanes[..], &[it]].concat());
        open.extend(longer.filter(|it| has_no_crossing(it)));
    }
    false
}

#[test]
fn a_word_is_sent_just_if_it_can_be_drawn() {
    let words =
        run("gen --seed 1 --count 3000 --op fill --send letters --max-runs 14 --max-coord 2").out;
    let words = words
        .lines()
        .filter(|word| (1..=18).contains(&word.len()) && word.chars().all(char::is_alphabetic));
    let (simple, crossing): (Vec<&str>, Vec<&str>) = words.partition(|word| can_be_drawn(word));
    assert!(simple.len() > 300 && crossing.len() > 300, "{} {}", simple.len(), crossing.len());
    let answered = |words: &[&str]| {
        let arguments = "replay --json --op survive --weakly-simple --exec cat -";
        pipe(words.join("\n").as_bytes(), arguments).last()["subjects"][0]["answered"].clone()
    };
    assert_eq!(answered(&simple), simple.len());
    assert_eq!(answered(&[&crossing[..], &["rdlu"]].concat()), 1);
}

#[test]
fn generated_rings_still_touch_and_retrace() {
    let options =
        "--op fill --domain valid --weakly-simple --send letters --max-runs 20 --max-coord 3";
    let words = run(&format!("gen --seed 2 --count 600 {options}")).out;
    let words = Vec::from_iter(words.lines().filter(|it| it.len() <= 20 && !it.contains('0')));
    assert!(words.iter().all(|word| can_be_drawn(word)));
    let touches = |word: &&&str| {
        let points = vertices(word);
        (1..points.len()).any(|index| points[..index].contains(&points[index]))
    };
    assert!(words.iter().filter(touches).count() > 100);
}
