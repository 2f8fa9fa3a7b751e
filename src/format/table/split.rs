//! Whether the rows of a vertex list are one contour or several.

use std::collections::{HashMap, HashSet};

use super::header::Columns;
use super::held::{Held, Label, Row};
use crate::check::fast;
use crate::contour::Point;
use crate::exact::check_ogc;
use crate::format::options::SplitBy;
use crate::format::path::is_ring;

/// The rows of each contour.
pub(super) type Rings = Vec<Vec<usize>>;

/// A way to divide the rows.
#[derive(Clone, Copy)]
enum Way<'a> {
    /// Where the value of a column changes.
    Runs(&'a Label),
    Blank,
    Comment,
    /// Where a column that numbers the points starts again.
    Restarts(&'a Label),
    /// Rows with one value belong together, wherever they are.
    Value(&'a Label),
}

/// How many of the pieces are rings, leaving aside those with a bad row.
#[derive(Clone, Copy, PartialEq)]
enum Fit {
    All,
    Some,
    None,
}

/// What all the rows are as one contour.
#[derive(Clone, Copy, PartialEq)]
enum Joined {
    /// In one orientation or the other.
    Valid,
    Invalid,
    NoContour,
}

pub(super) struct Splitter<'a> {
    pub(super) held: &'a Held,
    pub(super) columns: &'a Columns,
    pub(super) pieces: Pieces,
}

/// What the rows are divided into.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pieces {
    Contours,
    /// Nearly any three rows are one, so the rows themselves show less.
    RingsAtAnyAngle,
}

impl<'a> Splitter<'a> {
    /// The rings, with a warning if they could be others. An error asks the user.
    pub(super) fn split(&self, told: Option<&SplitBy>) -> Result<(Rings, Option<String>), String> {
        if let Some(told) = told {
            return Ok((self.as_told(told), None));
        }
        let (rings, warning) = self.unaided()?;
        let warning = warning.or_else(|| self.doubt_of_names(&rings));
        Ok((rings, warning))
    }

    /// A warning if one of the rings may be two with different names. One mistyped name is enough to
    /// keep a column from dividing the rows. Each ring must be a range of rows.
    fn doubt_of_names(&self, rings: &Rings) -> Option<String> {
        let mut labels = self.held.labels.iter().filter(|it| !self.is_height(it));
        let (label, row) = labels.find_map(|label| {
            Some((label, rings.iter().find_map(|ring| change_of_name(label, ring))?))
        })?;
        let way_out = match rings.len() {
            1 => "--split-by none",
            _ => "--split-by with the column that names the rings",
        };
        Some(format!(
            "{} changes at line {}, and the rows before and after are read as one ring: if that is right, give {way_out}, and otherwise look for a mistyped name",
            self.columns.describe(label.column),
            self.held.lines[row],
        ))
    }

    /// A column that is named `level` or the like may hold names all the same.
    fn is_height(&self, label: &Label) -> bool {
        !label.has_words && self.columns.is_height(label.column)
    }

    fn as_told(&self, told: &SplitBy) -> Rings {
        let ways = match (told, self.held.labels.first()) {
            (SplitBy::Blank, _) => vec![Way::Blank],
            (SplitBy::Comment, _) => vec![Way::Comment],
            (SplitBy::Column(_), Some(it)) => {
                vec![Way::Runs(it), Way::Restarts(it), Way::Value(it)]
            }
            _ => return self.cut_at([]),
        };
        let fitting = ways.iter().find(|&&way| self.fit(&self.rings(way)) == Fit::All);
        self.rings(*fitting.unwrap_or(&ways[0]))
    }

