//! Shrinking a finding without letting it turn into another.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::bound::ShrinkBound;
use super::reduce::Reducer;
use crate::campaign::search::ask::Asker;
use crate::campaign::search::budget::Budget;
use crate::campaign::search::plan::Plan;
use crate::campaign::search::scheduled::Scheduled;
use crate::campaign::stored::Finding;
use crate::case::{Feature, Features, Input};
use crate::judge::Kind;
use crate::shrink::{Trial, is_smaller_input, shrink};
use crate::subject::{CellBudget, GRACE, Subject, SubjectConfig, Wait};

/// The cases of a longer sequence are not shrunk one by one.
const SHORT_SEQUENCE: usize = 3;
/// How large and how many the generated cases are among which a smaller start is looked for.
const SMALL_RUNS: usize = 100;
const SMALL_CASES: u64 = 5_000;

/// A witness may get this faint in shrinking: a hundredth of its case from the nearest edge.
const PLAIN_TO_SEE: u8 = 2;
/// How large and how many the generated cases are among which a plainer one is looked for.
const PLAIN_RUNS: usize = 12;
const PLAIN_CASES: u64 = 3_000;

/// Two workers each for a subject and its baseline, and one to spare.
const FEW_STARTS: u64 = 5;

pub(crate) struct Shrinker<'a> {
    pub(crate) subject: &'a Subject,
    pub(crate) plan: &'a Plan,
    pub(crate) scope: ShrinkBound,
    pub(crate) wait: Wait<'a>,
    pub(crate) budget: Budget<'a>,
}

