//! Parsing, printing and symmetries.

use contourfuzz::generate::Generator;
use contourfuzz::{Contour, Direction, Point, Run};

use crate::support::{windings, word};

#[test]
fn all_spellings_of_a_run_are_one_run() {
    for text in ["rrr", "r3", "r^3", "r^{3}", "r³", "R3", "$r^3$", "r, r r", "r003"] {
        assert_eq!(word(text).runs(), [Run::new(Direction::Right, 3)], "{text}");
    }
    assert_eq!(word("u¹²³⁴⁵⁶⁷⁸⁹⁰"), word("u1234567890"));
}

#[test]
fn a_written_count_keeps_its_run_apart() {
    let lengths = |text| word(text).runs().iter().map(|run| run.length).collect::<Vec<_>>();
    assert_eq!(lengths("r2r3"), [2, 3]);
    assert_eq!(lengths("r1r"), [1, 1]);
    assert_eq!(lengths("rrr2rr"), [2, 2, 2]);
    assert_eq!(lengths("rr0r"), [1, 0, 1]);
    assert_eq!(lengths("u0"), [0]);
}

#[test]
fn the_empty_word_prints_as_r0() {
    assert_eq!(Contour::default().to_string(), "r0");
    assert_eq!(word("r0"), Contour::default());
    assert_eq!(word(""), Contour::default());
}

#[test]
fn printing_round_trips() {
    for text in ["r1r1", "r1r2d", "r0r0", "rdlu", "u0", "l9223372036854775808r18446744073709551615"]
    {
        assert_eq!(word(text).to_string(), text);
    }
    let generator = Generator::new(1);
    for contour in (0..3_000).map(|index| generator.case(index).contour) {
        assert_eq!(word(&contour.to_string()), contour);
    }
}

#[test]
fn a_parse_error_names_the_column_and_what_was_expected() {
    for (text, column, message) in [
        ("rdxu", 3, "expected a move (u, d, l or r), found 'x'"),
        ("r³é", 3, "expected a move (u, d, l or r), found 'é'"),
        ("3r", 1, "expected a move (u, d, l or r), found '3'"),
        ("r-1", 2, "expected a move (u, d, l or r), found '-'"),
        ("r1,000", 4, "expected a move (u, d, l or r), found '0'"),
        ("r^", 3, "expected a count, found the end of the line"),
        ("r^{}", 4, "expected a count, found '}'"),
        ("r^{12d", 6, "expected a digit or '}', found 'd'"),
        ("dr18446744073709551616", 3, "expected a count that fits 64 bits"),
        ("r9223372036854775807 d r", 24, "run 3 leaves the range of 64-bit coordinates"),
    ] {
        let error = text.parse::<Contour>().unwrap_err();
        assert_eq!((error.column(), error.message()), (column, message), "{text}");
    }
}

#[test]
fn coordinates_reach_the_64_bit_limit_and_no_further() {
    assert_eq!(
        word("u9223372036854775807l9223372036854775808").end(),
        Point::new(i64::MIN, i64::MAX)
    );
    for text in ["u9223372036854775808", "l9223372036854775809", "d9223372036854775808dd"] {
        assert!(text.parse::<Contour>().is_err(), "{text}");
    }
    let runs = [Run::new(Direction::Left, 1), Run::new(Direction::Right, u64::MAX)];
    assert_eq!(Contour::new(runs).unwrap_err().index, 1);
    assert!(word("l9223372036854775808").mirrored().is_err());
}

#[test]
fn symmetries_move_the_windings_as_they_should() {
    let shape = word("r3d2lul2u ruld");
    let expect = |moved: Contour, place: fn(i64, i64) -> (i64, i64), sign: i64| {
        let moved_cells = windings(&shape).into_iter().map(|((x, y), w)| (place(x, y), sign * w));
        assert_eq!(windings(&moved), moved_cells.collect());
    };
    expect(shape.inverse().unwrap(), |x, y| (x, y), -1);
    expect(shape.mirrored().unwrap(), |x, y| (-1 - x, y), -1);
    expect(shape.turned(1).unwrap(), |x, y| (y, -1 - x), 1);
    expect(shape.shifted(2).unwrap(), |x, y| (x - 3, y + 2), 1);
    assert_eq!(shape.turned(4).unwrap(), shape);
    assert_eq!(shape.shifted(shape.runs().len()).unwrap(), shape);
    assert_eq!(Contour::default().shifted(3).unwrap(), Contour::default());
}
