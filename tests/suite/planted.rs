//! Bugs that no case on the grid can show. Each is found at any angle, and shrunk.

use contourfuzz::harness::{Finding, Kind};
use contourfuzz::property::geo::{Coords, Edges, Location, Test};
use geo_types::{Coord, Line, LineString, MultiPolygon, Polygon};

fn cross(a: Coord, b: Coord) -> f64 {
    a.x * b.y - a.y * b.x
}

fn sides(polygon: &Polygon) -> impl Iterator<Item = Line> {
    [polygon.exterior()].into_iter().chain(polygon.interiors()).flat_map(LineString::lines)
}

/// A sum over the sides, which are taken from the first vertex.
fn area(term: fn(Coord, Coord) -> f64, finish: fn(f64) -> f64) -> Test {
    Test::area(move |polygon: &Polygon| {
        let origin = polygon.exterior()[0];
        finish(sides(polygon).map(|it| term(it.start - origin, it.end - origin)).sum())
    })
}

/// The operand, with each ring changed. One of under three points is dropped.
fn fill(change: impl Fn(Vec<Coord>) -> Vec<Coord> + Send + Sync + 'static) -> Test {
    Test::fill(move |polygon: &Polygon| {
        let ring = |ring: &LineString| {
            let mut points = ring.0.clone();
            points.dedup();
            points.pop();
            Some(LineString(change(points))).filter(|it| it.0.len() >= 3)
        };
        let holes = polygon.interiors().iter().filter_map(ring).collect();
        MultiPolygon::from_iter(ring(polygon.exterior()).map(|shell| Polygon::new(shell, holes)))
    })
}

fn with_numbers(change: fn(f64) -> f64) -> Test {
    fill(move |ring| ring.iter().map(|it| Coord { x: change(it.x), y: change(it.y) }).collect())
}

/// Keeps a vertex by the sides into it and out of it.
fn with_vertices(keeps: fn(Coord, Coord) -> bool) -> Test {
    fill(move |ring| {
        let at = |index: usize| ring[index % ring.len()];
        (1..=ring.len())
            .filter(|&it| keeps(at(it) - at(it - 1), at(it + 1) - at(it)))
            .map(at)
            .collect()
    })
}

/// By casting a ray to the right, given how far a point is to the left of a side.
fn locate(left: fn(Line, Coord) -> f64) -> Test {
    Test::locate(move |polygon: &Polygon, at| {
        let is_between = |a: f64, b: f64, it: f64| a.min(b) <= it && it <= a.max(b);
        let is_in_box = |it: Line| {
            is_between(it.start.x, it.end.x, at.x) && is_between(it.start.y, it.end.y, at.y)
        };
        let is_crossed = |it: &Line| {
            (it.start.y > at.y) != (it.end.y > at.y) && (left(*it, at) > 0.0) == (it.dy() > 0.0)
        };
        if sides(polygon).any(|it| is_in_box(it) && left(it, at) == 0.0) {
            Location::OnBoundary
        } else if sides(polygon).filter(is_crossed).count() % 2 == 1 {
            Location::Inside
        } else {
            Location::Outside
        }
    })
}

fn left(side: Line, at: Coord) -> f64 {
    cross(side.delta(), at - side.start)
}

fn length(step: Coord) -> f64 {
    step.x.hypot(step.y)
}

#[test]
fn right_code_is_not_accused() {
    for test in [area(cross, |it| it / 2.0), fill(|ring| ring)] {
        test.cases(2_000).assert_correct();
    }
    locate(left).coords(Coords::Int).cases(2_000).assert_correct();
    // Rounding is within the contract once the settings say so.
    locate(left)
        .edges(Edges::Any)
        .coords(Coords::F32)
        .without_near_misses()
        .cases(500)
        .assert_correct();
    with_numbers(|it| it + 0.75).coords(Coords::Int).margin(2.0).cases(500).assert_correct();
}

#[test]
fn a_bug_that_needs_a_near_miss_says_so_and_names_the_flag() {
    let report = locate(left).cases(1_000).run();
    for finding in &report.findings {
        let needs = serde_json::to_value(finding).unwrap()["needs"].to_string();
        assert!(needs.contains("near-miss"), "{report}");
    }
    assert!(report.to_string().contains("give --without near-miss"), "{report}");
}

#[test]
fn a_bug_that_needs_a_negative_zero_says_so() {
    let by_the_sign_bit =
        with_numbers(|it| if it.is_sign_negative() && it >= 0.0 { -1.0 } else { it });
    let report = by_the_sign_bit.cases(1_000).run();
    assert!(report.to_string().contains("needs a negative zero"), "{report}");
    assert!(
        report
            .findings
            .iter()
            .all(|it| serde_json::to_string(it).unwrap().contains("negative-zero")),
        "{report}"
    );
}

