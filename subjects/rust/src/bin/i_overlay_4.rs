//! The difference of an old i_overlay, for the benchmark of past bugs.

use std::time::Duration;

use contourfuzz_adapters::{Value, json, operand, rings, serve};
use i_overlay_4::core::{fill_rule::FillRule, overlay::Overlay, overlay_rule::OverlayRule};
use i_overlay_4::i_float::int::point::IntPoint;

fn main() {
    serve(|_, first, rest| {
        let [first, second] =
            [first, operand(rest)].map(|it| rings(it, |x, y| IntPoint::new(x as i32, y as i32)));
        let mut overlay = Overlay::with_contours(&first, &second);
        let shapes = overlay.overlay(OverlayRule::Difference, FillRule::NonZero);
        let ring = |path: &Vec<IntPoint>| Value::from_iter(path.iter().map(|p| json!([p.x, p.y])));
        let polygons = shapes.iter().map(|shape| Value::from_iter(shape.iter().map(ring)));
        (polygons.collect(), Duration::ZERO)
    });
}
