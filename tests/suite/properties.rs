//! Seeded properties, and what the library offers for other people's.

use std::sync::atomic::{AtomicUsize, Ordering};

use arbitrary::{Arbitrary as _, Unstructured};
use contourfuzz::check::sweep;
use contourfuzz::fuzz::naive;
use contourfuzz::generate::Case;
use contourfuzz::harness::{Subject, compare};
use contourfuzz::property::{Any, Closed, Valid, assert_correct};
use contourfuzz::{Contour, Verdict};
use quickcheck::{Gen, QuickCheck, Testable};

use crate::support::{interior, noise, windings};

fn seeded() -> QuickCheck {
    QuickCheck::new().rng(Gen::from_size_and_seed(60, 1)).tests(500)
}

pub fn holds(property: impl Testable) {
    seeded().quickcheck(property);
}

fn counterexample(property: impl Testable) -> String {
    format!("{:?}", seeded().quicktest(property).unwrap_err())
}

#[test]
fn the_checkers_agree() {
    holds(
        (|word: Contour| compare(&Case::from(word), &Subject::correct()).is_empty()) as fn(_) -> _,
    );
}

#[test]
fn printing_round_trips() {
    holds((|Any(word): Any| word.to_string().parse() == Ok(word)) as fn(_) -> _);
}

#[test]
fn valid_means_every_winding_is_0_or_1() {
    fn property(Closed(word): Closed<20>) -> bool {
        sweep::check(&word).is_valid() == windings(&word).values().all(|&winding| winding == 1)
    }
    holds(property as fn(_) -> _);
}

#[test]
fn symmetries_keep_the_area() {
    fn property(Valid(word): Valid<30>, start: usize, quarters: usize) -> bool {
        let moved = word.shifted(start).unwrap().turned(quarters).unwrap();
        let area = interior(&word).len() as u128;
        sweep::check(&moved.mirrored().unwrap().inverse().unwrap()) == Verdict::Valid { area }
    }
    holds(property as fn(_, _, _) -> _);
}

#[test]
fn the_normal_form_agrees_with_flood_fill() {
    holds((|Valid(word): Valid<14>| naive::check_normal_form(&word)) as fn(_));
}

#[test]
fn equivalence_agrees_with_comparing_cells() {
    fn property(Valid(first): Valid<3>, Valid(second): Valid<3>, start: usize) {
        naive::check_equivalence(&first, &second);
        naive::check_equivalence(&first, &first.shifted(start).unwrap());
    }
    holds(property as fn(_, _, _));
}

#[test]
fn composition_agrees_with_sets_of_edges() {
    static SATISFIED: AtomicUsize = AtomicUsize::new(0);
    fn property(Valid(first): Valid<5>, Valid(second): Valid<3>, seed: u64) {
        SATISFIED
            .fetch_add(naive::check_composition(&first, &second, seed).min(1), Ordering::Relaxed);
    }
    holds(property as fn(_, _, _));
    assert!(SATISFIED.load(Ordering::Relaxed) > 150);
}

#[test]
fn expressions_agree_with_trying_every_placement() {
    static RICH: AtomicUsize = AtomicUsize::new(0);
    fn property(bytes: Vec<u8>) {
        RICH.fetch_add(usize::from(naive::check_expression(&bytes) > 4), Ordering::Relaxed);
        contourfuzz::fuzz::expressions(&bytes[..bytes.len() / 8]);
    }
    holds(property as fn(_));
    assert!(RICH.load(Ordering::Relaxed) > 100);
}

#[test]
fn quickcheck_shrinks_to_the_least_word_of_its_class() {
    fn is_valid(Closed(word): Closed) -> bool {
        assert!(word.is_closed());
        sweep::check(&word).is_valid()
    }
    assert!(counterexample(is_valid as fn(_) -> _).contains("Closed(Contour(ruld))"));
    let is_near: fn(_) -> _ = |Valid(word): Valid| word.bounds().max.x <= i32::MAX.into();
    assert!(counterexample(is_near).contains("Valid(Contour(r2147483648l2147483648))"));
    let is_closed: fn(_) -> _ = |word: Contour| word.is_closed();
    assert!(counterexample(is_closed).contains("Contour(r)"));
}

#[test]
fn arbitrary_words_keep_to_their_class_and_vary() {
    let (mut open, mut invalid, mut far) = (0, 0, 0);
    for bytes in (0..1_000).map(noise).chain([vec![], vec![0; 999], vec![255; 999]]) {
        let bytes = || Unstructured::new(&bytes);
        let (Closed::<9>(closed), Valid::<9>(valid)) = bytes().arbitrary().unwrap();
        assert!(closed.is_closed() && sweep::check(&valid).is_valid());
        assert!(closed.vertices().chain(valid.vertices()).all(|p| p.x.abs().max(p.y.abs()) <= 9));
        let any = Contour::arbitrary_take_rest(bytes()).unwrap();
        open += usize::from(!any.is_closed());
        invalid += usize::from(!sweep::check(&closed).is_valid());
        far += usize::from(any.bounds().width() > 1 << 32);
    }
    assert!(open > 20 && invalid > 200 && far > 20, "{open} {invalid} {far}");
}

#[test]
#[ignore = "slow: .ci/run runs it"]
fn one_call_passes_a_sound_closure_and_draws_what_a_faulty_one_gets_wrong() {
    assert_correct(|word| sweep::check(word).is_valid());
    let panic = std::panic::catch_unwind(|| assert_correct(Contour::is_closed)).unwrap_err();
    let message = panic.downcast_ref::<String>().unwrap();
    assert!(message.contains("contour  ruld") && message.contains("↓[-1]↑"), "{message}");
}
