//! The options that say what a subject is asked: their defaults, and which go together.

use super::config::SubjectConfig;
use crate::case::{
    Class, Coords, Edges, Features, Margin, OperandShape, Placement, Types, Winding,
};
use crate::format::{Spelling, name_of};
use crate::question::{AnswerType, ArcError, Boundary, Op, Question, Returns, Rule};

/// Products of coordinates up to this are exact in `f64`.
const POLYGON_MAX_COORD: u64 = 1 << 24;
const PIXELS_MAX_COORD: u64 = 64;
/// A picture is at most this many cells each way.
const PIXELS_LIMIT: u64 = 2_048;

/// What is not given stays as it was, or follows from the shape.
#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    pub(crate) rule: Option<Rule>,
    pub(crate) send: Option<Spelling>,
    pub(crate) winding: Option<Winding>,
    pub(crate) shape: Option<OperandShape>,
    pub(crate) place: Option<Placement>,
    pub(crate) empty: bool,
    pub(crate) returns: Option<Returns>,
    pub(crate) boundary: Option<Boundary>,
    pub(crate) max_offset: Option<u32>,
    pub(crate) edges: Option<Edges>,
    pub(crate) coords: Option<Coords>,
    pub(crate) margin: Option<Margin>,
    pub(crate) types: Option<Types>,
    pub(crate) arc_error: Option<ArcError>,
    pub(crate) class: Option<Class>,
    pub(crate) max_coord: Option<u64>,
    pub(crate) max_runs: Option<usize>,
    /// Beside those that are left out already.
    pub(crate) without: Features,
    pub(crate) weakly_simple: bool,
}

impl Options {
    /// What one of several questions takes of the options for all. An option that none of them takes
    /// stays, and is refused.
    pub(crate) fn for_question(mut self, op: Op, all: &[Op]) -> Options {
        let is_only_for_others = |takes: fn(&Question) -> bool| {
            !takes(op.question()) && all.iter().any(|other| takes(other.question()))
        };
        if is_only_for_others(Question::gives_regions) {
            self.returns = None;
        }
        if is_only_for_others(|it| it.exact_oracle().is_some()) {
            (self.edges, self.coords) = (None, None);
        }
        self
    }
}

impl SubjectConfig {
    /// An error is the message for the user.
    pub(crate) fn with(mut self, options: Options) -> Result<SubjectConfig, String> {
        let is_pixels = options.send.unwrap_or(self.send) == Spelling::Pixels;
        let shape = options.shape.unwrap_or(if is_pixels {
            OperandShape::Multipolygon
        } else {
            self.shape
        });
        let is_moved = options.place.is_some_and(|place| place != Placement::Origin);
        if shape != self.shape || self.place.is_none() && is_moved {
            self.take_defaults_of(shape, is_moved, is_pixels);
        }
        self.place = self.place.map(|usual| options.place.unwrap_or(usual));
        self.rule = options.rule.unwrap_or(self.rule);
        self.send = options.send.unwrap_or(self.send);
        self.winding = options.winding.or(self.winding);
        self.empty |= options.empty;
        self.returns = options.returns.unwrap_or(self.returns);
        self.boundary = options.boundary.unwrap_or(self.boundary);
        self.max_offset = options.max_offset.or(self.max_offset);
        self.edges = options.edges.unwrap_or(self.edges);
        self.coords = options.coords.unwrap_or(self.coords);
        self.margin = options.margin.unwrap_or(self.margin);
        self.types = options.types.unwrap_or(self.types);
        self.arc_error = options.arc_error.unwrap_or(self.arc_error);
        self.exact_sums &= options.max_coord.is_none();
        self.domain.class = options.class.unwrap_or(self.domain.class);
        self.domain.max_coord = options.max_coord.unwrap_or(self.domain.max_coord);
        self.domain.max_runs = options.max_runs.unwrap_or(self.domain.max_runs);
        self.domain.without = self.domain.without.plus(options.without);
        self.domain.weakly_simple |= options.weakly_simple;
        self.conflict().map_or(Ok(self), Err)
    }

    fn take_defaults_of(&mut self, shape: OperandShape, is_moved: bool, is_pixels: bool) {
        let usual = SubjectConfig::new("", self.op);
        (self.shape, self.place, self.send, self.domain) = (shape, None, usual.send, usual.domain);
        if shape == OperandShape::Contour && !is_moved {
            return;
        }
        self.domain.class = match shape {
            OperandShape::Contour => usual.domain.class.max(Class::Closed),
            _ if is_pixels => Class::Simple,
            OperandShape::Rings => Class::Closed,
            OperandShape::Geometry => Class::Simple,
            _ if self.op.question().takes_any_rings() => Class::Closed,
            _ => Class::Simple,
        };
        self.send = if shape == OperandShape::Geometry { Spelling::Wkt } else { Spelling::Points };
        self.exact_sums = self.op.question().answer_type == AnswerType::Area;
        (self.place, self.domain.max_coord) = match is_pixels {
            true => (Some(Placement::Origin), PIXELS_MAX_COORD),
            false => (Some(Placement::Shift), POLYGON_MAX_COORD),
        };
    }

    fn conflict(&self) -> Option<String> {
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
