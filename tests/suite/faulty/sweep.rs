//! Sorting the edges, netting them at each x, and crossing them.

use std::collections::BTreeMap;

use contourfuzz::Contour;

use super::Fault::{self, *};
use super::column::Column;
use super::walk::Edge;

/// `None` if a winding leaves 0 and 1.
pub fn area(edges: Vec<Edge>, word: &Contour, fault: Fault) -> Option<u128> {
    let edges = sorted(edges, fault);
    let count = edges.len();
    let same_x = |a: &Edge, b: &Edge| match fault {
        Epsilon => ((b.x - a.x) as f64) <= 1e-12 * (a.x as f64).abs(),
        _ => a.x == b.x,
    };
    let mut column = Column::new(&edges, fault);
    let (mut area, mut done, mut previous) = (0_u128, 0, 0_i128);
    for ties in edges.chunk_by(same_x) {
        let tested = match fault {
            LargeParity if count > 4_096 => false,
            HugeParity if word.runs().len() > 50_000 => false,
            LargeTail if count > 1_024 && done >= count - count % 16 => false,
            EvenOdd => false,
            _ => true,
        };
        area = area.wrapping_add(column.height.wrapping_mul(ties[0].x.abs_diff(previous)));
        let kept = if fault == Ties4096 { &ties[..ties.len().min(4_096)] } else { ties };
        for border in borders(kept, fault) {
            column.cross(border, tested)?;
        }
        if fault == Spans1024 && count > 2_048 && column.spans() > 1_024 {
            return None;
        }
        if fault == FirstComponent && area > 0 && column.height == 0 {
            break;
        }
        (done, previous) = (done + ties.len(), ties[0].x);
    }
    Some(area)
}

fn sorted(mut edges: Vec<Edge>, fault: Fault) -> Vec<Edge> {
    let west = edges.iter().map(|edge| edge.x).min().unwrap_or(0);
    match fault {
        LargeNarrow if edges.len() > 2_048 => {
            edges.iter_mut().for_each(|edge| edge.x = (edge.x as i32).into());
        }
        CountingSort if edges.len() > 64 => {
            // The bucket past the end is the first one again.
            let end = west + edges.len() as i128;
            if edges.iter().all(|edge| edge.x <= end) {
                edges.iter_mut().filter(|edge| edge.x == end).for_each(|edge| edge.x = west);
            }
        }
        Sentinel => edges.retain(|edge| edge.x != i64::MIN.into()),
        _ => {}
    }
    edges.sort_unstable();
    match fault {
        OffsetKey => edges.sort_by_key(|edge| (edge.x - west) as i64),
        SevenBytes => edges.sort_by_key(|edge| (edge.x - west) % (1 << 56)),
        Deduplicated => edges.dedup(),
        _ => {}
    }
    edges
}

/// The edges at one x, netted into borders that do not overlap.
fn borders(ties: &[Edge], fault: Fault) -> Vec<Edge> {
    if let UpsFirst | DownsFirst = fault {
        let mut ties = ties.to_vec();
        ties.sort_by_key(|edge| if fault == UpsFirst { -edge.sign } else { edge.sign });
        return ties;
    }
    if fault == PairsOnly {
        let equals = ties.chunk_by(|a, b| (a.low, a.high) == (b.low, b.high));
        let net = |same: &[Edge]| Edge { sign: same.iter().map(|edge| edge.sign).sum(), ..same[0] };
        return equals.map(net).filter(|edge| edge.sign != 0).collect();
    }
    let mut changes: BTreeMap<i128, [i64; 2]> = BTreeMap::new();
    for edge in ties {
        changes.entry(edge.low).or_default()[usize::from(edge.sign < 0)] += 1;
        changes.entry(edge.high).or_default()[usize::from(edge.sign < 0)] -= 1;
    }
    let (mut borders, mut low, mut ups, mut downs) = (Vec::new(), 0, 0_i64, 0_i64);
    for (high, [more_ups, more_downs]) in changes {
        let sign = match fault {
            Net8 => ((ups - downs) as i8).into(),
            Passes255 => ups.min(255) - downs.min(255),
            _ => ups - downs,
        };
        if sign != 0 {
            borders.push(Edge { x: ties[0].x, low, high, sign });
        }
        (low, ups, downs) = (high, ups + more_ups, downs + more_downs);
    }
    borders
}
