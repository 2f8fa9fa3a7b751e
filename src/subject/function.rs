//! The code under test, and what it answers.

use std::fmt;
use std::sync::Arc;

use super::normal_form;
use crate::check::{cell, fast, printed_sweep, sort, sweep};
use crate::contour::Contour;
use crate::question::Answer;

/// A named checker to be tested.
#[derive(Clone)]
pub struct Subject {
    name: Arc<str>,
    pub(crate) check: Arc<dyn Fn(&Contour) -> Answer + Send + Sync>,
    /// Only a subject whose cost grows with the coordinates has one.
    pub(crate) meter: Option<Meter>,
    /// Whether it is one of the correct checkers, whose answers make up the reference.
    pub(crate) is_referee: bool,
}

/// What a word costs a subject, in the subject's own unit.
#[derive(Clone, Copy)]
pub(crate) struct Meter {
    pub(crate) cost: fn(&Contour) -> u128,
    /// How many units take about as long as one run takes the rest of the harness.
    pub(crate) units_per_run: u128,
}

impl Subject {
    /// A subject that calls `check`, which may return a `bool`, a [`Verdict`] or an [`Answer`],
    /// or an `Option` of one to skip cases. A panic in it is a finding.
    pub fn new<A: Into<Answer>>(
        name: &str,
        check: impl Fn(&Contour) -> A + Send + Sync + 'static,
    ) -> Subject {
        let check = Arc::new(move |contour: &Contour| check(contour).into());
        Subject { name: name.into(), check, meter: None, is_referee: false }
    }

    /// The correct built-in checkers, plainest first.
    pub fn correct() -> Vec<Subject> {
        let checkers = [
            Subject::new("cell", cell::check).metered(cell::cost, 32),
            Subject::new("sort", sort::check).metered(sort::cost, 8),
            Subject::new("sweep", sweep::check),
            Subject::new("fast", fast::check),
        ];
        checkers.map(|subject| Subject { is_referee: true, ..subject }).into()
    }

    /// The built-in checker of that name: a correct one, `normal-form`, or `printed-sweep`.
    pub fn built_in(name: &str) -> Option<Subject> {
        Subject::all_built_in().find(|subject| subject.name() == name)
    }

    pub(crate) fn all_built_in() -> impl Iterator<Item = Subject> {
        let printed = Subject::new("printed-sweep", printed_sweep::accepts);
        Subject::correct().into_iter().chain([
            Subject::new("normal-form", normal_form::check),
            printed.metered(printed_sweep::cost, 16),
        ])
    }

    /// Its name in reports.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn answer(&self, contour: &Contour) -> Answer {
        (self.check)(contour)
    }

    /// What the word's coordinates cost it, in runs' worth of work.
    pub(crate) fn work(&self, contour: &Contour) -> u128 {
        self.meter.map_or(0, |meter| (meter.cost)(contour) / meter.units_per_run)
    }

    fn metered(self, cost: fn(&Contour) -> u128, units_per_run: u128) -> Subject {
        Subject { meter: Some(Meter { cost, units_per_run }), ..self }
    }
}

impl fmt::Debug for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Subject({:?})", self.name)
    }
}
