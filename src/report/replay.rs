//! The shell command that shows a finding again.

use super::words::{is_unprintable, name_of};
use crate::campaign::Finding;
use crate::subject::SubjectConfig;

pub(crate) fn command(program: &str, finding: &Finding) -> String {
    let mut words = vec![program.to_owned(), "replay".to_owned()];
    let source =
        finding.origin.as_ref().and_then(|origin| origin.place.as_ref()?.strip_suffix(":1"));
    let file = finding.file.as_ref().map(|file| file.display().to_string());
    let file = file.or(source.filter(|name| name.ends_with(".json")).map(str::to_owned));
    match &finding.config {
        Some(config) => words.extend(subject_flags(&finding.subject, config)),
        None if finding.file.is_none() && !finding.blames_claim() => {
            words.extend(["--subject".to_owned(), finding.subject.clone()]);
        }
        None => {}
    }
    if let Some(file) = file {
        words.push(if file.starts_with('-') { format!("./{file}") } else { file });
        return quoted(&words);
    }
    if let Some(SubjectConfig { list: None, op, rule, send, winding, tolerance, .. }) =
        &finding.config
    {
        let values = [("--op", name_of(op)), ("--rule", name_of(rule)), ("--send", name_of(send))];
        let winding = winding.map(|winding| ("--winding", name_of(&winding)));
        let tolerance = (!tolerance.is_default()).then(|| ("--tolerance", name_of(tolerance)));
        words.extend(
            values
                .into_iter()
                .chain(winding)
                .chain(tolerance)
                .flat_map(|(flag, value)| [flag.to_owned(), value]),
        );
    }
    let earlier = finding
        .sequence
        .iter()
        .flat_map(|operands| operands.words())
        .map(|(word, _)| word.to_string());
    let second = finding.second.iter().map(|second| second.contour.to_string());
    let lines = earlier.chain([finding.case().to_line()]).chain(second);
    words.extend(lines.flat_map(|line| ["-e".to_owned(), line]));
    quoted(&words)
}

/// The options that name an outside subject.
pub(crate) fn subject_flags(name: &str, config: &SubjectConfig) -> Vec<String> {
    match &config.list {
        Some(list) => {
            [option("--subject-list", &list.to_string_lossy()), option("--subject", name)].concat()
        }
        None => option("--exec", &config.exec),
    }
}

/// A value that starts with a dash would be taken for another option.
fn option(flag: &str, value: &str) -> Vec<String> {
    match value.starts_with('-') {
        true => vec![format!("{flag}={value}")],
        false => vec![flag.to_owned(), value.to_owned()],
    }
}

/// The words as any POSIX shell reads them, with no control character but the tab.
pub(crate) fn quoted(words: &[String]) -> String {
    words.iter().map(|word| quote(word)).collect::<Vec<_>>().join(" ")
}

fn quote(word: &str) -> String {
    let is_hidden = |c: char| c != '\t' && is_unprintable(c);
    if !word.contains(is_hidden) {
        return shlex::try_quote(word).expect("it has no NUL").into_owned();
    }
    let escape = |c: char| match c {
        _ if is_unprintable(c) || "\\%'-".contains(c) => {
            c.to_string().bytes().map(|byte| format!("\\{byte:03o}")).collect()
        }
        _ => c.to_string(),
    };
    // A substitution drops its last newlines. A shell starts with one as the third character of IFS.
    let body = word.trim_end_matches('\n');
    let newlines = "${IFS#??}".repeat(word.len() - body.len());
    format!("\"$(printf '{}'){newlines}\"", body.chars().map(escape).collect::<String>())
}
