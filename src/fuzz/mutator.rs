//! Changing inputs that are words as text, so that they stay readable and mostly closed.

use crate::contour::Contour;
use crate::format::{Format, Piece, ReadOptions, Reader};
use crate::generate::{self, Choices, Generator};

/// The engine's own byte mutator. It takes a buffer, the size used and the most allowed.
type ByteMutator = fn(&mut [u8], usize, usize) -> usize;

/// The words of an input, without its comments and bad lines.
pub(super) fn words(text: &[u8]) -> impl Iterator<Item = Contour> + use<> {
    let reader = Reader::new(
        "input",
        std::io::Cursor::new(text.to_vec()),
        ReadOptions::of(Some(Format::Words)),
    );
    reader.flat_map(Piece::parse).map(|record| record.contour)
}

/// Changes the word in `data[..size]`, and gives its new size, at most `max_size`.
pub fn mutate(
    data: &mut [u8],
    size: usize,
    max_size: usize,
    seed: u32,
    mutate_bytes: ByteMutator,
) -> usize {
    let mut choices = Choices::new(seed.into(), 0);
    let max_size = thrifty(max_size, &mut choices);
    let mutant = match words(&data[..size]).next() {
        // The engine has seen the constants that the code compares with, and we have not.
        Some(word) if choices.one_in(8) => {
            let size = write(word, &mut data[..max_size], &mut choices);
            let size = mutate_bytes(data, size, max_size);
            salvage(&data[..size], &mut choices)
        }
        Some(word) if !choices.one_in(32) => generate::mutate(&word, &mut choices),
        _ => {
            let runs = choices.magnitude(max_size as u64 / 2) as usize;
            Generator::new(0).draw(&mut choices, runs).contour
        }
    };
    write(mutant, &mut data[..max_size], &mut choices)
}

/// Puts part or all of the second word into the first, and gives the size used of `out`.
pub fn crossover(first: &[u8], second: &[u8], out: &mut [u8], seed: u32) -> usize {
    let mut choices = Choices::new(seed.into(), 1);
    let [host, mut guest] = [first, second].map(|text| words(text).next().unwrap_or_default());
    if choices.one_in(2) {
        guest = generate::excerpt(&guest, &mut choices, usize::MAX);
    }
    let child = generate::splice(&host, &guest, &mut choices).unwrap_or(host);
    let max_size = thrifty(out.len(), &mut choices);
    write(child, &mut out[..max_size], &mut choices)
}

/// Loop counts are coverage, so inputs would all grow to the limit and run a hundred times slower.
fn thrifty(max_size: usize, choices: &mut Choices) -> usize {
    max_size.min(choices.weighted(&[(64, 24), (256, 7), (usize::MAX, 1)]))
}

/// The word that is left when all but letters and counts is dropped, most often closed again.
fn salvage(bytes: &[u8], choices: &mut Choices) -> Contour {
    let kept = bytes.iter().filter(|byte| b"udlr0123456789".contains(byte));
    let text: String = kept.skip_while(|byte| byte.is_ascii_digit()).map(|&b| b as char).collect();
    let word: Contour = text.parse().unwrap_or_default();
    if choices.one_in(8) { word } else { generate::closed(word.runs(), choices).unwrap_or(word) }
}

/// Cutting text short would open the word, so one that does not fit gives a closed excerpt.
fn write(mut word: Contour, out: &mut [u8], choices: &mut Choices) -> usize {
    let mut most = word.runs().len();
    loop {
        let text = format!("{word}\n");
        if let Some(room) = out.get_mut(..text.len()) {
            room.copy_from_slice(text.as_bytes());
            return text.len();
        }
        if most == 0 {
            return 0;
        }
        most = most * 3 / 4;
        word = generate::excerpt(&word, choices, most);
    }
}
