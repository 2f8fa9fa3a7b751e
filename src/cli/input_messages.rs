//! Errors and warnings about the input. A large file can have one on every line, so only the first
//! are shown.

use std::fmt::Display;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::status::remark;

/// Of errors, and of warnings, in one run.
const MOST_SHOWN: usize = 50;

pub(super) fn error(message: impl Display) {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    show("error", &COUNT, message);
}

pub(super) fn warning(message: impl Display) {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    show("warning", &COUNT, message);
}

fn show(kind: &str, count: &AtomicUsize, message: impl Display) {
    match count.fetch_add(1, Ordering::Relaxed) {
        ..MOST_SHOWN => remark(format_args!("{kind}: {message}")),
        MOST_SHOWN => remark(format_args!("{kind}: further {kind}s about the input are not shown")),
        _ => {}
    }
}
