//! Findings that an earlier run saved, tried again before the search.

use super::bound::ShrinkBound;
use crate::campaign::finding::Finding;
use crate::campaign::run::ask::Asker;
use crate::campaign::run::compare::Mark;
use crate::campaign::run::scheduled::Scheduled;
use crate::judge::Kind;
use crate::subject::CellBudget;

pub(crate) enum Replayed {
    /// It fails as it did. The bound tells it from other causes.
    Failing(Box<Finding>, ShrinkBound),
    /// It fails in another way.
    Changed(Box<Finding>),
    Passing,
    Declined,
    OutsideDomain,
    /// The baseline fails too, or the run was cut short.
    NoNews,
}

/// The finished ones first, since they may explain the others.
pub(crate) fn in_replay_order(stored: &[Finding]) -> Vec<&Finding> {
    let mut stored = Vec::from_iter(stored);
    stored.sort_by_key(|it| (!it.is_finished(), it.first_case()));
    stored
}

pub(crate) fn replay(stored: &Finding, asker: &mut Asker) -> Replayed {
    let input = stored.input();
    if !asker.subject.can_be_sent(&input) {
        return Replayed::OutsideDomain;
    }
    let case = Scheduled::of(input, CellBudget::Thorough);
    // A worker that is kept saves a start for each finding. It is trusted only to repeat a failure.
    let repeated = match stored.kind.depends_on_case_alone() {
        true => asker.ask(&case).findings.into_iter().find(|it| it.is_like(stored)),
        false => None,
    };
    let failure = match repeated {
        Some(failure) => failure,
        None => {
            let graded = asker.ask_afresh(&stored.sequence, &case);
            match (
                graded.findings.into_iter().find(|it| it.is_against(asker.subject)),
                graded.marks[0],
            ) {
                (Some(failure), _) => failure.after(stored.sequence.clone()),
                (None, Mark::Agreed(..)) => return Replayed::Passing,
                (None, Mark::Declined) => return Replayed::Declined,
                (None, _) => return Replayed::NoNews,
            }
        }
    };
    if !failure.is_like(stored) && stored.kind != Kind::Unrepeatable {
        return Replayed::Changed(failure.into());
    }
    let Finding { features, needs, cause, notes, minimal, file, .. } = stored.clone();
    let scope = match needs {
        None => ShrinkBound::Any,
        Some(needs) if stored.is_finished() => ShrinkBound::Saved(needs),
        Some(needs) => ShrinkBound::Within(needs),
    };
    Replayed::Failing(
        Finding { features, needs, cause, notes, minimal, file, ..failure }.into(),
        scope,
    )
}

/// Without what was said of it when the time ran out.
pub(crate) fn to_shrink_again(replayed: Finding, stored: &Finding) -> Finding {
    let origin = stored.origin.clone();
    Finding { needs: None, cause: None, notes: Vec::new(), file: None, origin, ..replayed }
}
