//! One sound checker, and the mistakes that can be planted in it. They measure the harness.

// The tests and the benchmarks each use a part.
#![allow(dead_code)]

mod column;
mod sweep;
mod walk;

use contourfuzz::Contour;
use contourfuzz::harness::{Answer, Subject};

macro_rules! faults {
    ($($variant:ident $about:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Fault {
            Sound,
            $($variant,)*
        }

        pub const FAULTS: &[(Fault, &str)] = &[$((Fault::$variant, $about),)*];
    };
}

faults! {
    Coordinates16 "Coordinates in 16 bits",
    Coordinates32 "Coordinates in 32 bits",
    Lengths32 "Run lengths in 32 bits",
    SignedLengths "Run lengths in a signed 64 bits",
    Closure32 "The closure test in 32 bits",
    Net8 "Net passes along an edge in 8 bits",
    Area64 "The area in 64 bits",
    Index16 "Runs reached by a 16-bit index",
    OffsetKey "A sort key of x less its minimum, signed",
    SevenBytes "A radix sort that leaves out the top byte",
    Sentinel "The least 64-bit x marks a deleted edge",
    Float32 "Coordinates in `f32`",
    Float64 "Coordinates in `f64`",
    Epsilon "x compared with a relative tolerance of 1e-12",
    FullWord "A mask of all 64 bits comes out empty",
    MiddleWords "Whole words inside a span are flipped untested",
    TopRow "The top row is lost if the height is a multiple of 64",
    CarriedBit "Bit 63 is not tested in a span that goes on past it",
    UpsFirst "No netting at one x: upward edges first",
    DownsFirst "No netting at one x: downward edges first",
    PairsOnly "Only exactly opposite edges cancel",
    Deduplicated "Equal edges count once",
    LargeParity "Over 4,096 edges, only parity is kept",
    HugeParity "Over 50,000 runs, only parity is kept",
    LargeTail "Over 1,024 edges, the last partial block of 16 is not tested",
    LargeNarrow "Over 2,048 edges, x is kept in 32 bits",
    CountingSort "Over 64 edges, a counting sort is a bucket short if the width equals their number",
    Spans1024 "Room for 1,024 open spans",
    Ties4096 "Room for 4,096 edges at one x",
    Passes255 "Passes each way along an edge saturate at 255",
    Runs256 "Exactly 256 runs lose their last",
    Alternating "Runs are taken to alternate between the axes",
    Collinear "A run that goes on the same way replaces the last",
    EmptyRunEnds "A zero-length run ends the word",
    Seam "A first and last run on one line are added, whichever way they go",
    ClosedInX "Closure is tested in x alone",
    EvenOdd "The even-odd rule",
    FirstComponent "The sweep stops when its column is empty again",
}

pub fn subject(fault: Fault) -> Subject {
    Subject::new(&format!("{fault:?}"), move |word| answer(word, fault))
}

/// A checker with all these faults. It answers as the first one that goes wrong would.
pub fn subject_with(faults: &[Fault]) -> Subject {
    let faults = faults.to_vec();
    Subject::new(&format!("{faults:?}"), move |word| {
        let sound = answer(word, Fault::Sound);
        let mut answers = faults.iter().map(|&fault| answer(word, fault));
        answers.find(|&given| differs(given, sound)).unwrap_or(sound)
    })
}

pub fn is_wrong(word: &Contour, fault: Fault) -> bool {
    differs(answer(word, fault), answer(word, Fault::Sound))
}

fn differs(given: Answer, sound: Answer) -> bool {
    given != sound && given != matches!(sound, Answer::Valid(_)).into()
}

/// A bare yes or no, which gives the harness the least to go on, unless the fault is in the area.
pub fn answer(word: &Contour, fault: Fault) -> Answer {
    match walk::edges(word, fault).and_then(|edges| sweep::area(edges, word, fault)) {
        Some(area) if fault == Fault::Area64 => Answer::Valid(Some((area as u64).into())),
        Some(area) if fault == Fault::Sound => Answer::Valid(Some(area)),
        area => area.is_some().into(),
    }
}
