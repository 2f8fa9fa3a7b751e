//! A matrix that is drawn at random, for the search to aim at.

use crate::generate::choices::Choices;

const INTERIOR: usize = 0;
const BOUNDARY: usize = 1;
const EXTERIOR: usize = 2;

/// Its entries are packed as those of `Parts::matrix`. No pair need have it.
#[derive(Clone, Copy)]
pub(super) struct Wish(u16);

impl Wish {
    /// For figures of these dimensions.
    pub(super) fn new(dimensions: [usize; 2], choices: &mut Choices) -> Wish {
        loop {
            let entries = [0, 1, 2]
                .map(|row| [0, 1, 2].map(|column| entry(dimensions, [row, column], choices)));
            let transposed = [0, 1, 2].map(|column| entries.map(|row| row[column]));
            if is_plausible(entries, dimensions)
                && is_plausible(transposed, [dimensions[1], dimensions[0]])
            {
                return Wish(
                    entries.as_flattened()[..8].iter().fold(0, |bits, it| (bits << 2) | it),
                );
            }
        }
    }

    /// In how many entries a matrix differs.
    pub(super) fn misses(self, matrix: u16) -> u32 {
        let difference = self.0 ^ matrix;
        ((difference | (difference >> 1)) & 0x5555).count_ones()
    }
}

/// One more than the dimension that two parts are to share, or 0 for nothing.
fn entry(dimensions: [usize; 2], parts: [usize; 2], choices: &mut Choices) -> u16 {
    let [first, second] = [0, 1].map(|side| {
        let own = dimensions[side] as u16;
        [own + 1, own, 3][parts[side]]
    });
    // No figure covers a part that has a higher dimension.
    let is_left_over = |size: u16, side: usize| {
        parts[side] == EXTERIOR && usize::from(size) > dimensions[side] + 1
    };
    if is_left_over(first, 1) || is_left_over(second, 0) {
        first.min(second)
    } else if [first, second] == [2, 2] {
        // Two curves may cross, or run together.
        choices.below(3) as u16
    } else {
        choices.pick(&[0, first.min(second)])
    }
}

/// This spares the search most wishes that cannot come true.
fn is_plausible(entries: [[u16; 3]; 3], [own, other]: [usize; 2]) -> bool {
    // All of an interior lies somewhere, and so do a polygon's rings.
    let is_placed = entries[INTERIOR].contains(&(own as u16 + 1))
        && (own < 2 || entries[BOUNDARY].contains(&2));
    // An open part that meets a boundary also meets what lies beside that boundary.
    let open_parts: &[usize] = if other == 2 { &[INTERIOR, EXTERIOR] } else { &[EXTERIOR] };
    let meets_sides =
        |part: usize| entries[INTERIOR][part] > 0 && (own < 2 || entries[EXTERIOR][part] > 0);
    is_placed && open_parts.iter().all(|&part| entries[BOUNDARY][part] == 0 || meets_sides(part))
}
