//! Which ways the tuned checker takes, for the test that the generators reach them all.

use crate::check::fast::{self, Choice};
use crate::check::sweep;
use crate::contour::Contour;

/// Holds `fast` against `sweep`, and names its choices. A threshold counts only within a factor of two.
pub fn choices_of_fast(word: &Contour) -> Vec<String> {
    let mut all = Vec::new();
    let verdict = fast::check_noting(word, &mut |choice| all.push(choice));
    assert_eq!(verdict, sweep::check(word), "{word}");
    let mut paths: Vec<&str> = Vec::new();
    let mut names = Vec::new();
    for choice in all {
        match choice {
            Choice::Path(name) if !paths.contains(&name) => paths.push(name),
            Choice::Threshold { name, value, limit } if value > limit / 2 && value / 2 < limit => {
                names.push(format!("{name} {}", if value > limit { "over" } else { "under" }));
            }
            _ => {}
        }
    }
    names.extend(paths.into_iter().map(str::to_owned));
    names
}
