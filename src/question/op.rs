//! The list of questions.

use serde::{Deserialize, Serialize};

use super::oracle::Question;
use super::{
    area, buffer, clip, distance, fill, hull, locate, offset, overlay, relate, repair, simple,
    simplify, survive, triangulate, valid,
};

macro_rules! questions {
    ($($(#[$about:meta])* $op:ident => $question:path,)*) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
        #[serde(rename_all = "lowercase")]
        pub(crate) enum Op {
            $($(#[$about])* $op,)*
        }

        impl Op {
            pub(crate) const ALL: &[Op] = &[$(Op::$op,)*];

            pub(crate) fn question(self) -> &'static Question {
                match self {
                    $(Op::$op => &$question,)*
                }
            }
        }
    };
}

questions! {
    /// Does a contour go round each cell at most once, and clockwise?
    #[default]
    Valid => valid::QUESTION,
    /// Is it valid under the OGC rules?
    Simple => simple::QUESTION,
    /// The area of the filled region
    Area => area::QUESTION,
    /// The filled region, as WKT or JSON rings
    Fill => fill::QUESTION,
    /// The region that either of two operands fills
    Union => overlay::UNION,
    /// The region that both fill
    Intersection => overlay::INTERSECTION,
    /// The region that the first fills and the second does not
    Difference => overlay::DIFFERENCE,
    /// The region that exactly one fills
    Xor => overlay::XOR,
    /// Triangles that cover the filled region exactly once
    Triangulate => triangulate::QUESTION,
    /// The DE-9IM matrix of two operands, or a JSON object of predicates
    Relate => relate::QUESTION,
    /// For each of a list of points: i, b or e for interior, boundary or exterior
    Locate => locate::QUESTION,
    /// The region buffered by a distance, with mitred corners
    Offset => offset::QUESTION,
    /// The least distance between two operands
    Distance => distance::QUESTION,
    /// The convex hull
    Hull => hull::QUESTION,
    /// What lies within a distance, with round corners
    Buffer => buffer::QUESTION,
    /// The operand with fewer vertices, within a tolerance
    Simplify => simplify::QUESTION,
    /// The part within a box
    Clip => clip::QUESTION,
    /// Valid polygons in place of rings that may cross
    Repair => repair::QUESTION,
    /// Any line. Only dying, hanging and running out of memory are findings
    Survive => survive::QUESTION,
}
