//! Whether standard output takes colour.

use anstream::{AutoStream, ColorChoice};

/// Not in a pipe or with `NO_COLOR`, unless `CLICOLOR_FORCE` is set.
pub(super) fn is_wanted() -> bool {
    AutoStream::choice(&std::io::stdout()) != ColorChoice::Never
}
