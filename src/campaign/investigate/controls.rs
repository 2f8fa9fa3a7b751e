//! Controls: small cases that have the features of a known entry, and that the library gets right.
//!
//! An entry excuses every failure that has its symptom and its features, so a later bug could hide
//! behind it. Such a bug is likely to break a control.

use std::collections::HashSet;
use std::time::Instant;

use super::sample::small_case;
use crate::campaign::search::ask::Asker;
use crate::campaign::search::scheduled::Scheduled;
use crate::case::{Features, Input, Structure};
use crate::generate::Generator;
use crate::subject::{CellBudget, Subject, Wait};

const CONTROLS_PER_ENTRY: usize = 400;
/// An entry whose features are rare gets the controls among so many generated cases.
const MOST_DRAWS: u64 = 20_000;
/// Among the first so many cases, one is taken only if no control has its features and its structure.
const VARIED_DRAWS: u64 = 4_000;

pub(crate) struct ControlPicker<'a> {
    pub(crate) subject: &'a Subject,
    pub(crate) generator: &'a Generator,
    /// Whether the subject is known to hang.
    pub(crate) hangs: bool,
    pub(crate) deadline: Instant,
    pub(crate) is_cancelled: &'a dyn Fn() -> bool,
}

impl ControlPicker<'_> {
    /// The controls for entries with these needs. Those of `old` that still serve come first.
    pub(crate) fn pick(&self, needs: &[Features], old: &[Input]) -> Vec<Input> {
        let wait = Wait::full(self.is_cancelled);
        let mut asker = Asker::new(self.subject, if self.hangs { wait.short() } else { wait });
        let mut is_right = |case: &Input| {
            asker.ask(&Scheduled::of(case.clone(), CellBudget::Thorough)).marks[0].is_right()
        };
        let mut picked = Picked { needs, counts: vec![0; needs.len()], ..Picked::default() };
        for case in old {
            let features = self.subject.features(case);
            if needs.iter().any(|&it| features.includes(it)) && is_right(case) {
                picked.add(case.clone(), features);
            }
        }
        let has_time = |_: &u64| Instant::now() < self.deadline && !(self.is_cancelled)();
        for index in (0..MOST_DRAWS).take_while(has_time) {
            if !picked.wants(Features::ALL) {
                break;
            }
            let Some(case) = small_case(self.generator, index) else { continue };
            let features = self.subject.features(&case);
            let is_repeat = picked.seen.contains(&case)
                || index < VARIED_DRAWS && picked.looks.contains(&(features, Structure::of(&case)));
            if picked.wants(features) && !is_repeat && is_right(&case) {
                picked.add(case, features);
            }
        }
        picked.cases
    }
}

#[derive(Default)]
struct Picked<'a> {
    needs: &'a [Features],
    /// For each entry, how many controls have its needs.
    counts: Vec<usize>,
    cases: Vec<Input>,
    seen: HashSet<Input>,
    looks: HashSet<(Features, Structure)>,
}

impl Picked<'_> {
    fn wants(&self, features: Features) -> bool {
        let mut entries = self.needs.iter().zip(&self.counts);
        entries.any(|(&needs, &count)| count < CONTROLS_PER_ENTRY && features.includes(needs))
    }

    fn add(&mut self, case: Input, features: Features) {
        for (&needs, count) in self.needs.iter().zip(&mut self.counts) {
            *count += usize::from(features.includes(needs));
        }
        self.looks.insert((features, Structure::of(&case)));
        self.seen.insert(case.clone());
        self.cases.push(case);
    }
}
