//! i_overlay's 32-bit integer engine.

use contourfuzz_adapters::{Ring, json, serve, timed};
use i_overlay::core::fill_rule::FillRule::NonZero;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::simplify::Simplify;
use i_overlay::core::single::SingleIntOverlay;
use i_overlay::i_float::int::point::IntPoint;

fn path(ring: Ring) -> Vec<IntPoint<i32>> {
    ring.into_iter().map(|[x, y]| IntPoint::new(x as i32, y as i32)).collect()
}

fn main() {
    serve(|question, first, second| {
        let (first, second) = (path(first), path(second));
        let (shapes, time) = timed(|| match question {
            "fill" => first.simplify(NonZero, Default::default()),
            "union" => first.overlay(&second, OverlayRule::Union, NonZero),
            "intersection" => first.overlay(&second, OverlayRule::Intersect, NonZero),
            "difference" => first.overlay(&second, OverlayRule::Difference, NonZero),
            "xor" => first.overlay(&second, OverlayRule::Xor, NonZero),
            _ => panic!("no answer to {question}"),
        });
        let ring = |path: &Vec<IntPoint<i32>>| path.iter().map(|p| [p.x, p.y]).collect::<Vec<_>>();
        let polygons = shapes.iter().map(|shape| shape.iter().map(ring).collect::<Vec<_>>());
        (json!(polygons.collect::<Vec<_>>()), time)
    });
}
