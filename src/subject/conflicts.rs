//! Which options do not go together.

use super::config::SubjectConfig;
use crate::case::{Class, OperandShape, Placement, Types, Winding};
use crate::format::{Spelling, name_of};
use crate::question::{Op, Returns};

/// A picture is at most this many cells each way.
const PIXELS_LIMIT: u64 = 2_048;

impl SubjectConfig {
    /// The message for the user, if two of its settings do not go together.
    pub(super) fn conflict(&self) -> Option<String> {
        let (question, class) = (self.op.question(), self.domain.class);
        let (op, shape, is_polygons) =
            (name_of(&self.op), name_of(&self.shape), self.place.is_some());
        let is_geometry = self.shape == OperandShape::Geometry;
        Some(if self.op == Op::Valid && self.shape != OperandShape::Contour {
            format!("--shape {shape} needs an --op other than valid, such as simple, area or union")
        } else if !question.shapes.contains(&self.shape) {
            let shapes: Vec<String> = question.shapes.iter().map(name_of).collect();
            format!("--op {op} takes no {shape}: give --shape {}", shapes.join(" or "))
        } else if self.types != Types::default() && !is_geometry {
            "--types narrows --shape geometry, and takes no other shape".to_owned()
        } else if is_geometry && !matches!(self.send, Spelling::Wkt | Spelling::Geojson) {
            "--shape geometry must say which type it sends: give --send wkt or geojson".to_owned()
        } else if is_geometry && (class != Class::Simple || self.empty) {
            "--shape geometry is valid and not empty, so it takes no other --domain, and no --empty"
                .to_owned()
        } else if self.send == Spelling::Geojson && !self.shape.has_roles() {
            format!(
                "GeoJSON has no {shape}: give --shape polygon, multipolygon, collection or geometry"
            )
        } else if self.send == Spelling::Pixels && (is_geometry || question.on_cells().is_none()) {
            format!("--op {op} on a {shape} takes no --send pixels")
        } else if self.send == Spelling::Pixels
            && (self.shape != OperandShape::Multipolygon || class != Class::Simple)
        {
            "--send pixels gives the cells of a multipolygon, so it takes no other --shape or --domain".to_owned()
        } else if self.send == Spelling::Pixels
            && (self.place != Some(Placement::Origin) || self.domain.max_coord > PIXELS_LIMIT)
        {
            format!(
                "--send pixels takes only --place origin, and a --max-coord of up to {PIXELS_LIMIT}"
            )
        } else if is_polygons && matches!(self.send, Spelling::Runs | Spelling::Letters) {
            "this --shape or --place needs coordinates: give --send points or wkt".to_owned()
        } else if is_polygons && class == Class::Any {
            "rings are closed, so this --shape or --place takes no --domain any".to_owned()
        } else if question.widest_class == Class::Simple && (class < Class::Simple || self.empty) {
            format!(
                "--op {op} takes only --domain simple, without --empty: libraries disagree about other boundaries"
            )
        } else if class < question.widest_class {
            format!("an open word has no {op}: the domain must be closed, valid or simple")
        } else if self.shape.has_roles()
            && class == Class::Closed
            && !self.op.question().takes_any_rings()
        {
            format!(
                "a {shape} of any closed rings has no agreed region: give --domain valid or simple, or --shape rings"
            )
        } else if self.op == Op::Valid && self.winding.is_some_and(|winding| winding != Winding::Cw)
        {
            "a valid contour runs clockwise, so --op valid takes no other --winding".to_owned()
        } else if self.empty && self.shape == OperandShape::Contour {
            "--empty is for the shapes other than contour".to_owned()
        } else if self.returns == Returns::Ogc && !question.gives_regions() {
            format!("--returns ogc is for answers that are regions, and that to {op} is none")
        } else if self.is_off_grid() && !is_polygons {
            "--edges and --coords need a --shape other than contour, such as polygon".to_owned()
        } else if self.is_off_grid() && self.send == Spelling::Pixels {
            "--send pixels keeps to the grid, so it takes only --edges axis and --coords int"
                .to_owned()
        } else if self.is_off_grid() && question.exact_oracle().is_none() {
            format!("--op {op} is about the grid, so it takes no --edges or --coords")
        } else {
            return None;
        })
    }
}