    fn unaided(&self) -> Result<(Rings, Option<String>), String> {
        let (whole, ways) = (self.cut_at([]), self.ways());
        if ways.is_empty() {
            return Ok((self.plainly_apart().unwrap_or(whole), None));
        }
        let joined = self.joined(&whole[0]);
        if let Some(named) = self.by_names(&ways, joined) {
            return Ok(named);
        } else if let Some(rings) = self.plainly_apart() {
            return Ok((rings, None));
        }
        let with_fit = |wanted| ways.iter().filter(move |it| it.1 == wanted).map(|it| it.0);
        let is_plain = |way: &Way| matches!(way, Way::Runs(_) | Way::Blank);
        let doubt = |way| {
            let flag = self.flag(way);
            Some(format!(
                "the rows are read as one shape, and may be several: for that, give {flag}"
            ))
        };
        match (joined, with_fit(Fit::All).next()) {
            (Joined::Valid, None)
                if self.pieces == Pieces::RingsAtAnyAngle && whole[0].len() >= 6 =>
            {
                // One stray blank line keeps the others from dividing the rows.
                Ok((
                    whole,
                    with_fit(Fit::Some).find(|way| matches!(way, Way::Blank)).and_then(doubt),
                ))
            }
            (Joined::Valid, way) => Ok((whole, way.and_then(doubt))),
            (_, Some(Way::Blank)) => Ok((self.rings(Way::Blank), None)),
            (Joined::Invalid, Some(Way::Comment)) => Ok((whole, doubt(Way::Comment))),
            (_, Some(way)) => Err(self.question(way)),
            (Joined::NoContour, None) => Ok(match with_fit(Fit::Some).find(is_plain) {
                Some(way @ Way::Runs(label)) => {
                    let column = self.columns.describe(label.column);
                    let warning = format!(
                        "the rows are divided where {column} changes, and some of the parts are no ring: look for a mistyped name"
                    );
                    (self.rings(way), Some(warning))
                }
                Some(way) => (self.rings(way), None),
                None => (whole, None),
            }),
            (Joined::Invalid, None) => {
                let may_name_rings =
                    |way: &Way| matches!(way, Way::Runs(label) if !self.is_height(label));
                match ways.iter().map(|it| it.0).find(may_name_rings) {
                    Some(way) if self.columns.group.is_none() => Err(self.question(way)),
                    _ => Ok((whole, with_fit(Fit::Some).find(is_plain).and_then(doubt))),
                }
            }
        }
    }

    /// Rings at any angle that have blank lines between them, or that each return to their start.
    fn plainly_apart(&self) -> Option<Rings> {
        if self.pieces == Pieces::Contours {
            return None;
        }
        let rings = self.rings(Way::Blank);
        if self.fit(&rings) == Fit::All {
            return Some(rings);
        }
        let (vertices, mut starts) = (self.held.ring(&rings.concat())?, vec![0]);
        for (row, vertex) in vertices.iter().enumerate() {
            let start = starts[starts.len() - 1];
            if row >= start + 3 && *vertex == vertices[start] {
                starts.push(row + 1);
            }
        }
        (starts.last() == Some(&vertices.len())).then(|| self.cut_at(starts))
    }

    /// Each way that gives several pieces, the likeliest first.
    fn ways(&self) -> Vec<(Way<'a>, Fit)> {
        let labels = Vec::from_iter(self.held.labels.iter().filter(|label| self.repeats(label)));
        let mut ways = Vec::from_iter(labels.iter().map(|label| Way::Runs(label)));
        for (way, gaps) in
            [(Way::Blank, &self.held.after_blank), (Way::Comment, &self.held.after_comment)]
        {
            ways.extend(gaps.first().filter(|&&row| row < self.held.rows.len()).map(|_| way));
        }
        ways.extend(labels.iter().flat_map(|label| [Way::Restarts(label), Way::Value(label)]));
        ways.into_iter().map(|way| (way, self.fit(&self.rings(way)))).collect()
    }

    /// Whether a column is neither constant nor a numbering of the points.
    fn repeats(&self, label: &Label) -> bool {
        let rows = self.held.rows.len();
        let values: HashSet<u64> = label.runs.iter().map(|&(_, value)| value).collect();
        values.len() > 1 && values.len() + usize::from(self.held.are_same([0, rows - 1])) < rows
    }

