//! From a word to its vertical edges.

use contourfuzz::{Contour, Direction, Run};

use super::Fault::{self, *};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub x: i128,
    pub low: i128,
    pub high: i128,
    /// 1 upwards and -1 downwards.
    pub sign: i64,
}

/// `None` if the word is open.
pub fn edges(word: &Contour, fault: Fault) -> Option<Vec<Edge>> {
    let stored = |at: i128| match fault {
        Coordinates16 => (at as i16).into(),
        Coordinates32 => (at as i32).into(),
        Float32 => at as f32 as i128,
        Float64 => at as f64 as i128,
        _ => at,
    };
    let (mut x, mut y, mut edges) = (0, 0, Vec::new());
    for run in runs(word, fault) {
        let length: i128 = match fault {
            Lengths32 => (run.length as u32).into(),
            SignedLengths => (run.length as i64).into(),
            _ => run.length.into(),
        };
        let from = stored(y);
        match run.direction {
            Direction::Right => x += length,
            Direction::Left => x -= length,
            Direction::Up => y += length,
            Direction::Down => y -= length,
        }
        let to = stored(y);
        if from != to {
            let sign = if from < to { 1 } else { -1 };
            edges.push(Edge { x: stored(x), low: from.min(to), high: from.max(to), sign });
        }
    }
    let closed = match fault {
        Closure32 => (x as i32, y as i32) == (0, 0),
        ClosedInX => x == 0,
        _ => (x, y) == (0, 0),
    };
    closed.then_some(edges)
}

fn runs(word: &Contour, fault: Fault) -> Vec<Run> {
    let mut runs = word.runs().to_vec();
    let same_axis = |a: Run, b: Run| a.direction.is_vertical() == b.direction.is_vertical();
    match (fault, &runs[..]) {
        (Runs256, _) if runs.len() == 256 => runs.truncate(255),
        (EmptyRunEnds, _) => runs = runs.into_iter().take_while(|run| run.length > 0).collect(),
        (Index16, _) => runs = (0..runs.len()).map(|index| runs[index as u16 as usize]).collect(),
        (Collinear, _) => {
            runs.reverse();
            runs.dedup_by_key(|run| run.direction);
            runs.reverse();
        }
        (Alternating, _) => {
            for index in 1..runs.len() {
                if same_axis(runs[index - 1], runs[index]) {
                    runs[index].direction = runs[index].direction.turned(1);
                }
            }
        }
        (Seam, &[first, .., last]) if same_axis(first, last) => {
            runs.pop();
            runs[0].length = first.length.saturating_add(last.length);
        }
        _ => {}
    }
    runs
}
