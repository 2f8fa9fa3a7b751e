//! Finding the variants of one subject's findings: its pooled failures are cut, the most unlike are
//! chosen, and those are shrunk.

use std::cell::Cell;

use super::choose::{Chooser, Described, Look};
use super::clock::Allowance;
use super::failure::{Bug, Origin};
use super::identity::Causes;
use super::investigate::variant::VariantShrinker;
use super::pool::Pooled;
use super::results::ledger::Variant;
use super::search::ask::Asker;
use super::search::budget::Budget;
use crate::case::Domain;
use crate::subject::{Subject, Wait};

/// The most of the time that goes on the quick cuts.
const SHARE_FOR_CUTTING: f64 = 0.5;
/// The steps for all the quick cuts and for all the chosen failures, as multiples of those for a finding.
const CUTTING_STEPS: f64 = 0.5;
const CHOSEN_STEPS: f64 = 1.0;
/// Those for shrinking one variant.
const SHRINKING_STEPS: f64 = 0.02;
/// A failure that is nearer than this to a finding or a variant is a repeat.
const LEAST_DISTANCE: f32 = 0.9;
/// So many failures are chosen for each variant that is wanted, since most turn out to be repeats.
const TRIES_PER_VARIANT: usize = 8;

pub(super) struct VariantSearch<'a> {
    pub(super) subject: &'a Subject,
    pub(super) domain: Domain,
    pub(super) causes: &'a Causes,
    /// The subject's findings, and the variants that it has already.
    pub(super) taken: Vec<Look>,
    pub(super) is_cancelled: &'a dyn Fn() -> bool,
    /// Once the subject is known to hang, other cases get only a short wait.
    pub(super) has_timed_out: &'a Cell<bool>,
}

impl VariantSearch<'_> {
    /// Up to `wanted` variants from failures of one sort: hangs, or all the others.
    pub(super) fn find(
        &mut self,
        pooled: Vec<Pooled>,
        wanted: usize,
        allowance: Allowance,
    ) -> Vec<Variant> {
        let all_cases: f64 = pooled.iter().map(|it| it.weight).sum();
        let candidates = self.cut(pooled, allowance.part(SHARE_FOR_CUTTING));
        let looks = Vec::from_iter(candidates.iter().map(|(it, _, weight)| (it.look(), *weight)));
        let first_variant = self.taken.len();
        let items = candidates.into_iter().zip(&looks);
        let chooser =
            Chooser::new(items.map(|((it, origin, _), (look, _))| ((it, origin), look.clone())));
        let bugs = self.choose(chooser, wanted, allowance);

        // The failures that were cut stand for all.
        let scale = all_cases / looks.iter().map(|(_, weight)| weight).sum::<f64>();
        let mut cases = vec![0.0; self.taken.len()];
        for (look, weight) in &looks {
            let distances = self.taken.iter().map(|taken| look.distance(taken)).enumerate();
            if let Some((nearest, _)) = distances.min_by(|a, b| a.1.total_cmp(&b.1)) {
                cases[nearest] += weight * scale;
            }
        }
        let variants = bugs.into_iter().zip(&cases[first_variant..]);
        variants
            .map(|(bug, cases)| Variant { finding: bug.into(), cases: cases.max(1.0) })
            .collect()
    }

    /// As many as the budget allows. Each cut of a hang would take a second, so hangs stay as they are.
    fn cut(&self, pooled: Vec<Pooled>, allowance: Allowance) -> Vec<(Described, Origin, f64)> {
        let budget = self.budget(allowance).times(CUTTING_STEPS);
        let (mut shrinker, mut candidates) = (self.shrinker(&budget), Vec::new());
        for Pooled { mut described, origin, weight } in pooled {
            if !described.failure.kind().is_over_limit() {
                if budget.is_spent() {
                    break;
                }
                described = shrinker.cut(described);
            }
            candidates.push((described, origin, weight));
        }
        candidates
    }

    fn choose(
        &mut self,
        mut chooser: Chooser<(Described, Origin)>,
        wanted: usize,
        allowance: Allowance,
    ) -> Vec<Bug> {
        self.taken.iter().for_each(|look| chooser.avoid(look));
        let budget = self.budget(allowance).times(CHOSEN_STEPS);
        let (mut shrinker, mut taken, mut bugs) =
            (self.shrinker(&budget), self.taken.clone(), Vec::new());
        for _ in 0..wanted.saturating_mul(TRIES_PER_VARIANT) {
            if bugs.len() == wanted || budget.is_spent() {
                break;
            }
            let Some(((chosen, origin), look, distance)) = chooser.take(|_| true) else { break };
            if distance < LEAST_DISTANCE {
                continue;
            }
            // Whatever becomes of this failure, the same is likely for those that look like it.
            chooser.avoid(&look);
            let is_hang = chosen.failure.kind().is_over_limit();
            if is_hang && !self.has_time_for_hang(&chosen, allowance) {
                break;
            }
            let mut variant = if is_hang { shrinker.cut(chosen) } else { shrinker.strip(chosen) };
            let is_repeat = |it: &Described| it.look().distance_to(&taken) < LEAST_DISTANCE;
            if !is_hang && !is_repeat(&variant) {
                let share = 1.0 / (wanted - bugs.len()) as f64;
                let own_budget = self.budget(allowance.part(share)).times(SHRINKING_STEPS);
                variant = shrinker.shrink(variant, &taken, &own_budget);
            }
            if is_repeat(&variant) {
                continue;
            }
            let confirmed = Asker::new(self.subject, Wait::full(self.is_cancelled))
                .charging(&budget)
                .failure(&[], &variant.failure.input);
            if let Some(failure) = confirmed.filter(|it| it.symptom == variant.failure.symptom) {
                chooser.avoid(&variant.look());
                taken.push(variant.look());
                bugs.push(Bug {
                    features: Some(variant.features),
                    ..Bug::new(failure, Some(origin))
                });
            }
        }
        drop(shrinker);
        self.taken = taken;
        bugs
    }

    /// It must get its full time limit before it counts.
    fn has_time_for_hang(&self, hang: &Described, allowance: Allowance) -> bool {
        self.subject.config().is_some_and(|it| allowance.has(it.time_limit(&hang.failure.input)))
    }

    fn budget(&self, allowance: Allowance) -> Budget<'_> {
        Budget::new(self.subject, allowance.end(), self.is_cancelled)
    }

    fn shrinker<'b>(&'b self, budget: &'b Budget<'b>) -> VariantShrinker<'b> {
        let wait = Wait::full(self.is_cancelled).short_after(self.has_timed_out);
        let asker = Asker::new(self.subject, wait).charging(budget);
        VariantShrinker { asker, domain: self.domain, causes: self.causes }
    }
}