impl Shrinker<'_> {
    /// The finding on its smallest case, and the first failure of each other bug met on the way.
    pub(crate) fn shrink(&self, finding: &Finding) -> (Finding, Vec<Finding>) {
        let mut others = Vec::new();
        let shrunk = match finding.kind {
            Kind::Unrepeatable => None,
            Kind::StateDependent => self.shrink_sequence(finding),
            // One worker is far quicker, but what it remembers, or a hurried wait, can mislead.
            _ => {
                let plainer = self.plainer(finding);
                let start = plainer.as_ref().unwrap_or(finding);
                self.shrink_alone(start, true, &mut others)
                    .or_else(|| self.shrink_alone(start, false, &mut others))
            }
        };
        let confirm =
            |other: Finding| match other.is_against(self.subject) && self.subject.starts_afresh() {
                true => self.asker().failure(&[], &other.input()),
                false => Some(other),
            };
        // A smaller case has no answer by construction, so a finding that rests on one stays as
        // it is. So does one that will not happen twice.
        let mut shrunk = shrunk.unwrap_or_else(|| finding.clone());
        shrunk.notes.clone_from(&finding.notes);
        self.budget.note_time_out(&mut shrunk);
        (
            Finding { origin: finding.origin.clone(), ..shrunk },
            others.into_iter().filter_map(confirm).collect(),
        )
    }

    fn asker(&self) -> Asker<'_> {
        Asker::new(self.subject, self.wait).charging(&self.budget)
    }

    /// For a failure that is too faint to see, one like it among small generated cases that is not.
    fn plainer(&self, finding: &Finding) -> Option<Finding> {
        let Plan::Fuzz { generator, .. } = self.plan else { return None };
        let is_off_grid = self.subject.config().is_some_and(SubjectConfig::is_off_grid);
        if finding.faintness <= PLAIN_TO_SEE || !is_off_grid || finding.is_from_input() {
            return None;
        }
        let allowed = match self.scope {
            ShrinkBound::Any => self
                .subject
                .features(&finding.input())
                .plus(Feature::SlantedEdge)
                .plus(Feature::Fraction),
            ShrinkBound::Within(features) => features,
            ShrinkBound::KeepsFeatures { .. } | ShrinkBound::Saved(_) => return None,
        };
        let (small, mut asker) = (generator.clone().runs(PLAIN_RUNS), self.asker());
        let cases = (0..PLAIN_CASES)
            .take_while(|_| !self.budget.is_spent())
            .map(|it| small.test_case(it).input);
        let plain = |case: Input| {
            let findings = asker.ask(&Scheduled::of(case, CellBudget::Quick)).findings;
            findings
                .into_iter()
                .find(|it| it.is_same_symptom(finding) && it.faintness <= PLAIN_TO_SEE)
        };
        cases.filter(|it| allowed.includes(self.subject.features(it))).find_map(plain)
    }

    fn shrink_alone(
        &self,
        finding: &Finding,
        keeps_worker: bool,
        others: &mut Vec<Finding>,
    ) -> Option<Finding> {
        let is_it = |found: &Finding| {
            found.is_same_symptom(finding)
                || found.kind.is_over_limit() && finding.kind.is_over_limit()
        };
        let is_cheap = self.subject.affords(&finding.input(), CellBudget::Quick, false);
        let cell_budget = if is_cheap { CellBudget::Quick } else { CellBudget::Thorough };
        let mut asker = self.asker();
        if keeps_worker && finding.kind == Kind::Hang {
            asker.wait = self.wait.hurried();
        }
        if finding.kind == Kind::Flood {
            asker.surplus_wait = GRACE / 8;
        }
        let mut smallest = finding.clone();
        let (symptom, domain) = (finding.symptom(), self.plan.domain());
        let mut reducer = Reducer { asker: self.asker(), symptom, domain };
        let barred = self.never_gained(finding);
        let mut fails = |candidate: &Input| {
            if self.scope.features().is_some_and(|it| !it.includes(reducer.features(candidate))) {
                return false;
            }
            let case = Scheduled::of(candidate.clone(), cell_budget);
            let graded = if keeps_worker { asker.ask(&case) } else { asker.ask_afresh(&[], &case) };
            let mut fails = false;
            for found in graded.findings {
                if is_it(&found) {
                    if found.faintness > smallest.faintness.max(PLAIN_TO_SEE)
                        || !barred.is_empty() && reducer.features(candidate).meets(barred)
                        || !self.needs_all_extras(candidate, &mut reducer)
                    {
                        continue;
                    }
                    fails = true;
                    // The search for a way on also tries cases that are no simpler.
                    if is_smaller_input(&found.input(), &smallest.input()) {
                        smallest = found;
                    }
                } else if !others.iter().any(|other| other.is_same_symptom(&found)) {
                    others.push(found);
                }
            }
            fails
        };
        let start = self.smaller_start(finding, &mut fails).unwrap_or_else(|| finding.input());
        let minimal = self.search(start, &mut fails);
        if self.subject.starts_afresh() && smallest == *finding {
            return Some(Finding { minimal, ..smallest });
        }
        match self.asker().failure(&[], &smallest.input()).filter(is_it) {
            Some(confirmed) => Some(Finding { minimal, ..confirmed }),
            // The case that it was shrunk from is saved with it, and has been confirmed.
            None => (self.wait.is_cancelled)().then_some(smallest),
        }
    }

    /// Any library with an epsilon fails on these, so a case that gained one would show another bug.
    fn never_gained(&self, finding: &Finding) -> Features {
        let features = match self.subject.config().is_some_and(SubjectConfig::is_off_grid) {
            false => return Features::NONE,
            // A small part of a real map is tiny, if it is in degrees.
            true if finding.is_from_input() => Feature::NearMiss.into(),
            true => Features::from_iter([Feature::Tiny, Feature::NearMiss]),
        };
        features.minus(self.subject.features(&finding.input()))
    }

    fn needs_all_extras(&self, case: &Input, reducer: &mut Reducer) -> bool {
        let ShrinkBound::KeepsFeatures { features, extra } = self.scope else { return true };
        reducer.features(case) == features
            && extra.iter().all(|it| reducer.passes_without_extra(case, it, features) == Some(true))
    }

    /// Looks briefly for the same bug among small generated cases. With an outside subject that is
    /// slow on the finding's own, that saves most of the budget.
    fn smaller_start(
        &self,
        finding: &Finding,
        fails: &mut dyn FnMut(&Input) -> bool,
    ) -> Option<Input> {
        let (Plan::Fuzz { generator, .. }, runs) = (self.plan, finding.input().runs()) else {
            return None;
        };
        if runs < 4 * SMALL_RUNS || self.subject.config().is_none() {
            return None;
        }
        let small =
            generator.clone().runs(SMALL_RUNS).max_coord(finding.input().size().coord.max(1));
        (0..SMALL_CASES)
            .take_while(|_| !self.budget.is_spent() && !self.budget.is_out_of_patience())
            .map(|index| small.test_case(index).input)
            .find(|case| case.runs() < runs && fails(case))
    }

    /// The failing case first, and then each that comes before it.
    fn shrink_sequence(&self, finding: &Finding) -> Option<Finding> {
        let mut cases = [&finding.sequence[..], &[finding.input()]].concat();
        let asker = self.asker();
        let shows = |cases: &[Input]| {
            let (last, earlier) = cases.split_last()?;
            Some(asker.failure(earlier, last)?.after(earlier.to_vec()))
        };
        let mut smallest = finding.clone();
        let count = if finding.sequence.len() <= SHORT_SEQUENCE { cases.len() } else { 1 };
        let mut minimal = count == cases.len();
        for position in (0..cases.len()).rev().take(count) {
            minimal &= self.search(cases[position].clone(), &mut |candidate| {
                let mut changed = cases.clone();
                changed[position] = candidate.clone();
                let Some(found) =
                    shows(&changed).filter(|_| asker.failure(&[], candidate).is_none())
                else {
                    return false;
                };
                (cases, smallest) = (changed, found);
                true
            });
        }
        Some(Finding { minimal, ..smallest })
    }

    /// Offers `fails` ever smaller cases of the domain. Says whether the last that failed is minimal.
    fn search(&self, start: Input, fails: &mut dyn FnMut(&Input) -> bool) -> bool {
        let (hasher, mut tried) = (BuildHasherDefault::<DefaultHasher>::new(), HashSet::new());
        self.budget.note_progress();
        let mut test = |candidate: &Input| {
            if self.budget.is_spent() {
                return Trial::Stop;
            } else if !tried.insert(hasher.hash_one(candidate)) {
                return Trial::Passes;
            }
            let trial = match self.plan.domain().holds(candidate) && fails(candidate) {
                true => Trial::Fails,
                false if self.budget.is_out_of_patience() => Trial::MoveOn,
                false => return Trial::Passes,
            };
            self.budget.note_progress();
            trial
        };
        // A subject that has to be started again after each failure is too slow to explore with.
        let may_explore = || self.budget.starts() <= FEW_STARTS;
        shrink(start, &mut test, &may_explore)
    }
}
