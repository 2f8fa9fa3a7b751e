//! Until an input gives a contour, it may be in another format altogether. So all but its first
//! errors are held back, and if none comes they are counted and not listed.

use std::collections::VecDeque;

use crate::format::options::Wanted;
use crate::format::record::{Piece, Place};

const ERRORS_SHOWN: usize = 3;
const MOST_HELD: usize = 1 << 16;

#[derive(Default)]
pub(super) struct Doubts {
    has_contour: bool,
    shown: usize,
    held: Vec<Piece>,
    /// How many more there was no room for.
    dropped: usize,
    /// Rings of fewer than three points count as contours only beside others.
    first_scant: Option<Place>,
}

impl Doubts {
    /// Holds nothing back.
    pub(super) fn none() -> Doubts {
        Doubts { has_contour: true, ..Doubts::default() }
    }

    /// Adds to `ready` all that can be given out, now that this piece has come.
    pub(super) fn take(&mut self, piece: Piece, input: &Place, ready: &mut VecDeque<Piece>) {
        if self.has_contour {
            return ready.push_back(piece);
        }
        let piece = match piece {
            Piece::Finding(..) | Piece::Sent(..) | Piece::Geometry(..) => piece,
            _ => Piece::Parsed(piece.parse()),
        };
        match &piece {
            Piece::Parsed(Err(_)) if self.shown < ERRORS_SHOWN && self.held.is_empty() => {
                self.shown += 1;
                ready.push_back(piece);
            }
            Piece::Parsed(Err(_)) => self.hold(piece),
            Piece::Parsed(Ok(record)) if record.is_scant && self.held.len() < MOST_HELD => {
                self.first_scant.get_or_insert_with(|| record.place.clone());
                self.held.push(piece);
            }
            _ => {
                self.has_contour = true;
                ready.extend(self.held.drain(..));
                if self.dropped > 0 {
                    let message = format!("{} more errors are not shown", self.dropped);
                    ready.push_back(input.error(message).into());
                }
                ready.push_back(piece);
            }
        }
    }

    fn hold(&mut self, piece: Piece) {
        match self.held.len() < MOST_HELD {
            true => self.held.push(piece),
            false => self.dropped += 1,
        }
    }

    /// What is left to say at the end of the input.
    pub(super) fn conclusion(mut self, input: &Place, wanted: Wanted) -> Option<Piece> {
        if self.has_contour {
            return None;
        }
        if let Some(place) = self.first_scant {
            let advice = "if these are boxes or edges, write all the corners of each ring";
            return Some(
                place.error(format!("no ring in this input has three points: {advice}")).into(),
            );
        }
        let noun = wanted.noun();
        match self.held.len() + self.dropped {
            0 if self.shown > 0 => None,
            0 => Some(input.error(format!("no {noun} in this input")).into()),
            1 => self.held.pop(),
            more => {
                let advice = "`contourfuzz check --help` lists the formats";
                Some(input.error(format!("{more} more errors, and no {noun}. {advice}")).into())
            }
        }
    }
}
