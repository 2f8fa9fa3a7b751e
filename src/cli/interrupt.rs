//! Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use super::status::Status;

/// The flag that Ctrl-C sets, from the first call on.
pub(super) fn flag() -> anyhow::Result<Arc<AtomicBool>> {
    static FLAG: OnceLock<Arc<AtomicBool>> = OnceLock::new();
    if FLAG.get().is_none() {
        let flag = FLAG.get_or_init(Arc::default);
        ctrlc::set_handler(move || {
            // A second Ctrl-C is for a subject that hangs. What was found is saved by then.
            if flag.swap(true, Ordering::Relaxed) {
                std::process::exit(Status::Interrupted as i32);
            }
        })?;
    }
    Ok(FLAG.get_or_init(Arc::default).clone())
}