    /// The split by columns whose runs are all rings, if there are any.
    fn by_names(&self, ways: &[(Way<'a>, Fit)], joined: Joined) -> Option<(Rings, Option<String>)> {
        let is_mere_height = |label: &Label| joined == Joined::Valid && self.is_height(label);
        let names = Vec::from_iter(ways.iter().filter_map(|&(way, fit)| match way {
            Way::Runs(label) if fit == Fit::All && !is_mere_height(label) => Some(label),
            _ => None,
        }));
        let finest = Way::Runs(names.iter().max_by_key(|label| label.runs.len())?);
        let mut rings = self.cut_at(names.iter().flat_map(|label| &label.runs).map(|run| run.0));
        if self.fit(&rings) != Fit::All {
            rings = self.rings(finest);
        }
        let is_closed = |ring: &Vec<usize>| self.held.are_same([ring[0], ring[ring.len() - 1]]);
        let warning = (joined == Joined::Valid && !rings.iter().all(is_closed)).then(|| {
            let flag = self.flag(finest);
            format!("the rows are read as with {flag}, and may be one shape: for that, give --split-by none")
        });
        Some((rings, warning))
    }

    fn rings(&self, way: Way) -> Rings {
        match way {
            Way::Blank => self.cut_at(self.held.after_blank.iter().copied()),
            Way::Comment => self.cut_at(self.held.after_comment.iter().copied()),
            Way::Runs(label) => self.cut_at(label.runs.iter().map(|run| run.0)),
            Way::Restarts(label) => self
                .cut_at(label.runs.iter().filter(|run| run.1 == label.runs[0].1).map(|run| run.0)),
            Way::Value(label) => {
                let (mut rings, mut indices) = (Rings::new(), HashMap::new());
                for (run, (_, value)) in self.rings(Way::Runs(label)).into_iter().zip(&label.runs) {
                    let index = *indices.entry(value).or_insert(rings.len());
                    rings.resize(rings.len().max(index + 1), Vec::new());
                    rings[index].extend(run);
                }
                rings
            }
        }
    }

    fn cut_at(&self, rows: impl IntoIterator<Item = usize>) -> Rings {
        let mut cuts = Vec::from_iter(rows.into_iter().chain([0, self.held.rows.len()]));
        cuts.sort_unstable();
        cuts.dedup();
        cuts.windows(2).map(|ends| (ends[0]..ends[1]).collect()).collect()
    }

    fn fit(&self, rings: &Rings) -> Fit {
        let point = |&index: &usize| match self.held.rows[index] {
            Row::At(point) => Some(point),
            Row::OffGrid | Row::Bad => None,
        };
        let is_ring = |rows: &Vec<usize>| match self.pieces {
            Pieces::Contours => {
                Some(is_ring(&rows.iter().map(point).collect::<Option<Vec<Point>>>()?))
            }
            Pieces::RingsAtAnyAngle => Some(self.held.ring(rows)?.len() >= 3),
        };
        let (mut good, mut others) = (0, 0);
        rings.iter().filter_map(is_ring).for_each(|it| if it { good += 1 } else { others += 1 });
        match (good, others) {
            _ if good == 0 || rings.len() < 2 => Fit::None,
            (_, 0) => Fit::All,
            _ => Fit::Some,
        }
    }

    fn joined(&self, rows: &[usize]) -> Joined {
        if self.pieces == Pieces::RingsAtAnyAngle {
            let ring = self.held.ring(rows).unwrap_or_default().into_iter().map(Into::into);
            let is_valid = check_ogc(&[vec![ring.collect()]]).is_ok();
            return if is_valid { Joined::Valid } else { Joined::NoContour };
        }
        let Some(Ok((_, word))) = self.held.word(rows) else { return Joined::NoContour };
        let is_valid = fast::check(&word).is_valid()
            || word.inverse().is_ok_and(|inverse| fast::check(&inverse).is_valid());
        if is_valid { Joined::Valid } else { Joined::Invalid }
    }

    fn flag(&self, way: Way) -> String {
        let column = match way {
            Way::Blank => return "--split-by blank".to_owned(),
            Way::Comment => return "--split-by comment".to_owned(),
            Way::Runs(label) | Way::Restarts(label) | Way::Value(label) => label.column,
        };
        let name = &self.columns.names[column];
        let is_plain = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
            && matches!(SplitBy::from(name.as_str()), SplitBy::Column(_));
        if is_plain {
            format!("--split-by {name:.64}")
        } else {
            format!("--split-by {}", column + 1)
        }
    }

    fn question(&self, way: Way) -> String {
        format!("the rows may be one shape or several: give --split-by none, or {}", self.flag(way))
    }
}

/// The first row of the ring at which the column changes, if some value repeats, and the ring has rows
/// for more than one.
fn change_of_name(label: &Label, ring: &[usize]) -> Option<usize> {
    let (start, end) = (*ring.first()?, *ring.last()? + 1);
    let later_runs = &label.runs[label.runs.partition_point(|run| run.0 <= start)..];
    let changes = later_runs.iter().map(|run| run.0).take_while(|&row| row < end);
    let cuts = Vec::from_iter([start].into_iter().chain(changes).chain([end]));
    let has_name = cuts.windows(2).any(|run| run[1] - run[0] >= 2);
    (cuts.len() > 2 && has_name && ring.len() >= 5).then(|| cuts[1])
}
