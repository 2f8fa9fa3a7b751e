//! The statements at the top level of an adapter, and which of them one function needs.

use std::collections::BTreeSet;

use super::tokens::{Class, Token, text_at};

pub(super) type Names<'a> = BTreeSet<&'a str>;

pub(super) struct Statement<'a> {
    pub(super) role: Role<'a>,
    /// The names that it mentions.
    pub(super) uses: Names<'a>,
}

pub(super) enum Role<'a> {
    Import(Import<'a>),
    /// Code that makes these names.
    Definition {
        names: Vec<&'a str>,
        text: &'a str,
        calls_something: bool,
    },
    /// Code that is run for what it does, such as setting a library's precision.
    Effect(&'a str),
}

/// It is written as its opening, the bindings that are needed, and its closing.
pub(super) struct Import<'a> {
    pub(super) opening: String,
    /// Each name, with its text such as `numpy as np`.
    pub(super) bindings: Vec<(&'a str, String)>,
    pub(super) closing: String,
}

/// The names in the adapters of `init`.
pub(super) struct Plumbing {
    /// What their own code defines.
    pub(super) defined: &'static [&'static str],
    pub(super) imported: &'static [&'static str],
    /// How the name of each question's function starts.
    pub(super) answer_prefix: &'static str,
}

impl Plumbing {
    fn has(&self, name: &str) -> bool {
        self.defined.contains(&name) || self.imported.contains(&name)
    }

    /// The variables that the code mentions. A local variable such as `report` would bring in our
    /// function of that name, so such names are left out if `is_bound` says that the code makes them.
    pub(super) fn names_in<'a>(
        &self,
        tokens: &[Token<'a>],
        is_label: impl Fn(usize) -> bool,
        is_bound: impl Fn(usize) -> bool,
    ) -> Names<'a> {
        let (mut names, mut locals) = (Names::new(), Names::new());
        for (index, token) in tokens.iter().enumerate() {
            let is_spread = text_at(tokens, index, -2) == ".";
            let is_attribute = text_at(tokens, index, -1) == "." && !is_spread;
            if token.class != Class::Name || is_attribute || is_label(index) {
                continue;
            }
            names.insert(token.text);
            if self.has(token.text) && is_bound(index) {
                locals.insert(token.text);
            }
        }
        &names - &locals
    }
}

/// What a function needs of its adapter.
pub(super) struct Excerpt<'a> {
    /// In the adapter's order.
    pub(super) parts: Vec<Part>,
    /// All the names that those mention or make.
    pub(super) names: Names<'a>,
}

pub(super) struct Part {
    pub(super) text: String,
    pub(super) is_import: bool,
}

impl<'a> Excerpt<'a> {
    /// `None` if no statement makes that function.
    pub(super) fn of(
        statements: &[Statement<'a>],
        function: &str,
        plumbing: &Plumbing,
    ) -> Option<Excerpt<'a>> {
        let function = statements.iter().flat_map(Statement::names).find(|it| *it == function)?;
        let mut names = Names::from([function]);
        names.extend(made_for_effect(statements, plumbing));
        loop {
            let needed = statements.iter().filter(|it| it.is_needed(&names));
            let wider = &names | &needed.flat_map(|it| it.uses.iter().copied()).collect();
            if wider == names {
                break;
            }
            names = wider;
        }
        let needed = statements.iter().filter(|it| it.is_needed(&names));
        Some(Excerpt { parts: needed.map(|it| it.part(&names)).collect(), names })
    }

    /// `gap` sets apart what takes several lines.
    pub(super) fn text(&self, gap: &str) -> String {
        let is_alike = |a: &Part, b: &Part| {
            a.is_import == b.is_import && !a.text.contains('\n') && !b.text.contains('\n')
        };
        let joined = |parts: &[Part]| Vec::from_iter(parts.iter().map(|it| &*it.text)).join("\n");
        Vec::from_iter(self.parts.chunk_by(is_alike).map(joined)).join(gap)
    }

    /// This name, or one like it, that the excerpt does not use.
    pub(super) fn free_name(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while self.names.contains(&*name) {
            name.push('_');
        }
        name
    }
}

/// An import or the result of a call that nothing at all uses is there for what it does.
fn made_for_effect<'a>(statements: &[Statement<'a>], plumbing: &Plumbing) -> Vec<&'a str> {
    let mut names = Vec::new();
    for (index, statement) in statements.iter().enumerate() {
        if let Role::Definition { calls_something: false, .. } = statement.role {
            continue;
        }
        let is_wanted = |name: &&str| {
            let mut others = statements.iter().enumerate().filter(|(other, _)| *other != index);
            plumbing.has(name)
                || name.starts_with(plumbing.answer_prefix)
                || others.any(|(_, other)| other.uses.contains(name))
        };
        if !statement.names().iter().any(is_wanted) {
            names.extend(statement.names());
        }
    }
    names
}

impl<'a> Statement<'a> {
    pub(super) fn of_import(import: Import<'a>) -> Statement<'a> {
        Statement { role: Role::Import(import), uses: Names::new() }
    }

    fn names(&self) -> Vec<&'a str> {
        match &self.role {
            Role::Import(import) => import.bindings.iter().map(|(name, _)| *name).collect(),
            Role::Definition { names, .. } => names.clone(),
            Role::Effect(_) => Vec::new(),
        }
    }

    /// An import of no names, such as that of a polyfill, counts as an effect.
    fn is_needed(&self, names: &Names) -> bool {
        let own = self.names();
        own.is_empty() || own.iter().any(|name| names.contains(name))
    }

    fn part(&self, names: &Names) -> Part {
        match &self.role {
            Role::Import(Import { opening, bindings, closing }) => {
                let needed = bindings.iter().filter(|(name, _)| names.contains(name));
                let list = Vec::from_iter(needed.map(|(_, text)| text.as_str())).join(", ");
                Part { text: format!("{opening}{list}{closing}"), is_import: true }
            }
            Role::Definition { text, .. } | Role::Effect(text) => {
                Part { text: (*text).to_owned(), is_import: false }
            }
        }
    }
}
