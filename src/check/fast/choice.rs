//! The choices between quicker and slower ways.

/// A choice that the checker made, for the test that the generators reach them all.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "fuzzing"), allow(dead_code))]
pub(crate) enum Choice {
    /// The slower way is taken when `value` is over `limit`.
    Threshold {
        name: &'static str,
        value: u64,
        limit: u64,
    },
    Path(&'static str),
}

pub(super) fn is_over(
    name: &'static str,
    value: u64,
    limit: u64,
    note: &mut impl FnMut(Choice),
) -> bool {
    note(Choice::Threshold { name, value, limit });
    value > limit
}
