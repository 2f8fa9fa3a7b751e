//! Two-dimensional regular expressions.

use contourfuzz::regexp::{Expression, LimitError, Word};

const ROWS: &str = "R = a*(e=w); D = 1*(s=n); L = b*(e=w); U = 2*(s=n);";
const AROUND: &str = "(e<w & w<e & n<s & s<n)";
const RING: &str = "{[R (se>ne) D] (nw<ne & sw>se) [L (nw>sw) U]}";
const SPIRALS: [&str; 3] = ["x", "2aa/2x1/bb1", "2aaaa/22aa1/22x11/2bb11/bbbb1"];

fn expression(text: &str) -> Expression {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn words(text: &str, cells: usize) -> Vec<String> {
    expression(text).words(cells).unwrap().iter().map(|word| word.rows().join("/")).collect()
}

fn spiral() -> String {
    format!("{ROWS} x {AROUND}* {RING}")
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn the_spiral_has_its_words_and_no_other() {
    assert_eq!(words(&spiral(), 25), SPIRALS);
    let larger = expression(&spiral()).words(81).unwrap();
    assert_eq!(larger.iter().map(Word::area).collect::<Vec<_>>(), [1, 9, 25, 49, 81]);
    assert_eq!(expression(&spiral()).matches(&larger[4]), Ok(true));
}

#[test]
fn the_spiral_needs_both_repairs() {
    let as_printed = format!("{ROWS} x {AROUND} {RING}*_{AROUND}");
    assert_eq!(words(&as_printed.replace("sw>se", "sw<se"), 25), SPIRALS[..1]);
    assert_eq!(words(&as_printed, 25), SPIRALS[..2]);
}

#[test]
fn a_spiral_with_any_letter_changed_does_not_match() {
    let spiral = expression(&spiral());
    for picture in SPIRALS {
        for (at, old) in picture.char_indices().filter(|&(_, c)| c != '/') {
            for new in "ab12xz.".chars() {
                let changed = format!("{}{new}{}", &picture[..at], &picture[at + 1..]);
                assert_eq!(spiral.matches(&changed.parse().unwrap()), Ok(new == old), "{changed}");
            }
        }
    }
}

#[test]
fn the_published_counts_of_polyominoes_and_polyplets_come_out() {
    let counts = |words: &[Word], keep: &dyn Fn(&Word) -> bool| -> Vec<usize> {
        words
            .chunk_by(|a, b| a.area() == b.area())
            .map(|same| same.iter().filter(|word| keep(word)).count())
            .collect()
    };
    let polyominoes = expression("a*(!(eOw & wOe & nOs & sOn))").words(8).unwrap();
    let polyplets = expression("a*(.)").words(8).unwrap();
    let a001168 = [1, 2, 6, 19, 63, 216, 760, 2_725];
    assert_eq!(counts(&polyominoes, &|_| true), a001168);
    assert_eq!(counts(&polyplets, &|_| true), [1, 4, 20, 110, 638, 3_832, 23_592, 147_941]);
    assert_eq!(counts(&polyplets, &|word| word.region().components().len() == 1), a001168);
    let is_solid = |word: &Word| word.region().components()[0].holes.is_empty();
    assert_eq!(counts(&polyominoes, &is_solid), [1, 2, 6, 19, 63, 216, 756, 2_684]);
}

#[test]
fn operators_bind_as_documented() {
    assert_eq!(words("a + b (e=w) c", 2), ["a", "bc"]);
    assert_eq!(words("a (e=w) b (s>n) c", 3), ["ab/c.", "ab/.c"]);
    assert_eq!(words("a (s=n) b*(e=w)", 3), ["a", "a/b"]);
    assert_eq!(words("a (e=w)* b # a comment", 3), ["a", "ab", "abb"]);
    assert_eq!(words("a (e=w | s=n & eOw & !sOn) b", 2).len(), 2);
    assert_eq!(words("a . b", 2).len(), 8);
}

#[test]
fn a_syntax_error_has_its_place_and_cause() {
    let deep = format!("{}a", "[".repeat(100_000));
    let negated = format!("a ({}e=w) a", "!".repeat(100_000));
    for (text, place, cause) in [
        ("", (1, 1), "expected a letter"),
        ("a b", (1, 3), "expected an operator"),
        ("(a + b)", (1, 1), "[ or { to group"),
        ("[a + b}", (1, 7), "or ']'"),
        ("a*", (1, 3), "after '*'"),
        ("a (e=x) b", (1, 6), "expected a border"),
        ("a (e w) b", (1, 6), "expected a relation"),
        ("a (e=w & n<ne) b", (1, 10), "edges (n, e, s, w) with points"),
        ("a (e=w b", (1, 8), "or ')'"),
        ("A = a;\n  A . B", (2, 7), "not defined"),
        ("A = A . a; A", (1, 5), "not defined"),
        ("A = a; A = b; A", (1, 8), "already defined"),
        ("A = a A", (1, 7), "';'"),
        (&deep, (1, 102), "nested more than 100"),
        (&negated, (1, 105), "nested more than 100"),
    ] {
        let error = text.parse::<Expression>().unwrap_err();
        assert!(error.place() == place && error.message().contains(cause), "{text:.40}: {error}");
    }
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn long_and_shared_expressions_cost_little_and_huge_ones_are_refused() {
    assert_eq!(words(&format!("a{}", " + a (e=w) b".repeat(20_000)), 2), ["a", "ab"]);
    let doubling: String =
        (1..200).map(|n| format!("A{n} = A{0} + A{0} (e=w) A{0};", n - 1)).collect();
    assert_eq!(words(&format!("A0 = a; {doubling} A199"), 5).len(), 5);
    assert_eq!(expression("a").words(2_001), Err(LimitError::Cells));
    assert_eq!(expression("a*(.)").words(1_000), Err(LimitError::Memory));
    let block: Word = ["aaaaaaaa"; 8].join("/").parse().unwrap();
    assert_eq!(expression("a*(.)").matches(&block), Ok(true));
}

#[test]
fn a_plain_expression_matches_the_words_that_it_lists_and_no_others() {
    fn random(bytes: &mut impl Iterator<Item = u8>, depth: u32) -> String {
        let choice = bytes.next().unwrap_or(0);
        let formula = ["e=w", "w=e", "s=n", "n=s"][usize::from(choice / 8 % 4)];
        let mut part = || random(bytes, depth - 1);
        match choice % 8 {
            _ if depth == 0 => ["a", "b"][usize::from(choice % 2)].to_owned(),
            0 | 1 => format!("[{}]*({formula})", part()),
            2 | 3 => format!("[{} + {}]", part(), part()),
            4 | 5 => format!("[{} ({formula}) {}]", part(), part()),
            6 => format!("[{} ({formula})* {}]", part(), part()),
            _ => part(),
        }
    }
    let mut pictures: Vec<Word> = vec!["a./aa".parse().unwrap()];
    for (width, height) in [(1_usize, 1), (2, 1), (1, 2), (3, 1), (1, 3), (2, 2), (3, 2), (2, 3)] {
        for bits in 0..1_usize << (width * height) {
            let row = |y: usize| {
                String::from_iter(
                    (0..width)
                        .map(|x| ['a', 'b'][usize::from(bits & (1_usize << (y * width + x)) != 0)]),
                )
            };
            pictures.push(Vec::from_iter((0..height).map(row)).join("/").parse().unwrap());
        }
    }
    let mut matched = 0;
    for seed in 0..300 {
        let text = random(&mut crate::support::noise(seed).into_iter(), 1 + seed as u32 % 4);
        let expression: Expression = text.parse().unwrap();
        let words = expression.words(6).unwrap();
        for picture in &pictures {
            assert_eq!(
                expression.matches(picture),
                Ok(words.contains(picture)),
                "{text}: {picture}"
            );
            matched += usize::from(words.contains(picture));
        }
    }
    assert!(matched > 1_000, "{matched}");
}

#[test]
fn a_plain_expression_has_no_limit_on_cells() {
    let stripes: Expression = "A = a*(e=w); B = b*(e=w); [A (s=n) B]*(s=n)".parse().unwrap();
    let picture = ["a".repeat(500), "b".repeat(500)].join("/") + "/";
    assert_eq!(stripes.matches(&picture.repeat(250).parse().unwrap()), Ok(true));
    assert_eq!(
        stripes.matches(&(picture.repeat(250) + &"ab".repeat(250)).parse().unwrap()),
        Ok(false)
    );
}
