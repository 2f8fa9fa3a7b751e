//! What a case has beside its first operand.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    None,
    Operand,
    /// A second operand that mostly lies just apart from the first.
    NearbyOperand,
    Points,
    Distance,
    /// A distance that is not negative.
    Tolerance,
    Box,
}

impl Argument {
    pub(crate) fn is_operand(self) -> bool {
        matches!(self, Argument::Operand | Argument::NearbyOperand)
    }
}
