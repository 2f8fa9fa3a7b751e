//! i_overlay's 32-bit integer engine. An argument `ogc` turns on its option of that name.

use contourfuzz_adapters::{json, operand, rings, serve, timed_warm};
use i_overlay::core::fill_rule::FillRule::NonZero;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::simplify::Simplify;
use i_overlay::i_float::int::point::IntPoint;

fn main() {
    let ogc = std::env::args().any(|argument| argument == "ogc");
    let options = IntOverlayOptions { ogc, ..Default::default() };
    serve(|question, first, rest| {
        let [first, second] =
            [first, operand(rest)].map(|it| rings(it, |x, y| IntPoint::new(x as i32, y as i32)));
        let overlay = |rule| {
            Overlay::from_subj_and_clip_custom(&first, &second, options, Default::default())
                .overlay(rule, NonZero)
        };
        let (shapes, time) = timed_warm(|| match question {
            // A lone contour has a faster path.
            "fill" if first.len() == 1 => first[0].simplify(NonZero, options),
            "fill" => first.simplify(NonZero, options),
            "union" => overlay(OverlayRule::Union),
            "intersection" => overlay(OverlayRule::Intersect),
            "difference" => overlay(OverlayRule::Difference),
            "xor" => overlay(OverlayRule::Xor),
            _ => panic!("no answer to {question}"),
        });
        let ring = |path: &Vec<IntPoint<i32>>| path.iter().map(|p| [p.x, p.y]).collect::<Vec<_>>();
        let polygons = shapes.iter().map(|shape| shape.iter().map(ring).collect::<Vec<_>>());
        (json!(polygons.collect::<Vec<_>>()), time)
    });
}