#[test]
fn each_bug_is_missed_on_the_grid_and_found_and_shrunk_off_it() {
    let (slants, floats) = (Coords::Int, Coords::F64);
    let from_the_origin = |it: &Polygon| sides(it).map(|it| it.determinant()).sum::<f64>() / 2.0;
    let ring_area = |ring: &[Coord]| {
        ring.windows(2).map(|it| cross(it[0] - ring[0], it[1] - ring[0])).sum::<f64>().abs()
    };
    let bugs = [
        ("area by rectangles", slants, area(|a, b| a.x * (b.y - a.y), |it| it)),
        ("area halved as an integer", slants, area(cross, |it| (it / 2.0).trunc())),
        ("area that cancels far away", floats, Test::area(from_the_origin)),
        ("triangles dropped", slants, fill(|it| if it.len() < 4 { Vec::new() } else { it })),
        ("shallow corners dropped", slants, {
            with_vertices(|a, b| cross(a, b).abs() > 0.2 * length(a) * length(b))
        }),
        ("collinear by an epsilon", floats, with_vertices(|a, b| cross(a, b).abs() > 1e-9)),
        ("close vertices merged", floats, with_vertices(|a, _| length(a) > 1e-7)),
        ("small rings dropped", floats, {
            fill(move |it| if ring_area(&it) < 1e-12 { Vec::new() } else { it })
        }),
        ("cast to f32", floats, with_numbers(|it| f64::from(it as f32))),
        ("six decimals", floats, with_numbers(|it| format!("{it:.6}").parse().unwrap())),
        ("exponent lost", floats, {
            with_numbers(|it| format!("{it:?}").split('e').next().unwrap().parse().unwrap())
        }),
        ("a side taken for upright", slants, locate(|it, at| it.dy() * (it.start.x - at.x))),
        ("crossing by integer division", slants, {
            locate(|it, at| match it.dy() {
                0.0 => 0.0,
                dy => dy * (it.start.x + ((at.y - it.start.y) * it.dx() / dy).trunc() - at.x),
            })
        }),
        ("orientation in plain doubles", floats, locate(left)),
        ("boundary by a sum of lengths", slants, {
            locate(|it, at| {
                let detour = length(at - it.start) + length(it.end - at) - length(it.delta());
                if detour == 0.0 { 0.0 } else { f64::MIN_POSITIVE.copysign(left(it, at)) }
            })
        }),
    ];
    for (name, coords, test) in bugs {
        let on_grid =
            test.clone().edges(Edges::Axis).coords(Coords::Int).max_coord(1_000).cases(300).run();
        assert!(on_grid.is_clean(), "{name}: {on_grid}");
        let report = test.coords(coords).cases(1_000).run();
        let vertices = |finding: &Finding| {
            let saved = serde_json::to_value(finding).unwrap();
            let rings = saved["geometries"]["operands"][0][0].as_array().unwrap();
            rings.iter().map(|ring| ring.as_array().unwrap().len()).sum::<usize>()
        };
        let first = report.findings.iter().min_by_key(|it| (it.first_case(), vertices(it)));
        assert!(first.is_some_and(|it| vertices(it) <= 6), "{name}: {report}");
        // A cast fails in three sorts of case: far away, tiny, and with many digits.
        let most_findings = if name == "cast to f32" { 3 } else { 2 };
        assert!(report.findings.len() <= most_findings, "{name}: {report}");
    }
}

#[test]
fn a_case_of_any_class_of_edges_shrinks_to_the_fewest_vertices() {
    let has_fraction =
        |it: &MultiPolygon| it.iter().flat_map(sides).any(|it| it.start.x.fract() != 0.0);
    let has_slant =
        |it: &MultiPolygon| it.iter().flat_map(sides).any(|it| it.dx() != 0.0 && it.dy() != 0.0);
    for (edges, fewest) in [(Edges::Axis, 8), (Edges::Diagonal, 6), (Edges::Any, 6)] {
        // If the bug did not need a slanted edge, two rectangles would be reported, to show that.
        let union = Test::union(move |a: &MultiPolygon, b| {
            assert!(has_fraction(b) && (edges == Edges::Axis || has_slant(b)));
            a.clone()
        });
        for seed in 0..5 {
            let report = union.clone().edges(edges).coords(Coords::F64).seed(seed).cases(100).run();
            let wrong = report.findings.iter().find(|it| it.kind == Kind::WrongRegion).unwrap();
            let saved = serde_json::to_value(wrong).unwrap()["geometries"]["operands"].to_string();
            assert!(
                saved.matches("],").count() < fewest && saved.len() < 12 * fewest,
                "{edges:?} {seed}: {saved}"
            );
        }
    }
}

#[test]
fn a_stray_vertex_stays_far_enough_out_to_be_seen() {
    // A spike leaves the first vertex, away from the second, and is as long as that side.
    let with_spike = fill(|ring| [&[ring[0], ring[0] + (ring[0] - ring[1])], &ring[..]].concat());
    let report = with_spike.cases(50).run();
    let finding = report.findings.iter().find(|it| it.kind == Kind::WrongRegion).unwrap();
    let saved = serde_json::to_value(finding).unwrap();
    let witness: [f64; 2] = serde_json::from_value(saved["witness"].clone()).unwrap();
    let ring: Vec<[f64; 2]> =
        serde_json::from_value(saved["geometries"]["operands"][0][0][0].clone()).unwrap();
    let distances =
        Vec::from_iter(ring.iter().map(|it| (it[0] - witness[0]).hypot(it[1] - witness[1])));
    assert!(
        distances.iter().all(|near| distances.iter().all(|far| 100.0 * near > *far)),
        "{report}"
    );
}
