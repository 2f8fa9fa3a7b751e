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
    if let Some(SubjectConfig { list: None, op, rule, send, .. }) = &finding.config {
        let values = [("--op", name_of(op)), ("--rule", name_of(rule)), ("--send", name_of(send))];
        words.extend(values.into_iter().flat_map(|(flag, value)| [flag.to_owned(), value]));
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
            ["--subject-list", &list.to_string_lossy(), "--subject", name].map(str::to_owned).into()
        }
        None => vec!["--exec".to_owned(), config.exec.clone()],
    }
}

/// The words as a shell reads them. One with a control character takes the `$'…'` form, so that
/// the line can be shown in a terminal as it is.
pub(crate) fn quoted(words: &[String]) -> String {
    let escape = |c: char| match c {
        '\\' | '\'' => format!("\\{c}"),
        _ if is_unprintable(c) => {
            c.to_string().bytes().map(|byte| format!("\\x{byte:02x}")).collect()
        }
        _ => c.to_string(),
    };
    let quote = |word: &String| match shlex::try_quote(word) {
        Ok(quoted) if !word.contains(is_unprintable) => quoted.into_owned(),
        _ => format!("$'{}'", word.chars().map(escape).collect::<String>()),
    };
    words.iter().map(quote).collect::<Vec<_>>().join(" ")
}
