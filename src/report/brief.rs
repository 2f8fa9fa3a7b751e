//! A finding in few lines, for where the reader has many or has not asked for it.

use super::words::printable;
use super::{fields, text, title};
use crate::campaign::Finding;

const NAMES: [&str; 11] = [
    "affects", "after", "sent", "got", "expected", "where", "why", "near", "cause", "rate",
    "stderr",
];

pub(crate) fn title(finding: &Finding) -> String {
    printable(&title::of(finding)).into_owned()
}

/// Its case and the answers, each cut short after `longest` characters.
pub(super) fn fields(finding: &Finding, longest: usize) -> Vec<String> {
    let is_from_a_file = finding.origin.as_ref().is_some_and(|it| it.place.is_some());
    let is_shown = |name| NAMES.contains(&name) || name == "from" && is_from_a_file;
    let fields = fields::of(finding, longest).into_iter().filter(|(name, _)| is_shown(name));
    fields.map(|(name, value)| format!("  {name:<9}{value}")).collect()
}

/// The line that names its saved file.
#[cfg(feature = "cli")]
pub(super) fn file(finding: &Finding) -> Option<String> {
    Some(format!("  {:<9}{}", "file", printable(&finding.file.as_ref()?.to_string_lossy())))
}

/// It ends with an empty line.
pub(super) fn picture(finding: &Finding, has_colour: bool) -> Vec<String> {
    let indented = |line: &String| format!("    {line}").trim_end().to_owned();
    text::pictures(finding, has_colour).iter().map(indented).collect()
}

/// For a test runner, which has no saved file to point to.
pub(crate) fn whole(finding: &Finding) -> String {
    let lines = [
        vec![title(finding)],
        fields(finding, usize::MAX),
        vec![String::new()],
        picture(finding, false),
    ];
    lines.concat().join("\n").trim_end().to_owned()
}
