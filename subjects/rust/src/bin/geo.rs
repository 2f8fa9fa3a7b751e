//! georust's geo, in `f64`.

use contourfuzz_adapters::{Polygons, Ring, Value, json, operand, serve, timed};
use geo::coordinate_position::{CoordPos, CoordinatePosition};
use geo::{
    Area, BooleanOps, Coord, LineString, MakeValid, MultiPolygon, OpType, Polygon, Relate,
    TriangulateEarcut, Validation,
};

fn polygons(operand: Polygons<f64>) -> MultiPolygon {
    let polygon = |rings: Vec<Ring<f64>>| {
        let mut rings = rings.into_iter().map(|ring| ring.into_iter().map(Coord::from).collect());
        Polygon::new(rings.next().expect("a shell"), rings.collect())
    };
    operand.into_iter().map(polygon).collect()
}

fn region(polygons: impl IntoIterator<Item = Polygon>) -> Value {
    let points = |ring: &LineString| ring.coords().map(|c| json!([c.x, c.y])).collect::<Value>();
    let rings =
        |p: Polygon| [p.exterior()].into_iter().chain(p.interiors()).map(points).collect::<Value>();
    polygons.into_iter().map(rings).collect()
}

fn locate(polygons: &MultiPolygon, points: &str) -> String {
    let letter = |point| match polygons.coordinate_position(&Coord::from(point)) {
        CoordPos::Inside => 'i',
        CoordPos::OnBoundary => 'b',
        CoordPos::Outside => 'e',
    };
    serde_json::from_str::<Ring<f64>>(points).expect("points").into_iter().map(letter).collect()
}

fn main() {
    serve(|question, first: Polygons<f64>, rest| {
        let is_empty = first[0][0].is_empty();
        let (first, second) = (polygons(first), || polygons(operand(rest)));
        let overlay = |operation| {
            let second = second();
            let (result, time) = timed(|| first.boolean_op(&second, operation));
            (region(result), time)
        };
        match question {
            "union" => overlay(OpType::Union),
            "intersection" => overlay(OpType::Intersection),
            "difference" => overlay(OpType::Difference),
            "xor" => overlay(OpType::Xor),
            "triangulate" => {
                let triangles =
                    || Vec::from_iter(first.iter().flat_map(|it| it.earcut_triangles_iter()));
                let (triangles, time) = timed(triangles);
                (region(triangles.into_iter().map(Polygon::from)), time)
            }
            // The OGC rules allow an empty polygon, which has no ring to judge.
            "simple" => timed(|| if is_empty { json!("skip") } else { json!(first.is_valid()) }),
            "area" => timed(|| json!(first.unsigned_area())),
            // Its debug form is `IntersectionMatrix(FF2F11212)`.
            "relate" => {
                timed(|| json!(format!("{:?}", first.relate(&second())).split(['(', ')']).nth(1)))
            }
            "locate" => timed(|| json!(locate(&first, rest))),
            "repair" => {
                timed(|| first.make_valid().map_or_else(|it| json!(format!("error {it}")), region))
            }
            _ => panic!("no answer to {question}"),
        }
    });
}
