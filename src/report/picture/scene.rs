//! A finding at any angle, true to scale: its operands over each other, the right region and the
//! answer, with the witness marked in each. A near miss is magnified.

use crate::campaign::Finding;
use crate::case::{Geometries, Input};
use crate::exact::{Bounds, NearMiss, Point, edges};

use crate::question::Response;

/// The dots each way in a terminal, where a character has two by four.
const DOTS: f64 = 48.0;
/// The side of a magnified square, in widths of the gap that it shows.
const GAPS: f64 = 6.0;

/// From 0 to 1 along the longer side, with y downwards.
pub(super) type Place = [f64; 2];
/// Closed paths, in one colour.
type Layer = Vec<Vec<Place>>;

pub(in crate::report) struct Scene(pub(super) Vec<View>);

pub(super) struct View {
    pub(super) caption: &'static str,
    pub(super) layers: Vec<Layer>,
    pub(super) witness: Option<Place>,
    pub(super) scale: String,
}

impl Scene {
    /// `None` for a case on the grid.
    pub(in crate::report) fn of(finding: &Finding) -> Option<Scene> {
        let Input::Geometries(case) = finding.input() else { return None };
        let operands = Vec::from_iter(case.operands.iter().map(|it| it.rings().cloned().collect()));
        let mut drawn =
            vec![(if operands.len() > 1 { "The operands" } else { "The operand" }, operands)];
        for (caption, text) in
            [("The right region", &finding.expected), ("Its answer", &finding.got)]
        {
            drawn.extend(Response::region_of(text).map(|it| (caption, vec![it.polygons.concat()])));
        }
        let points = drawn.iter().flat_map(|(_, layers)| layers).flatten().flatten();
        let bounds = Bounds::of(points.chain(&finding.witness));
        if bounds == Bounds::EMPTY {
            return Some(Scene(Vec::new()));
        }
        let place = |point: &Point| {
            let ([x, y], extent) = (point.to_f64(), bounds.extent().max(f64::MIN_POSITIVE));
            [x - bounds.min[0], bounds.max[1] - y].map(|it| (it / extent).clamp(0.0, 1.0))
        };
        let layer = |rings: &Vec<Vec<Point>>| {
            rings.iter().map(|ring| ring.iter().map(place).collect()).collect()
        };
        let [width, height] = [0, 1].map(|axis| short(bounds.max[axis] - bounds.min[axis]));
        let mut views = Vec::from_iter(drawn.iter().map(|(caption, layers)| View {
            caption,
            layers: layers.iter().map(layer).collect(),
            witness: finding.witness.as_ref().map(place),
            scale: format!("{width} by {height}"),
        }));
        let norms = finding.config.as_ref().map(|config| config.strategy().norms());
        views.extend(norms.and_then(|it| case.near_miss(it)).map(|it| magnified(&case, &it)));
        Some(Scene(views))
    }

    /// In Braille dots, with the views side by side.
    pub(in crate::report) fn terminal(&self) -> Vec<String> {
        let drawn = Vec::from_iter(self.0.iter().map(dots));
        let line = |text: &dyn Fn(usize) -> String| {
            let columns = DOTS as usize / 2 + 3;
            let line =
                String::from_iter((0..drawn.len()).map(|it| format!("{:columns$}", text(it))));
            line.trim_end().to_owned()
        };
        let Some(rows) = drawn.iter().map(Vec::len).max() else { return Vec::new() };
        let mut lines = vec![line(&|view| self.0[view].caption.to_owned())];
        for row in 0..rows {
            lines.push(line(&|view| {
                drawn[view].get(row).map(String::from_iter).unwrap_or_default()
            }));
        }
        lines.push(line(&|view| self.0[view].scale.clone()));
        lines.extend(self.0[0].witness.map(|_| "X is where it is wrong".to_owned()));
        lines.push(String::new());
        lines
    }
}

fn magnified(case: &Geometries, miss: &NearMiss) -> View {
    let side = GAPS * miss.distance;
    let path = |edge| Some(miss.magnified(edge, side)?.map(|[x, y]| [x, 1.0 - y]).to_vec());
    let layers = case
        .operands
        .iter()
        .map(|operand| operand.rings().flat_map(|ring| edges(ring)).filter_map(path).collect());
    // A point to locate has no edge to show it.
    let cross = [[[0.47, 0.5], [0.53, 0.5]], [[0.5, 0.47], [0.5, 0.53]]].map(Vec::from).to_vec();
    View {
        caption: "The near miss, magnified",
        layers: layers.chain(case.points.contains(&miss.point).then_some(cross)).collect(),
        witness: None,
        scale: format!("{0} by {0}", short(side)),
    }
}

/// To three digits.
fn short(length: f64) -> String {
    let rounded: f64 = format!("{length:.2e}").parse().unwrap_or(length);
    let is_plain = rounded == 0.0 || (1e-3..1e7).contains(&rounded);
    if is_plain { rounded.to_string() } else { format!("{rounded:e}") }
}

fn dots(view: &View) -> Vec<Vec<char>> {
    const BITS: [[u32; 2]; 4] = [[1, 8], [2, 16], [4, 32], [64, 128]];
    let dot = |at: Place| at.map(|it| (it.clamp(0.0, 1.0) * (DOTS - 1.0)).round() as usize);
    let mut cells = vec![vec![0; DOTS as usize / 2]; DOTS as usize / 4];
    for path in view.layers.iter().flatten() {
        for (a, b) in path.iter().zip(path.iter().cycle().skip(1)) {
            let steps = (DOTS * (b[0] - a[0]).abs().max((b[1] - a[1]).abs())).ceil().max(1.0);
            for step in 0..=steps as u32 {
                let share = f64::from(step) / steps;
                let [x, y] = dot([0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * share));
                cells[y / 4][x / 2] |= BITS[y % 4][x % 2];
            }
        }
    }
    let character = |&bits: &u32| char::from_u32(0x2800 + bits).filter(|_| bits > 0).unwrap_or(' ');
    let mut rows =
        Vec::from_iter(cells.iter().map(|row| Vec::from_iter(row.iter().map(character))));
    if let Some([x, y]) = view.witness.map(dot) {
        rows[y / 4][x / 2] = 'X';
    }
    while rows.pop_if(|row| row.iter().all(|&it| it == ' ')).is_some() {}
    rows
}
