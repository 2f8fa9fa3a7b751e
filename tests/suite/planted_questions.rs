//! For each question about lines, distances and boxes: right code passes, and bugs of three kinds are
//! found and shrunk. The code is geo's, or is written here.

use contourfuzz::harness::Kind;
use contourfuzz::property::geo::{Coords, Test};
use geo::algorithm::buffer::{BufferStyle, LineCap, LineJoin};
use geo::{
    BooleanOps, BoundingRect, Buffer, ConvexHull, Distance, Euclidean, Intersects, MapCoords,
    Relate, Simplify, Validation,
};
use geo_types::{
    Coord, Geometry, Line, LineString, MultiLineString, MultiPoint, MultiPolygon, Point, Polygon,
    Rect,
};

const CASES: u64 = 2_000;

/// geo rounds its overlays and buffers to a grid, so it gets no case that is thinner than that.
fn plain(test: Test) -> Test {
    test.coords(Coords::Int).max_coord(2_000).max_points(60).cases(CASES)
}

/// The bug is found with this kind, and shrunk to at most so many vertices.
#[track_caller]
fn assert_found(test: Test, kind: Kind, most_vertices: usize) {
    let report = plain(test).run();
    let vertices = |finding: &_| {
        let case = &serde_json::to_value(finding).unwrap()["geometries"];
        let points = |paths: &serde_json::Value| {
            paths.to_string().split(['[', ']']).filter(|it| it.contains(char::is_numeric)).count()
        };
        points(&case["operands"]) + points(&case["lines"])
    };
    let of_kind = report.findings.iter().filter(|it| it.kind == kind && it.minimal);
    assert!(of_kind.map(vertices).min().is_some_and(|it| it <= most_vertices), "{report}");
}

fn matrix(first: &Geometry, second: &Geometry) -> String {
    format!("{:?}", first.relate(second)).split(['(', ')']).nth(1).unwrap().to_owned()
}

