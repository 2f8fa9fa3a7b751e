//! georust's geo on points, lines and polygons. It takes `--send wkt`.

use contourfuzz_adapters::{serve_lines, timed};
use geo::{Buffer, ConvexHull, Distance, Euclidean, Geometry, Relate, Simplify};
use wkt::{ToWkt, TryFromWkt};

fn read(text: &str) -> Geometry {
    Geometry::try_from_wkt_str(text).expect("WKT")
}

/// It has no simplifier for points.
fn simplify(geometry: Geometry, tolerance: f64) -> String {
    match geometry {
        Geometry::LineString(it) => it.simplify(tolerance).wkt_string(),
        Geometry::Polygon(it) => it.simplify(tolerance).wkt_string(),
        Geometry::MultiLineString(it) => it.simplify(tolerance).wkt_string(),
        Geometry::MultiPolygon(it) => it.simplify(tolerance).wkt_string(),
        _ => "skip".to_owned(),
    }
}

fn main() {
    let question = std::env::var("CONTOURFUZZ_OP").expect("CONTOURFUZZ_OP names the question");
    serve_lines(|line| {
        let (first, rest) = line.split_once('\t').unwrap_or((line, ""));
        let (first, number) = (read(first), || rest.parse().expect("a number"));
        match question.as_str() {
            // Its debug form is `IntersectionMatrix(FF2F11212)`.
            "relate" => format!("{:?}", first.relate(&read(rest)))
                .split(['(', ')'])
                .nth(1)
                .expect("a matrix")
                .to_owned(),
            "distance" => Euclidean.distance(&first, &read(rest)).to_string(),
            "hull" => first.convex_hull().wkt_string(),
            "buffer" => {
                let (result, time) = timed(|| first.buffer(number()));
                format!("{}\t{}", result.wkt_string(), time.as_nanos())
            }
            "simplify" => simplify(first, number()),
            _ => panic!("no answer to {question}"),
        }
    });
}
