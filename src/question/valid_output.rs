//! Whether an answer is a valid multipolygon under the OGC rules, just as it was printed.

use super::drawing::Drawing;
use super::mistake::{Grade, Kind, Mistake};
use crate::case::Slant;
use crate::contour::Point;
use crate::format::Geometry;
use crate::shape::{Field, check_ogc, check_slanted_ogc, edges, is_slanted};

/// The check on slanted rings is quadratic, and a flood of points must not hold up the run.
const MOST_SLANTED_POINTS: usize = 50_000;

/// The polygons alone, without points, lines or empty rings. A list of rings is one polygon.
pub(super) fn ogc_polygons(mut geometry: Geometry) -> Geometry {
    geometry.lines.clear();
    geometry.polygons.push(std::mem::take(&mut geometry.rings));
    geometry.polygons.retain(|rings| rings.iter().any(|ring| !ring.is_empty()));
    for rings in &mut geometry.polygons {
        // An empty shell that has holes stays, as a point.
        if rings[0].is_empty() {
            rings[0] = rings.iter().flatten().take(1).copied().collect();
        }
        rings.retain(|ring| !ring.is_empty());
    }
    geometry
}

pub(super) fn grade_validity(polygons: Geometry, slant: Option<Slant>) -> Grade {
    let Some(printed) = Drawing::of(polygons, &Field::default(), None, true) else {
        return Grade::Ungraded;
    };
    let rings = || printed.polygons.iter().flatten();
    let checked = match rings().flat_map(|ring| edges(ring)).any(is_slanted) {
        false => check_ogc(&printed.polygons),
        true if printed.is_uniform()
            && rings().map(Vec::len).sum::<usize>() <= MOST_SLANTED_POINTS =>
        {
            check_slanted_ogc(&printed.polygons)
        }
        true => return Grade::Ungraded,
    };
    let Err(broken) = checked else { return Grade::Right };
    let at = printed.cell(broken.at);
    let on_grid = |slant: Slant| {
        let [x, y] = slant.undo([at.x.into(), at.y.into()])?.map(|it| it.floor_and_rest());
        Some(Point::new(x?.0, y?.0))
    };
    let point = slant.map_or(Some(at), on_grid);
    let mistake = Mistake::new(Kind::InvalidOutput, format!("{} at {at}", broken.rule));
    Mistake { point, site: Some(broken.rule.to_string().into()), ..mistake }.into()
}
