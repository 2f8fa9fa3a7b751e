//! A word drawn in the terminal, as cells with their windings.

use crate::contour::{Axis, Contour, Point, Ranks};

/// The most columns and rows of cells, so that a picture fits a small terminal.
const MOST_CELLS: [usize; 2] = [12, 9];
/// The characters in a cell, between two grid lines.
const CELL_WIDTH: usize = 4;

/// The lines of a picture with its key, for a word that starts at `start`. A large word is cropped
/// round `defect`, or else round its end.
pub(super) fn draw(contour: &Contour, start: Point, defect: Option<Point>) -> Vec<String> {
    let relative =
        |cell: Point| Some(Point::new(cell.x.checked_sub(start.x)?, cell.y.checked_sub(start.y)?));
    let (ranks, defect) = (Ranks::of(contour), defect.and_then(relative));
    let focus = defect.unwrap_or(contour.end());
    let [columns, rows] = Axis::BOTH.map(|axis| Lines::new(&ranks, axis, focus.on(axis)));
    let canvas = Canvas::new(contour, &columns.at, &rows.at, defect);
    let [labels, row_labels] = [(&columns, start.x), (&rows, start.y)].map(|(lines, start)| {
        lines
            .at
            .iter()
            .map(|&at| (i128::from(at) + i128::from(start)).to_string())
            .collect::<Vec<_>>()
    });

    let margin = row_labels.iter().map(String::len).max().unwrap_or(0);
    let mut picture = Vec::new();
    for (row, y) in row_labels.iter().enumerate().rev() {
        picture.push(format!("{y:>margin$} {}", canvas.grid_line(row)));
        if row > 0 {
            picture.push(format!("{:margin$} {}", "", canvas.cell_line(row - 1)));
        }
    }
    let key = key(&picture);
    if labels.iter().all(|label| label.len() <= CELL_WIDTH) {
        let ruler: String = labels.iter().map(|label| format!("{label:<CELL_WIDTH$} ")).collect();
        picture.push(format!("{:margin$} {ruler}", ""));
    } else {
        picture.push(format!("x = {}", labels.join(", ")));
    }
    let notes = [
        (columns.uneven || rows.uneven, "not to scale"),
        (columns.cropped || rows.cropped, "cropped"),
    ];
    let notes = notes.into_iter().filter(|&(applies, _)| applies).map(|(_, note)| note);
    picture.push(key.into_iter().chain(notes).collect::<Vec<_>>().join("   "));
    picture.iter().map(|line| line.trim_end().to_owned()).collect()
}

/// Explains the symbols that the picture uses.
fn key(picture: &[String]) -> Vec<&'static str> {
    let uses = |symbols: &[char]| picture.iter().any(|line| line.contains(symbols));
    let entries = [
        (uses(&['S']), "S start"),
        (uses(&['E']), "E end"),
        (uses(&['░']), "░ inside"),
        (uses(&['╌', '┆']), "╌ retraced"),
        (uses(&['⇉', '⇇', '⇈', '⇊']), "⇉ repeated"),
        (uses(&['[']), "[n] the defect, with its winding"),
    ];
    entries.into_iter().filter(|&(used, _)| used).map(|(_, entry)| entry).collect()
}

/// The grid lines that are drawn on one axis.
struct Lines {
    at: Vec<i64>,
    uneven: bool,
    cropped: bool,
}

impl Lines {
    /// All lines if they fit. Otherwise those with a vertex, nearest to `focus`.
    fn new(ranks: &Ranks, axis: Axis, focus: i64) -> Lines {
        let (used, most) = (ranks.lines(axis), MOST_CELLS[axis as usize]);
        let (low, high) = (used[0], used[used.len() - 1]);
        if high.abs_diff(low) <= most as u64 {
            return Lines { at: (low..=high).collect(), uneven: false, cropped: false };
        }
        let count = used.len().min(most + 1);
        let first = ranks.rank(axis, focus).saturating_sub(most / 2).min(used.len() - count);
        let at = used[first..first + count].to_vec();
        let uneven = at.windows(2).any(|pair| pair[1].abs_diff(pair[0]) > 1);
        Lines { at, uneven, cropped: count < used.len() }
    }
}

/// How often an edge is walked right or up, and how often back.
#[derive(Clone, Copy, Default)]
struct Passes {
    forward: usize,
    back: usize,
}

