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
    /// What follows the operand on a line, and an example of it. `None` for a second operand.
    pub(crate) fn name_and_example(self) -> Option<[&'static str; 2]> {
        match self {
            Argument::None | Argument::Operand | Argument::NearbyOperand => None,
            Argument::Points => Some(["points to locate", "[[1,2],[3,4]]"]),
            Argument::Distance => Some(["distance", "2"]),
            Argument::Tolerance => Some(["tolerance", "0.01"]),
            Argument::Box => Some(["box", "[0,0,4,3]"]),
        }
    }

    pub(crate) fn is_operand(self) -> bool {
        matches!(self, Argument::Operand | Argument::NearbyOperand)
    }
}
