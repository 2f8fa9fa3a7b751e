//! Netting the edges at one x, so that retracing cancels.

use std::ops::Range;

use super::edges::Edge;

#[derive(Default)]
pub(super) struct Borders {
    /// Twice the y of each end of an edge, and one more for its start.
    keys: Vec<u64>,
}

impl Borders {
    /// From the bottom: disjoint rows, and the passes up less the passes down beside them.
    pub(super) fn of(&mut self, column: &[Edge]) -> impl Iterator<Item = (Range<u32>, i64)> + '_ {
        let keys = |&[_, from, to]: &Edge| [u64::from(from) << 1 | 1, u64::from(to) << 1];
        self.keys.clear();
        self.keys.extend(column.iter().flat_map(keys));
        self.keys.sort_unstable();
        let mut net = 0;
        self.keys.windows(2).filter_map(move |pair| {
            net += 2 * (pair[0] & 1) as i64 - 1;
            let rows = (pair[0] >> 1) as u32..(pair[1] >> 1) as u32;
            (net != 0 && !rows.is_empty()).then_some((rows, net))
        })
    }
}

/// A cell of the numbered grid whose winding is neither 0 nor 1.
pub(super) struct Fault {
    pub(super) x: u32,
    pub(super) y: u32,
    pub(super) winding: i64,
}
