//! Judging what a subject printed for a case at any angle.

use super::mistake::Grade;
use super::target::{Pieces, Target};
use super::valid_output::{check_triangles, invalid_output, ogc_polygons};
use crate::exact::{Number, Point, check_ogc};
use crate::format::Geometry;

impl Target<'_> {
    pub(crate) fn judge_printed(&self, mut answer: Geometry<Number>, pieces: Pieces) -> Grade {
        let judge = |answer: &Geometry<Number>| self.judge(&answer.region(Point::from), pieces);
        match pieces {
            Pieces::Triangles => {
                check_triangles(&answer).map_or_else(Grade::Wrong, |()| judge(&answer))
            }
            Pieces::OgcValid => {
                let region = ogc_polygons(answer).region(Point::from);
                match check_ogc(&region.polygons) {
                    Ok(()) => self.judge(&region, pieces),
                    Err(violation) => invalid_output(violation).into(),
                }
            }
            Pieces::Oriented => match judge(&answer) {
                Grade::Wrong(_) if answer.take_closed_lines_as_rings() => judge(&answer),
                grade => grade,
            },
        }
    }
}
