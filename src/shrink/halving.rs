//! Making a number as small as it can be.

/// Takes away as much of `amount` as it can, a power of two at a time from the top. That finds a
/// threshold, and also keeps a remainder that the failure depends on.
pub(super) fn take_by_halves(mut amount: u64, mut take: impl FnMut(u64) -> bool) {
    if amount == 0 || take(amount) {
        return;
    }
    for bit in (0..=amount.ilog2()).rev() {
        if 1 << bit < amount && take(1 << bit) {
            amount -= 1 << bit;
        }
    }
}
