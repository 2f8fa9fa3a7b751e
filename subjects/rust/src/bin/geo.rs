//! georust's geo, in `f64`.

use contourfuzz_adapters::{Ring, Value, json, serve, timed};
use geo::{Area, BooleanOps, LineString, OpType, Polygon, TriangulateEarcut, Validation};

fn polygon(ring: Ring) -> Polygon {
    Polygon::new(ring.into_iter().map(|[x, y]| [x as f64, y as f64]).collect(), Vec::new())
}

fn region(polygons: impl IntoIterator<Item = Polygon>) -> Value {
    let points = |ring: &LineString| ring.coords().map(|c| json!([c.x, c.y])).collect::<Value>();
    let rings =
        |p: Polygon| [p.exterior()].into_iter().chain(p.interiors()).map(points).collect::<Value>();
    polygons.into_iter().map(rings).collect()
}

fn main() {
    serve(|question, first, second| {
        let is_empty = first.is_empty();
        let (first, second) = (polygon(first), polygon(second));
        let overlay = |operation| region(first.boolean_op(&second, operation));
        timed(|| match question {
            // The OGC rules allow an empty polygon, which has no ring to judge.
            "simple" if is_empty => json!("skip"),
            "simple" => json!(first.is_valid()),
            "area" => json!(first.unsigned_area()),
            "triangulate" => region(first.earcut_triangles_iter().map(Polygon::from)),
            "union" => overlay(OpType::Union),
            "intersection" => overlay(OpType::Intersection),
            "difference" => overlay(OpType::Difference),
            "xor" => overlay(OpType::Xor),
            _ => panic!("no answer to {question}"),
        })
    });
}
