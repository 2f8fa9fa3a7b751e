//! Adding known findings to a subject list, and taking them off. The rest stays as it was written.

use anyhow::{Context, anyhow};
use toml_edit::{ArrayOfTables, Document, DocumentMut, Item, Table, value};

use super::list_text::ListText;
use super::session;
use crate::campaign::Finding;
use crate::report::known_entry;

/// `added` has each finding with the index of its entry, and `obsolete` the places of known findings.
pub(super) fn update(
    source: &ListText,
    added: &[(usize, &Finding)],
    obsolete: &[String],
) -> anyhow::Result<()> {
    let edited = edited(source, added, obsolete)
        .map_err(|error| anyhow!("{}: {error}", source.path.display()))?;
    session::save(
        &source.path,
        &if source.text.contains("\r\n") { edited.replace('\n', "\r\n") } else { edited },
    )
}

fn edited(
    source: &ListText,
    added: &[(usize, &Finding)],
    obsolete: &[String],
) -> anyhow::Result<String> {
    // Only a document that cannot be edited knows where its values are.
    let original = Document::parse(source.text.as_str())?;
    let is_obsolete = |subject: usize, known: usize| {
        let span = original["subject"][subject]["known"][known]["kind"].span();
        span.is_some_and(|span| obsolete.contains(&source.place(span.start)))
    };
    let mut document: DocumentMut = source.text.parse()?;
    for (index, entry) in tables(&mut document["subject"])?.iter_mut().enumerate() {
        let known = tables(entry.entry("known").or_insert(ArrayOfTables::new().into()))?;
        for position in (0..known.len()).rev().filter(|&it| is_obsolete(index, it)) {
            known.remove(position);
        }
        for (_, finding) in added.iter().filter(|(entry, _)| *entry == index) {
            known.push(table_of(finding)?);
        }
    }
    Ok(document.to_string())
}

/// A list that was written inline becomes one of tables.
fn tables(item: &mut Item) -> anyhow::Result<&mut ArrayOfTables> {
    let tables = match std::mem::take(item) {
        Item::Value(list) if list.as_array().is_some_and(|it| it.is_empty()) => {
            Ok(ArrayOfTables::new())
        }
        other => other.into_array_of_tables(),
    };
    *item = tables.map_or_else(|other| other, Item::ArrayOfTables);
    item.as_array_of_tables_mut().context("expected a list of tables")
}

fn table_of(finding: &Finding) -> anyhow::Result<Table> {
    let mut table = Table::new();
    for (key, text) in known_entry(finding) {
        table[key] = value(text.parse::<toml_edit::Value>()?);
    }
    Ok(table)
}
