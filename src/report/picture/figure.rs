//! The views of a scene, in the pixels of a page.

use serde::Serialize;

use super::scene::{Place, Scene, View};

/// The side of a picture on a page, and the space round it.
const PIXELS: [f64; 2] = [280.0, 20.0];

/// One view, for `scene.svg`.
#[derive(Serialize)]
pub(in crate::report) struct Figure {
    caption: &'static str,
    /// The data of a path for each layer.
    layers: Vec<String>,
    witness: Option<[f64; 2]>,
    scale: String,
}

impl Scene {
    pub(in crate::report) fn figures(&self) -> Vec<Figure> {
        let pixel = |at: &Place| at.map(|it| (10.0 * (PIXELS[1] + PIXELS[0] * it)).round() / 10.0);
        let path = |path: &Vec<Place>| {
            let points = Vec::from_iter(path.iter().map(pixel).map(|[x, y]| format!("{x} {y}")));
            if points.is_empty() { String::new() } else { format!("M{}Z", points.join(" ")) }
        };
        let figure = |view: &View| Figure {
            caption: view.caption,
            layers: view.layers.iter().map(|layer| layer.iter().map(path).collect()).collect(),
            witness: view.witness.as_ref().map(pixel),
            scale: view.scale.clone(),
        };
        self.0.iter().map(figure).collect()
    }
}
