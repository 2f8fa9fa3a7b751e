//! How much a feature matters to a bug, judged on a fixed sample of small cases.
//!
//! One failing case that passes without a feature proves little. The change may have removed the
//! bug's trigger by chance, and a smallest case leans on whatever saves a point, such as a spike.

use std::cell::OnceCell;

use super::reduce::Reducer;
use crate::campaign::search::ceiling::Ceiling;
use crate::campaign::search::plan::Plan;
use crate::case::{Feature, Features, Input};

const DRAWS: u64 = 2_000;
const RUNS: [usize; 8] = [4, 6, 8, 12, 16, 24, 40, 80];
const MOST_RUNS: usize = 256;
const MOST_CANDIDATES: usize = 200;
const MOST_ASKED: usize = 48;
const MOST_FAILURES: usize = 12;

/// What a smallest case may have only to save points.
pub(crate) const INCIDENTAL: [Feature; 7] = [
    Feature::CollinearVertex,
    Feature::Spike,
    Feature::RetracedEdge,
    Feature::Pinch,
    Feature::SeveralParts,
    Feature::SharedEdge,
    Feature::SharedCorner,
];

/// Generated cases with their features, drawn when they are first needed. No seed or shard changes them.
pub(crate) struct Sample<'a> {
    plan: &'a Plan,
    cases: OnceCell<Vec<(Input, Features)>>,
}

impl<'a> Sample<'a> {
    pub(crate) fn of(plan: &'a Plan) -> Sample<'a> {
        Sample { plan, cases: OnceCell::new() }
    }

    fn draw(&self) -> Vec<(Input, Features)> {
        let Plan::Fuzz { generator, .. } = self.plan else { return Vec::new() };
        let draw = |index: u64| {
            let runs = RUNS[index as usize % RUNS.len()];
            generator.with_seed(0).runs(runs).test_case(index).input
        };
        let norms = generator.strategy.norms();
        let small = (0..DRAWS).map(draw).filter(|case| case.runs() <= MOST_RUNS);
        let mut cases =
            Vec::from_iter(small.map(|case| (case.clone(), Features::of(&case, norms))));
        cases.sort_by_key(|(case, features)| (features.iter().count(), case.runs() / 16));
        cases
    }

    /// Of the cases that have just these features: some that fail, and how many were asked.
    fn failing(
        &self,
        wanted: Features,
        reducer: &mut Reducer,
        ceiling: Ceiling,
    ) -> (Vec<Input>, usize) {
        let candidates = self.cases.get_or_init(|| self.draw()).iter();
        let candidates = candidates.filter(|(_, features)| features.includes(wanted));
        let (mut asked, mut failing) = (0, Vec::new());
        for candidate in candidates.take(MOST_CANDIDATES) {
            if asked == MOST_ASKED || failing.len() == MOST_FAILURES {
                break;
            }
            let case = reducer.with_just(candidate.clone(), wanted);
            if let Some(case) = case.filter(|case| ceiling.allows(case.size(), false)) {
                asked += 1;
                failing.extend(reducer.fails(&case).then_some(case));
            }
        }
        (failing, asked)
    }

    /// Of the features of a smallest case: those that other cases often fail without.
    pub(crate) fn needless(
        &self,
        all: Features,
        reducer: &mut Reducer,
        ceiling: Ceiling,
    ) -> Features {
        let (failing, _) = self.failing(all, reducer, ceiling);
        let is_needless = |&feature: &Feature| {
            let [passed, failed] =
                outcomes(&failing, |case| reducer.passes_without(case, feature, all));
            failed >= 2 && 2 * failed >= passed
        };
        INCIDENTAL.into_iter().filter(|&it| all.has(it)).filter(is_needless).collect()
    }

    /// Of these features: those without which most failing cases pass, and far fewer cases fail.
    pub(crate) fn decisive(
        &self,
        all: Features,
        reducer: &mut Reducer,
        ceiling: Ceiling,
    ) -> Features {
        let (failing, asked) = self.failing(all, reducer, ceiling);
        let is_decisive = |&feature: &Feature| {
            let [passed, failed] =
                outcomes(&failing, |case| reducer.passes_without_extra(case, feature, all));
            passed >= 4 && passed >= 2 * failed && {
                let rest = all.minus(feature.with_dependents()).minus(Feature::RetracedEdge);
                let (still_failing, still_asked) = self.failing(rest, reducer, ceiling);
                still_asked >= MOST_FAILURES
                    && failing.len() * still_asked >= 2 * still_failing.len() * asked
            }
        };
        all.iter().filter(is_decisive).collect()
    }
}

/// How many pass and how many still fail, with one feature taken out and the others left.
fn outcomes(failing: &[Input], passes: impl FnMut(&Input) -> Option<bool>) -> [usize; 2] {
    let mut counts = [0; 2];
    for passes in failing.iter().filter_map(passes) {
        counts[usize::from(!passes)] += 1;
    }
    counts
}