#[test]
fn relate() {
    let points = |a: &MultiPoint, b: &MultiPoint| matrix(&a.clone().into(), &b.clone().into());
    plain(Test::relate(points)).coords(Coords::F32).without_near_misses().assert_correct();

    // Every end counts as a boundary, even where two meet.
    let at_any_end = |a: &Geometry, b: &Geometry| {
        let is_end = |at: Coord, line: &LineString| {
            line.0.first() == Some(&at) || line.0.last() == Some(&at)
        };
        match (a, b) {
            (Geometry::Point(at), Geometry::LineString(line)) => {
                format!(r#"{{"touches": {}}}"#, is_end(at.0, line))
            }
            _ => format!(r#"{{"intersects": {}}}"#, a.intersects(b)),
        }
    };
    assert_found(Test::relate(at_any_end), Kind::WrongRelation, 4);
    let by_boxes = |a: &Geometry, b: &Geometry| {
        format!(
            r#"{{"intersects": {}}}"#,
            a.bounding_rect().unwrap().intersects(&b.bounding_rect().unwrap())
        )
    };
    assert_found(Test::relate(by_boxes), Kind::WrongRelation, 4);
    let whenever_they_meet =
        |a: &LineString, b: &LineString| format!(r#"{{"crosses": {}}}"#, a.intersects(b));
    assert_found(Test::relate(whenever_they_meet), Kind::WrongRelation, 4);
}

#[test]
fn distance() {
    plain(Test::distance(|a: &Geometry, b: &Geometry| Euclidean.distance(a, b)))
        .coords(Coords::F64)
        .assert_correct();

    let one_way = |a: &LineString, b: &LineString| match a.intersects(b) {
        true => 0.0,
        false => a.points().map(|it| Euclidean.distance(&it, b)).fold(f64::MAX, f64::min),
    };
    assert_found(Test::distance(one_way), Kind::WrongDistance, 4);
    let between_rings = |a: &Polygon, b: &Polygon| {
        let rings = |it: &Polygon| {
            MultiLineString::from_iter([it.exterior()].into_iter().chain(it.interiors()).cloned())
        };
        Euclidean.distance(&rings(a), &rings(b))
    };
    assert_found(Test::distance(between_rings), Kind::WrongDistance, 6);
    let without_holes = |a: &Polygon, b: &Polygon| {
        Euclidean.distance(&Polygon::new(a.exterior().clone(), Vec::new()), b)
    };
    assert_found(Test::distance(without_holes), Kind::WrongDistance, 9);
}

#[test]
fn hull() {
    plain(Test::hull(|it: &Geometry| it.convex_hull())).coords(Coords::F64).assert_correct();

    assert_found(Test::hull(|it: &MultiPolygon| it.0[0].convex_hull()), Kind::WrongRegion, 6);
    // The finding has no slanted edge unless the bug needs one, and an L has six vertices.
    let shell = |it: &Polygon| Polygon::new(it.exterior().clone(), Vec::new());
    assert_found(Test::hull(shell), Kind::WrongRegion, 6);
    let shell_if_slanted = move |it: &Polygon| {
        let is_slanted = it.exterior().lines().any(|it| it.dx() != 0.0 && it.dy() != 0.0);
        if is_slanted { shell(it) } else { it.convex_hull() }
    };
    assert_found(Test::hull(shell_if_slanted), Kind::WrongRegion, 4);
    // Points in a row give their first and their last, which need not be the ends.
    let first_and_last = |it: &MultiPoint| -> Geometry {
        let hull = it.convex_hull();
        match geo::Area::unsigned_area(&hull) > 0.0 {
            true => hull.into(),
            false => Line::new(it[0], it[it.len() - 1]).into(),
        }
    };
    assert_found(Test::hull(first_and_last), Kind::WrongRegion, 3);
}

#[test]
fn buffer() {
    let styled = |style: fn(BufferStyle<f64>) -> BufferStyle<f64>| {
        Test::buffer(move |it: &Geometry, distance| {
            it.buffer_with_style(style(BufferStyle::new(distance)))
        })
    };
    plain(styled(|it| it)).assert_correct();

    assert_found(styled(|it| it.line_cap(LineCap::Butt)), Kind::WrongRegion, 2);
    assert_found(styled(|it| it.line_join(LineJoin::Bevel)), Kind::WrongRegion, 3);
    let each_part =
        |it: &MultiPoint, distance| it.iter().flat_map(|point| point.buffer(distance)).collect();
    assert_found(Test::buffer(each_part), Kind::OverlappingPieces, 2);
    let fills_holes = |it: &LineString, distance| {
        it.buffer(distance)
            .iter()
            .map(|it| Polygon::new(it.exterior().clone(), Vec::new()))
            .collect()
    };
    assert_found(Test::buffer(fills_holes), Kind::WrongRegion, 5);
    let first_part = |it: &Polygon, distance| it.buffer(distance).into_iter().take(1).collect();
    assert_found(Test::buffer(first_part), Kind::WrongRegion, 6);
}

#[test]
fn arc_error_sets_what_a_buffer_may_be_off_by() {
    let wider = |by: f64| Test::buffer(move |it: &Point, distance| it.buffer(by * distance));
    plain(wider(1.04)).assert_correct();
    assert_found(wider(1.06), Kind::WrongRegion, 1);
    plain(wider(1.06)).arc_error(0.1).assert_correct();
    assert_found(wider(1.0).arc_error(0.001), Kind::WrongRegion, 1);
}

#[test]
fn simplify() {
    plain(Test::simplify(|it: &MultiLineString, tolerance| it.simplify(tolerance)))
        .assert_correct();
    plain(Test::simplify(|it: &MultiPolygon, tolerance| it.simplify(tolerance))).assert_correct();

    // It measures from the line through two neighbours, however far beyond them a vertex lies.
    let unbounded = |it: &LineString, tolerance: f64| {
        let mut line = it.clone();
        let is_near = |[a, b, c]: [Coord; 3]| {
            ((c - a).x * (b - a).y - (c - a).y * (b - a).x).abs()
                < tolerance * (c - a).x.hypot((c - a).y)
        };
        if let Some(index) = it.0.windows(3).position(|it| is_near([it[0], it[1], it[2]])) {
            line.0.remove(index + 1);
        }
        line
    };
    assert_found(Test::simplify(unbounded), Kind::WrongLine, 3);
    assert_found(
        Test::simplify(|it: &Polygon, tolerance: f64| it.simplify(2.0 * tolerance)),
        Kind::WrongRegion,
        6,
    );
    let snapped = |it: &Polygon, tolerance| {
        it.simplify(tolerance).map_coords(|at| Coord { x: (at.x / 2.0).round() * 2.0, ..at })
    };
    assert_found(Test::simplify(snapped), Kind::AddedVertex, 3);
    let promises_too_much =
        Test::simplify(|it: &Polygon, tolerance| it.simplify(tolerance)).returns_ogc();
    assert_found(promises_too_much, Kind::InvalidOutput, 7);
}

/// By Sutherland and Hodgman's method, given whether a height over a side of the box is inside.
fn clipped(is_inside: fn(f64) -> bool, keeps_holes: bool) -> Test {
    let ring = move |ring: &LineString, window: Rect| {
        let (min, max) = (window.min(), window.max());
        let heights: [&dyn Fn(Coord) -> f64; 4] =
            [&|it| it.x - min.x, &|it| max.x - it.x, &|it| it.y - min.y, &|it| max.y - it.y];
        heights.iter().fold(ring.clone(), |ring, height| {
            let mut kept = LineString::new(Vec::new());
            for side in ring.lines() {
                let (from, to) = (height(side.start), height(side.end));
                kept.0.extend(
                    (from * to < 0.0).then(|| side.start + side.delta() * (from / (from - to))),
                );
                kept.0.extend(is_inside(to).then_some(side.end));
            }
            kept.close();
            kept
        })
    };
    Test::clip(move |it: &Polygon, window| {
        let holes = it.interiors().iter().filter(|_| keeps_holes).map(|hole| ring(hole, window));
        Polygon::new(ring(it.exterior(), window), holes.collect()).into()
    })
}

#[test]
fn clip() {
    let right = || clipped(|height| height >= 0.0, true);
    plain(right()).coords(Coords::F64).without_tiny_cases().assert_correct();

    assert_found(clipped(|height| height > 0.0, true), Kind::WrongRegion, 3);
    assert_found(clipped(|height| height >= 0.0, false), Kind::WrongRegion, 6);
    assert_found(right().returns_ogc(), Kind::InvalidOutput, 3);
}

#[test]
fn repair() {
    let mended = |it: &MultiPolygon| it.union(&MultiPolygon::empty());
    let unless_valid = |repair: fn(&MultiPolygon) -> MultiPolygon| {
        Test::repair(move |it: &MultiPolygon| if it.is_valid() { it.clone() } else { repair(it) })
    };
    assert_found(Test::repair(|it: &Polygon| it.clone().into()), Kind::InvalidOutput, 3);
    let hull = |it: &MultiPolygon| {
        Some(it.convex_hull()).into_iter().filter(Validation::is_valid).collect()
    };
    assert_found(unless_valid(hull), Kind::WrongRegion, 5);
    let largest = move |it: &MultiPolygon| mended(it).into_iter().take(1).collect();
    assert_found(Test::repair(largest), Kind::WrongRegion, 6);
}
