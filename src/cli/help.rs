//! The layout of `--help`: verbs in groups, and the headings of flags.

use std::fmt::Write;

use clap::Command;

pub(super) const GENERATORS: &str = "Generators of contours";
pub(super) const READING: &str = "Reading input";

const GROUPS: [(&str, &[&str]); 5] = [
    ("Test a library", &["init", "test", "accept", "export", "bench"]),
    ("Look into one question or case", &["diff", "replay", "shrink", "answer", "draw", "convert"]),
    ("Run at scale", &["gen", "exhaust", "merge"]),
    ("Contours on the grid", &["check", "normalize", "equiv", "compose", "words", "match"]),
    ("Shell", &["completions"]),
];

/// clap would list all verbs under one heading.
pub(super) fn with_grouped_verbs(command: Command) -> Command {
    let (heading, literal) =
        (command.get_styles().get_header(), command.get_styles().get_literal());
    let mut verbs = String::new();
    for (title, names) in GROUPS {
        let _ = writeln!(verbs, "\n{heading}{title}:{heading:#}");
        for verb in names.iter().filter_map(|name| command.find_subcommand(name)) {
            let (name, about) = (verb.get_name(), verb.get_about().cloned().unwrap_or_default());
            let _ = writeln!(verbs, "  {literal}{name:13}{literal:#}{about}");
        }
    }
    let template = format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n{verbs}\n{heading}Options:{heading:#}\n{{options}}{{after-help}}"
    );
    command.help_template(template)
}