impl Passes {
    fn any(self) -> bool {
        self.forward + self.back > 0
    }

    /// Picks from the symbols for: not walked, balanced, forward, back, and the last two repeated.
    fn symbol(self, symbols: [&'static str; 6]) -> &'static str {
        symbols[match self.forward as i64 - self.back as i64 {
            0 => usize::from(self.any()),
            1 => 2,
            -1 => 3,
            2.. => 4,
            _ => 5,
        }]
    }
}

struct Canvas<'a> {
    contour: &'a Contour,
    xs: &'a [i64],
    ys: &'a [i64],
    defect: Option<Point>,
    /// By row and column: the edge that leaves that grid point to the right, and the one upwards.
    edges: Vec<Vec<[Passes; 2]>>,
}

impl<'a> Canvas<'a> {
    fn new(
        contour: &'a Contour,
        xs: &'a [i64],
        ys: &'a [i64],
        defect: Option<Point>,
    ) -> Canvas<'a> {
        let mut edges = vec![vec![[Passes::default(); 2]; xs.len()]; ys.len()];
        for (run, from, to) in contour.segments() {
            let axis = run.direction.axis();
            let (along, line) = match axis {
                Axis::X => (xs, ys.binary_search(&from.y)),
                Axis::Y => (ys, xs.binary_search(&from.x)),
            };
            let Ok(line) = line else { continue };
            let (from, to) = (from.on(axis), to.on(axis));
            for gap in
                (0..along.len()).filter(|&gap| (from.min(to)..from.max(to)).contains(&along[gap]))
            {
                let (row, column) = if axis == Axis::X { (line, gap) } else { (gap, line) };
                let passes = &mut edges[row][column][axis as usize];
                *(if from < to { &mut passes.forward } else { &mut passes.back }) += 1;
            }
        }
        Canvas { contour, xs, ys, defect, edges }
    }

    fn grid_line(&self, row: usize) -> String {
        let mut line = String::new();
        for column in 0..self.xs.len() {
            line.push(self.junction(row, column));
            if column + 1 < self.xs.len() {
                line += self.edges[row][column][0].symbol([
                    "    ",
                    "╌╌╌╌",
                    "──→─",
                    "─←──",
                    "──⇉─",
                    "─⇇──",
                ]);
            }
        }
        line
    }

    fn cell_line(&self, row: usize) -> String {
        let mut line = String::new();
        for column in 0..self.xs.len() {
            line += self.edges[row][column][1].symbol([" ", "┆", "↑", "↓", "⇈", "⇊"]);
            if column + 1 < self.xs.len() {
                line += &self.cell(row, column);
            }
        }
        line
    }

    fn junction(&self, row: usize, column: usize) -> char {
        const BY_ARMS: [char; 16] =
            ['·', '╶', '╵', '└', '╴', '─', '┘', '┴', '╷', '┌', '│', '├', '┐', '┬', '┤', '┼'];
        let [right, up] = self.edges[row][column].map(Passes::any);
        let left = column > 0 && self.edges[row][column - 1][0].any();
        let down = row > 0 && self.edges[row - 1][column][1].any();
        match Point::new(self.xs[column], self.ys[row]) {
            Point::ORIGIN => 'S',
            point if point == self.contour.end() => 'E',
            _ => {
                BY_ARMS[[down, left, up, right]
                    .into_iter()
                    .fold(0, |arms, arm| 2 * arms + usize::from(arm))]
            }
        }
    }

    fn cell(&self, row: usize, column: usize) -> String {
        let (xs, ys) = (self.xs[column]..self.xs[column + 1], self.ys[row]..self.ys[row + 1]);
        let marked = self.defect.is_some_and(|cell| xs.contains(&cell.x) && ys.contains(&cell.y));
        // An open word has no inside.
        let winding = if self.contour.is_closed() {
            self.contour.winding(Point::new(xs.start, ys.start))
        } else {
            0
        };
        let number =
            if (-9..=99).contains(&winding) { winding.to_string() } else { "**".to_owned() };
        match winding {
            _ if marked => format!("[{number:>2}]"),
            0 => " ".repeat(CELL_WIDTH),
            1 => "░".repeat(CELL_WIDTH),
            _ => format!(" {number:>2} "),
        }
    }
}
