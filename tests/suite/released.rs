//! The Rust programs that the docs of `0d374a0` show. They must build and pass unchanged.

use contourfuzz::check::sweep;
use contourfuzz::generate::Generator;
use contourfuzz::harness::Campaign;
use contourfuzz::property::geo::{Coords, Edges, Test};
use contourfuzz::property::{Any, Closed, Valid, geo};
use contourfuzz::{Contour, Verdict};
use geo_types::{MultiPolygon, Polygon};

#[test]
fn a_checker_of_contours_is_tested_in_one_call() {
    let ring = "r3d3l3u2 r drul l u".parse().unwrap();
    assert_eq!(sweep::check(&ring), Verdict::Valid { area: 8 });
    contourfuzz::property::assert_correct(|contour| sweep::check(contour).is_valid());
    assert!(Campaign::with_generator(Generator::new(7)).cases(50).run().is_clean());
}

#[test]
fn a_closure_on_polygons_is_tested_with_its_settings() {
    let test = Test::fill(MultiPolygon::clone).edges(Edges::Any).coords(Coords::F64);
    let test = test.returns_ogc().margin(1e-3).without_near_misses().cases(200);
    test.clone().timeout(std::time::Duration::from_secs(60)).assert_correct();
    test.assert_correct_on(b"some bytes");
}

#[test]
fn contours_and_polygons_are_arbitrary() {
    let mut random = quickcheck::Gen::from_size_and_seed(20, 1);
    let Valid(valid) = <Valid<100> as quickcheck::Arbitrary>::arbitrary(&mut random);
    let mut bytes = arbitrary::Unstructured::new(b"some bytes");
    let (Closed(closed), Any(_), _): (Closed, Any, Contour) = bytes.arbitrary().unwrap();
    assert!(sweep::check(&valid).is_valid() && closed.is_closed());

    let geo::Valid(polygon): geo::Valid<Polygon> = quickcheck::Arbitrary::arbitrary(&mut random);
    let geo::ValidPair(first, _): geo::ValidPair<MultiPolygon> = bytes.arbitrary().unwrap();
    assert!(polygon.exterior().is_closed() && !first.0.is_empty());
}
