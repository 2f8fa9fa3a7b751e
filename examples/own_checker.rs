//! Tests a checker of your own. This one is wrong, so the example ends in a finding.

use contourfuzz::{Contour, property::assert_correct};

/// Valid if it is closed and, all in all, runs clockwise?
fn my_checker(contour: &Contour) -> bool {
    let edges = contour.vertices().zip(contour.vertices().skip(1));
    let area: f64 = edges.map(|(a, b)| (b.x as f64 - a.x as f64) * a.y as f64).sum();
    contour.is_closed() && area >= 0.0
}

fn main() {
    assert_correct(my_checker);
}
