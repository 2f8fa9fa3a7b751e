//! Closures that hang, and closures as fuzz targets at any angle.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use contourfuzz::harness::Kind;
use contourfuzz::property::geo::{Coords, Test};
use geo_types::MultiPolygon;

use crate::support::noise;

fn has_hole(polygons: &MultiPolygon) -> bool {
    polygons.iter().any(|it| !it.interiors().is_empty())
}

fn hangs_on_a_hole() -> Test {
    let test = Test::fill(|polygons: &MultiPolygon| {
        while has_hole(polygons) {
            std::thread::park();
        }
        polygons.clone()
    });
    test.seed(1).timeout(Duration::from_secs(1))
}

/// The message of the first panic among a few hundred inputs.
fn first_panic(test: &Test) -> Option<String> {
    let panic =
        |seed| catch_unwind(AssertUnwindSafe(|| test.assert_correct_on(&noise(seed)))).err();
    (0..300).find_map(panic).map(|it| *it.downcast::<String>().unwrap())
}

#[test]
fn a_closure_that_hangs_is_reported_with_its_case_and_ends_the_run() {
    let report = hangs_on_a_hole().run();
    let [finding] = &report.findings[..] else { panic!("{report}") };
    assert_eq!((finding.kind, finding.got.as_str()), (Kind::Hang, "no answer in 1.0 s"));
    assert!(report.cases() < 200 && report.to_string().contains("), ("), "{report}");

    let message = first_panic(&hangs_on_a_hole()).unwrap();
    assert!(message.contains("fill hang") && message.contains("MULTIPOLYGON ((("), "{message}");
}

#[test]
fn a_closure_that_is_slow_on_every_case_is_not_taken_to_hang() {
    let slow = Test::fill(|polygons: &MultiPolygon| {
        std::thread::sleep(Duration::from_millis(15));
        polygons.clone()
    });
    slow.seed(1).timeout(Duration::from_secs(2)).cases(300).assert_correct();
}

#[test]
fn a_fuzz_target_gets_slanted_edges_and_fractions() {
    assert_eq!(first_panic(&Test::fill(MultiPolygon::clone).seed(1)), None);
    let rounding = Test::fill(|polygons: &MultiPolygon| {
        geo::MapCoords::map_coords(polygons, |it| (it.x.round(), it.y.round()).into())
    });
    assert_eq!(first_panic(&rounding.clone().coords(Coords::Int)), None);
    let message = first_panic(&rounding.seed(1)).unwrap();
    assert!(message.contains("wrong-region") && message.contains("3 points"), "{message}");
}
