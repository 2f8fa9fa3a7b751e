//! Telling a decimal mark from one that sets off thousands.

/// Whether `1.000` or `1,000` could be a thousand in a file, as far as its numbers show.
#[derive(Default)]
pub(super) struct Thousands {
    /// For the point and the comma: the first such number, with its line.
    doubtful: [Option<(usize, String)>; 2],
    is_decimal: [bool; 2],
    has_bare_number: bool,
}

impl Thousands {
    pub(super) fn note(&mut self, field: &str, line: usize) {
        let Some((whole, fraction)) = field.trim_start_matches(['-', '+']).split_once(['.', ','])
        else {
            self.has_bare_number = true;
            return;
        };
        let mark = usize::from(field.contains(','));
        if (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3 {
            self.doubtful[mark].get_or_insert_with(|| (line, field.to_owned()));
        } else {
            self.is_decimal[mark] = true;
        }
    }

    pub(super) fn doubt(&self, delimiter: u8) -> Option<&(usize, String)> {
        // Programs that print three decimals print them on every number, and mostly with a point.
        let is_open = [self.has_bare_number || delimiter == b';', true];
        (0..2)
            .filter(|&mark| is_open[mark] && !self.is_decimal[mark])
            .find_map(|mark| self.doubtful[mark].as_ref())
    }
}
