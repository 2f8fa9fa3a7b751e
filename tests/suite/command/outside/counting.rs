//! Every question answered by plain cell counting, which owes nothing to the harness's oracles.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

pub type Path = Vec<[i64; 2]>;

/// The points of each word of a line, from any spelling.
pub fn read(line: &str) -> Vec<Path> {
    let word = |text: &str| -> Path {
        if !text.contains(['[', '(']) {
            return crate::support::word(text).vertices().map(|p| [p.x, p.y]).collect();
        }
        let fields = text.split(|c: char| c != '-' && !c.is_ascii_digit());
        let numbers: Vec<i64> = fields.filter_map(|field| field.parse().ok()).collect();
        numbers.chunks(2).map(|xy| [xy[0], xy[1]]).collect()
    };
    line.split('\t').map(word).collect()
}

pub fn answer(op: &str, even_odd: bool, words: &[Path]) -> String {
    // Between lines with no vertex nothing changes, so one cell stands for each block.
    let [xs, ys] = [0, 1].map(|axis| {
        Vec::from_iter(words.iter().flatten().map(|point| point[axis]).collect::<BTreeSet<_>>())
    });
    let rank = |[x, y]: [i64; 2]| [xs.binary_search(&x).unwrap(), ys.binary_search(&y).unwrap()];
    let ranked: Vec<Vec<[usize; 2]>> =
        words.iter().map(|w| w.iter().copied().map(rank).collect()).collect();
    let mut windings: BTreeMap<[usize; 2], [i64; 2]> = BTreeMap::new();
    for (index, word) in ranked.iter().enumerate() {
        for side in word.windows(2) {
            let ([from, y], [to, _]) = (side[0], side[1]);
            for cell in (from.min(to)..from.max(to)).flat_map(|x| (0..y).map(move |y| [x, y])) {
                windings.entry(cell).or_default()[index] += if from < to { 1 } else { -1 };
            }
        }
    }
    let is_kept = |windings: &[i64; 2]| {
        let [a, b] = windings.map(|winding| if even_odd { winding % 2 != 0 } else { winding != 0 });
        match op {
            "intersection" => a && b,
            "difference" => a && !b,
            "xor" => a != b,
            _ => a || b,
        }
    };
    let kept = windings.iter().filter(|(_, windings)| is_kept(windings));
    let blocks = kept.map(|(&[x, y], _)| {
        [[x, y], [x, y + 1], [x + 1, y + 1], [x + 1, y]].map(|[x, y]| [xs[x], ys[y]])
    });
    let is_closed = words[0].first() == words[0].last();
    match op {
        "valid" => (is_closed && windings.values().all(|[w, _]| matches!(w, 0 | 1))).to_string(),
        "simple" => (is_closed && blocks.count() > 0 && visits_once(&ranked[0])).to_string(),
        "area" => {
            let side = |from: i64, to: i64| u128::from(from.abs_diff(to));
            blocks.map(|[a, _, c, _]| side(a[0], c[0]) * side(a[1], c[1])).sum::<u128>().to_string()
        }
        "triangulate" => {
            json!(blocks.flat_map(|[a, b, c, d]| [[a, b, c], [a, d, c]]).collect::<Vec<_>>())
                .to_string()
        }
        _ => json!(blocks.collect::<Vec<_>>()).to_string(),
    }
}

fn visits_once(word: &[[usize; 2]]) -> bool {
    let (mut at, mut seen) = (word[0], BTreeSet::new());
    for goal in word {
        while at != *goal {
            at =
                [0, 1].map(|axis| at[axis].wrapping_add_signed(goal[axis].cmp(&at[axis]) as isize));
            if !seen.insert(at) {
                return false;
            }
        }
    }
    true
}
