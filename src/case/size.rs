//! A case as `--max-runs` and `--max-coord` measure it.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Size {
    /// Of the longer operand.
    pub(crate) runs: usize,
    pub(crate) coord: u64,
}

impl Size {
    pub(crate) const MAX: Size = Size { runs: usize::MAX, coord: u64::MAX };

    pub(crate) fn is_within(self, limit: Size) -> bool {
        self.runs <= limit.runs && self.coord <= limit.coord
    }
}
