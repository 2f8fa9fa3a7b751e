//! Findings that an earlier run saved, tried again before the search.

use super::bound::ShrinkBound;
use crate::campaign::search::ask::Asker;
use crate::campaign::search::compare::Mark;
use crate::campaign::search::scheduled::Scheduled;
use crate::campaign::stored::Finding;
use crate::judge::Kind;
use crate::subject::{CellBudget, Options};

pub(crate) enum Replayed {
    /// It fails as it did. The bound tells it from other causes.
    Failing(Box<Finding>, ShrinkBound),
    /// It fails in another way.
    Changed(Box<Finding>),
    Passing,
    /// It passes in this run, and is still wrong under the flags that it was found with.
    Excused(Vec<String>),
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
    let input = asker.subject.converted(&stored.input);
    let sequence = Vec::from_iter(stored.sequence.iter().map(|it| asker.subject.converted(it)));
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
            let graded = asker.ask_afresh(&sequence, &case);
            match (
                graded.findings.into_iter().find(|it| it.is_against(asker.subject)),
                graded.marks[0],
            ) {
                (Some(failure), _) => failure.after(sequence),
                // That it passes once says nothing of a failure that never repeated.
                (None, Mark::Agreed(..)) if stored.kind == Kind::Unrepeatable => {
                    return Replayed::NoNews;
                }
                (None, Mark::Agreed(..)) => return under_own_settings(stored, asker),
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

/// For a finding that passes in this run, whose settings may ask less of the subject.
fn under_own_settings(stored: &Finding, asker: &Asker) -> Replayed {
    let (Some(own), Some(present)) = (&stored.config, asker.subject.config()) else {
        return Replayed::Passing;
    };
    if own.options().given() == present.options().given() {
        return Replayed::Passing;
    }
    // The adapter may have moved on to another form of its cases since.
    for send in [own.send, present.send] {
        let options = Options { send: Some(send), ..own.options() };
        let config = present.with_options(&options).ok();
        let Some(subject) = config.and_then(|it| asker.subject.alone().with_config(it)) else {
            continue;
        };
        let (failure, mark) =
            Asker::new(&subject, asker.wait).failure_and_mark(&stored.sequence, &stored.input);
        if mark.is_right() {
            return Replayed::Passing;
        } else if failure.is_some_and(|it| it.after(stored.sequence.clone()).is_like(stored)) {
            return Replayed::Excused(options.flags_beyond(&present.options()));
        }
    }
    Replayed::NoNews
}

/// Without what was said of it when the time ran out.
pub(crate) fn to_shrink_again(replayed: Finding, stored: &Finding) -> Finding {
    let origin = stored.origin.clone();
    Finding { needs: None, cause: None, notes: Vec::new(), file: None, origin, ..replayed }
}
