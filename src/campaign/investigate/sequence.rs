//! Cutting down the cases that a process was sent to the few that a failure needs.

/// After this many cuts in vain at one width, narrower ones would take too long.
const PATIENCE: usize = 48;

/// The shortest part of `items` that is found on which `fails` still holds.
/// The last `kept` items always stay.
pub(crate) fn minimise<T: Clone>(
    mut items: Vec<T>,
    kept: usize,
    mut fails: impl FnMut(&[T]) -> bool,
) -> Vec<T> {
    let mut cut = |items: &mut Vec<T>, start: usize, width: usize| {
        let end = (start + width).min(items.len() - kept);
        let rest = [&items[..start], &items[end..]].concat();
        let works = start < end && !rest.is_empty() && fails(&rest);
        if works {
            *items = rest;
        }
        works
    };
    let widths = |length: usize| (0..=length.max(1).ilog2()).rev().map(|bits| 1 << bits);
    // A failure that counts calls needs a number of them, and no one in particular.
    for width in widths(items.len()) {
        cut(&mut items, 0, width);
    }
    for width in widths(items.len()) {
        let (mut start, mut misses) = (0, 0);
        while start + kept < items.len() {
            if !cut(&mut items, start, width) {
                (start, misses) = (start + width, misses + 1);
            }
            if misses > PATIENCE {
                return items;
            }
        }
    }
    items
}
