//! The cells behind the sweep line, a bit a row.

use super::Fault::{self, *};
use super::walk::Edge;

pub struct Column {
    fault: Fault,
    /// Every line if there are few, or else those with an end.
    lines: Vec<i128>,
    words: Vec<u64>,
    pub height: u128,
}

impl Column {
    pub fn new(edges: &[Edge], fault: Fault) -> Column {
        let mut lines: Vec<i128> = edges.iter().flat_map(|edge| [edge.low, edge.high]).collect();
        lines.sort_unstable();
        lines.dedup();
        if let [low, .., high] = lines[..]
            && high - low < 1_024
        {
            lines = (low..=high).collect();
        }
        Column { fault, words: vec![0; lines.len() / 64 + 1], lines, height: 0 }
    }

    pub fn spans(&self) -> u32 {
        let carries = std::iter::once(0).chain(self.words.iter().map(|word| word >> 63));
        self.words.iter().zip(carries).map(|(w, carry)| (w & !(w << 1 | carry)).count_ones()).sum()
    }

    pub fn cross(&mut self, border: Edge, tested: bool) -> Option<()> {
        if tested && border.sign.abs() > 1 {
            return None;
        }
        let [low, mut high] =
            [border.low, border.high].map(|y| self.lines.partition_point(|&l| l < y));
        let rows = self.lines.len() - 1;
        if self.fault == TopRow && rows.is_multiple_of(64) {
            high = high.min(rows - 1);
        }
        let words = low / 64..high.div_ceil(64);
        for index in words.clone() {
            let (from, to) = (low.max(64 * index), high.min(64 * index + 64));
            let mask = match (to - from, self.fault) {
                (64, FullWord) if words.len() == 1 => 0,
                (width, _) => (((1_u128 << width) - 1) as u64) << (from % 64),
            };
            let seen = match self.fault {
                MiddleWords if index > words.start && index + 1 < words.end => 0,
                CarriedBit if index + 1 < words.end => mask & !(1 << 63),
                _ => mask,
            };
            if tested && self.words[index] & seen != if border.sign > 0 { 0 } else { seen } {
                return None;
            }
            self.words[index] ^= mask;
        }
        let change = (border.high - border.low).wrapping_mul(border.sign.into());
        self.height = self.height.wrapping_add_signed(change);
        Some(())
    }
}
