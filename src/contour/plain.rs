//! Reading a word as it is printed, quickly: lower-case letters with counts of up to six digits.

use super::point::{Bounds, Point};
use super::run::{Direction, Run};
use super::word::Contour;
use crate::limits;

/// With so few bytes and such short counts, no coordinate comes near 64 bits.
const MOST_DIGITS: usize = 6;
const EVERY_BYTE: u64 = 0x0101_0101_0101_0101;

/// For each byte: its direction, if it is a letter.
static DIRECTIONS: [Option<Direction>; 256] = {
    let mut table = [None; 256];
    table[b'r' as usize] = Some(Direction::Right);
    table[b'd' as usize] = Some(Direction::Down);
    table[b'l' as usize] = Some(Direction::Left);
    table[b'u' as usize] = Some(Direction::Up);
    table
};

/// `None` for any other text, which is left to the full parser.
pub(super) fn parse(text: &[u8]) -> Option<Contour> {
    if text.len() > limits::TEXT_BYTES {
        return None;
    }
    let mut runs: Vec<Run> = Vec::with_capacity((text.len() / 2).min(1 << 20));
    let (mut at, mut bounds, mut steps) = (Point::ORIGIN, Bounds::default(), 0_u64);
    // The letter before, if it had no count.
    let mut bare = 0;
    let mut rest = text;
    while !rest.is_empty() {
        let bytes = first_eight(rest);
        let direction = DIRECTIONS[bytes as u8 as usize]?;
        let (digits, count) = leading_number(bytes >> 8);
        if digits > MOST_DIGITS {
            return None;
        }
        let run = Run::new(direction, if digits == 0 { 1 } else { count });
        // No byte is 256, so a letter with a count neither joins a run nor is joined.
        let letter = bytes & 0xff | u64::from(digits != 0) << 8;
        if letter == bare {
            runs.last_mut()?.length += 1;
        } else if runs.len() < limits::RUNS {
            runs.push(run);
        } else {
            return None;
        }
        bare = letter & 0xff | (letter & 0x100) << 1;
        at = run.end(at);
        bounds.include(at);
        steps += run.length;
        rest = &rest[1 + digits..];
    }
    Some(Contour::measured(runs, at, bounds, steps.into()))
}

/// With the first byte lowest, and zeros past the end.
#[inline]
fn first_eight(text: &[u8]) -> u64 {
    match text.first_chunk() {
        Some(&bytes) => u64::from_le_bytes(bytes),
        None => text.iter().rfold(0, |bytes, &byte| bytes << 8 | u64::from(byte)),
    }
}

/// How many of the low bytes are digits, and their number. The top byte must be none.
#[inline]
fn leading_number(bytes: u64) -> (usize, u64) {
    let values = bytes ^ (u64::from(b'0') * EVERY_BYTE);
    // A carry from a byte that is no digit spoils only those after it.
    let others = (values.wrapping_add(0x76 * EVERY_BYTE) | values) & (0x80 * EVERY_BYTE);
    let digits = others.trailing_zeros() / 8;
    // The last digit goes to the top byte. Then pairs, fours and eights of digits are joined.
    let mut number = values << 8 << (56 - 8 * digits);
    number = (number.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    number = (number.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (digits as usize, number.wrapping_mul(10_000 << 32 | 1) >> 32)
}
