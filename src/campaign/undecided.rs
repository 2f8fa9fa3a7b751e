//! Cases that neither a subject nor its baseline answered within the short wait.
//!
//! Most are hangs that the two share, and a full wait for each would take up the whole run. But on
//! some the baseline may only be slow, and then the subject must be right too. So the cases that are
//! least alike are put to the baseline again: many with a longer wait, and a few with the full limit.

use super::choose::Chooser;
use super::clock::Allowance;
use super::identity::Novelty;
use super::investigate::investigator::Lead;
use super::leads::Leads;
use super::pool::Pooled;
use super::search::ask::Asker;
use crate::subject::Wait;

/// For each round: its share of the time limit, and the most cases. The rounds take equally long.
const ROUNDS: [(f64, usize); 3] = [(1.0 / 12.0, 24), (1.0 / 3.0, 6), (1.0, 2)];

/// Follows up the first case that the baseline gets right, and the subject does not.
pub(super) fn decide(leads: &mut Leads, cases: Vec<Pooled>, allowance: Allowance) {
    let campaign = leads.campaign;
    let position = cases.first().and_then(|it| leads.position_of(&it.described.failure));
    let Some(subject) = position.map(|it| &campaign.subjects[it]) else { return };
    let (Some(baseline), Some(config)) = (subject.counterpart(), subject.config()) else { return };
    let (mut cases, wait) = (unlike_first(cases), Wait::full(leads.is_cancelled));
    for (round, (share, most_cases)) in ROUNDS.into_iter().enumerate() {
        let allowance = allowance.part(1.0 / (ROUNDS.len() - round) as f64);
        let mut waited_in_vain = 0;
        while let Some(case) = cases.get(waited_in_vain).filter(|_| waited_in_vain < most_cases) {
            let input = &case.described.failure.input;
            if !allowance.has(config.time_limit(input).mul_f64(share)) {
                break;
            }
            if !Asker::new(baseline, wait.times(share)).failure_and_mark(&[], input).1.is_right() {
                waited_in_vain += 1;
                continue;
            }
            let Pooled { described, origin, .. } = cases.remove(waited_in_vain);
            if let Some(failure) = Asker::new(subject, wait).failure(&[], &described.failure.input)
            {
                return leads.follow_if_new(Lead::new(failure, Some(origin), Novelty::NewSymptom));
            }
        }
    }
}

/// As many as the first round takes.
fn unlike_first(cases: Vec<Pooled>) -> Vec<Pooled> {
    let mut chooser = Chooser::new(cases.into_iter().map(|case| {
        let look = case.described.look();
        (case, look)
    }));
    let mut chosen = Vec::new();
    while chosen.len() < ROUNDS[0].1
        && let Some((case, look, _)) = chooser.take(|_| true)
    {
        chooser.avoid(&look);
        chosen.push(case);
    }
    chosen
}
