//! Clipper2, through the clipper2 crate. Only its direction tells a hole from a shell.

use clipper2::{Clipper, FillRule::NonZero, One, Path, Paths, Point};
use contourfuzz_adapters::{Polygons, Ring, json, operand, rings, serve, timed};

fn paths(polygons: Polygons) -> Paths<One> {
    Paths::new(rings(polygons, Point::from_scaled).into_iter().map(Path::new).collect())
}

fn main() {
    serve(|question, first, rest| {
        let clipper = Clipper::new().add_subject(paths(first)).add_clip(paths(operand(rest)));
        let (paths, time) = timed(|| match question {
            "fill" | "union" => clipper.union(NonZero),
            "intersection" => clipper.intersect(NonZero),
            "difference" => clipper.difference(NonZero),
            "xor" => clipper.xor(NonZero),
            _ => panic!("no answer to {question}"),
        });
        let ring = |path: &Path<One>| path.iter().map(|p| [p.x_scaled(), p.y_scaled()]).collect();
        (json!(paths.expect("it clips").iter().map(ring).collect::<Vec<Ring>>()), time)
    });
}
