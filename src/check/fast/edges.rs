//! Sorting the vertical runs by x, by counting.

use super::grid::End;
use super::room;

/// A vertical run on the numbered grid: its x, and the y at its start and at its end.
pub(super) type Edge = [u32; 3];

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
}

impl Edges {
    /// Edges at one x keep the word's order, in which retracing mostly cancels at once.
    pub(super) fn sort(&mut self, ends: &[End], width: u32) -> (&[Edge], Sums) {
        let places = room(&mut self.places, width as usize + 1);
        places.fill(0);
        for &end in ends {
            places[end as u32 as usize] += 1;
        }
        let mut before = 0;
        for place in places.iter_mut() {
            before += std::mem::replace(place, before);
        }

        let sorted = room(&mut self.sorted, ends.len());
        let mut sums = Sums { length: 0, area: 0 };
        let mut from = ends.last().map_or(0, |end| (end >> 32) as u32);
        for &end in ends {
            let (x, to) = (end as u32, (end >> 32) as u32);
            let place = &mut places[x as usize];
            sorted[*place as usize] = [x, from, to];
            *place += 1;
            let fall = i64::from(from) - i64::from(to);
            sums.length += fall.unsigned_abs();
            sums.area = sums.area.wrapping_add((fall * i64::from(x)) as u64);
            from = to;
        }
        (sorted, sums)
    }
}
