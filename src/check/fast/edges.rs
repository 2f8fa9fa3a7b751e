//! Sorting the vertical runs by x: by counting, or by comparing all pairs if they are few.

use super::buffer::room;
use super::choice::{Choice, is_over};
use super::grid::End;

/// So many keys are compared at once, in 16 bits each: x, and then the index.
const FEW: usize = 16;
/// An x past all that a key holds.
const NO_KEY: u64 = i16::MAX as u64 / FEW as u64;
/// So many columns count as one edge, which keeps every x of a few edges below `NO_KEY`.
const COLUMNS_PER_EDGE: u64 = NO_KEY / (FEW as u64 + 1);
/// So many edges fit a near cache.
const STRIP: usize = 1 << 14;
/// Past so many, writing all over them takes longer than sorting twice: into strips, and within each.
const MANY: u64 = 1 << 20;

/// A vertical run on the numbered grid: its x, and the y at its start and at its end.
pub(super) type Edge = [u32; 3];

#[derive(Default)]
pub(super) struct Sums {
    pub(super) length: u64,
    /// That of all windings, modulo 2^64.
    pub(super) area: u64,
}

#[derive(Default)]
pub(super) struct Edges {
    /// For each x, where its next edge goes.
    places: Vec<u32>,
    sorted: Vec<Edge>,
    strip: Vec<Edge>,
}

impl Edges {
    /// Edges at one x keep the word's order, in which retracing mostly cancels at once.
    pub(super) fn sort(
        &mut self,
        ends: &[End],
        width: u32,
        note: &mut impl FnMut(Choice),
    ) -> (&[Edge], Sums) {
        let sorted = room(&mut self.sorted, ends.len());
        let size = (ends.len() as u64).max(u64::from(width) / COLUMNS_PER_EDGE);
        if !is_over("edges", size, FEW as u64, note) {
            let ranks = ranks(ends);
            let sums = scatter(ends, sorted, |index, _| ranks[index % FEW] as usize);
            return (sorted, sums);
        }
        let places = room(&mut self.places, width as usize + 1);
        places.fill(0);
        for &end in ends {
            places[end as u32 as usize] += 1;
        }
        let mut before = 0;
        for place in places.iter_mut() {
            before += std::mem::replace(place, before);
        }
        let take = |place: &mut u32| std::mem::replace(place, *place + 1) as usize;
        if !is_over("cache", ends.len() as u64, MANY, note) {
            let sums = scatter(ends, sorted, |_, x| take(&mut places[x as usize]));
            return (sorted, sums);
        }
        let mut cursors: Vec<u32> = (0..ends.len() as u32).step_by(STRIP).collect();
        let sums =
            scatter(ends, sorted, |_, x| take(&mut cursors[take(&mut places[x as usize]) / STRIP]));
        // Going backwards, each edge gets the place again that it was counted into.
        for strip in sorted.chunks_mut(STRIP).rev() {
            let copy = room(&mut self.strip, strip.len());
            copy.copy_from_slice(strip);
            for &edge in copy.iter().rev() {
                let place = &mut places[edge[0] as usize];
                *place -= 1;
                strip[*place as usize % STRIP] = edge;
            }
        }
        (sorted, sums)
    }
}

/// For each end, how many come before it. The loops have a fixed length, and become vector code.
fn ranks(ends: &[End]) -> [i16; FEW] {
    let mut keys = [i16::MAX; FEW];
    for (index, key) in keys.iter_mut().enumerate() {
        let end = ends.get(index).copied().unwrap_or(NO_KEY);
        *key = (end as u32 as usize * FEW + index) as i16;
    }
    let mut ranks = [0; FEW];
    for other in keys {
        for (rank, key) in ranks.iter_mut().zip(keys) {
            *rank += i16::from(other < key);
        }
    }
    ranks
}

/// Puts each edge where `place` says, given its index and its x.
#[inline(always)]
fn scatter(ends: &[End], sorted: &mut [Edge], mut place: impl FnMut(usize, u32) -> usize) -> Sums {
    let mut sums = Sums::default();
    let mut from = ends.last().map_or(0, |end| (end >> 32) as u32);
    for (index, &end) in ends.iter().enumerate() {
        let (x, to) = (end as u32, (end >> 32) as u32);
        sorted[place(index, x)] = [x, from, to];
        let fall = i64::from(from) - i64::from(to);
        sums.length += fall.unsigned_abs();
        sums.area = sums.area.wrapping_add((fall * i64::from(x)) as u64);
        from = to;
    }
    sums
}
