//! Clipper2, through the clipper2 crate. Only its direction tells a hole from a shell.

use clipper2::{Clipper, FillRule::NonZero, One, Path, Point};
use contourfuzz_adapters::{Ring, json, serve, timed};

fn path(ring: Ring) -> Path<One> {
    Path::new(ring.into_iter().map(|[x, y]| Point::from_scaled(x, y)).collect())
}

fn main() {
    serve(|question, first, second| {
        let clipper = Clipper::new().add_subject(path(first)).add_clip(path(second));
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
