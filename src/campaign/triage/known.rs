//! Findings that a subject list knows.

use super::bound::ShrinkBound;
use super::needs::{essential, in_words};
use super::reduce::Reducer;
use crate::campaign::finding::Finding;

use crate::campaign::run::ask::Asker;
use crate::campaign::run::compare::{Exchange, grade};
use crate::campaign::run::scheduled::Scheduled;
use crate::case::{Domain, Features, Input};
use crate::format::name_of;
use crate::judge::{Kind, Reading};
use crate::question::Response;
use crate::subject::{CellBudget, Reply, Subject, Wait};

/// A bug that the user knows of, with a case that shows it.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    pub(crate) kind: Kind,
    pub(crate) input: Input,
    pub(crate) sequence: Vec<Input>,
    /// Without them, it covers all of its kind.
    pub(crate) needs: Option<Features>,
    /// The file and line that list it.
    pub(crate) place: String,
}

/// What a campaign's report says of its outside subjects, beyond their findings.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
pub(crate) struct Remarks {
    pub(crate) hints: Vec<String>,
    /// Listed findings that still fail.
    pub(crate) known: Vec<String>,
    /// Listed findings that have stopped failing.
    pub(crate) stale: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

impl Remarks {
    pub(crate) fn absorb(&mut self, other: &Remarks) {
        let mine = [&mut self.hints, &mut self.known, &mut self.stale, &mut self.warnings];
        for (mine, theirs) in
            mine.into_iter().zip([&other.hints, &other.known, &other.stale, &other.warnings])
        {
            let new: Vec<String> =
                theirs.iter().filter(|line| !mine.contains(line)).cloned().collect();
            mine.extend(new);
        }
    }
}

/// The listed findings of one subject, as they stand today.
#[derive(Default)]
pub(crate) struct KnownFindings {
    /// The kinds that are listed whole and still fail, and so are not reported.
    pub(crate) kinds: Vec<Kind>,
    /// Those that are listed with their needs, and still fail.
    causes: Vec<Finding>,
    pub(crate) remarks: Remarks,
}

impl KnownFindings {
    /// Tries each listed finding.
    pub(crate) fn check(
        subject: &Subject,
        listed: &[Known],
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<KnownFindings, String> {
        let (mut known, name) = (KnownFindings::default(), subject.name());
        let asker = Asker::new(subject, Wait::full(is_cancelled));
        for entry @ Known { kind, input, sequence, needs, place } in listed {
            if !subject.can_be_sent(input) {
                return Err(format!(
                    "{place}: this finding does not suit the subject's question and domain"
                ));
            }
            check_needs(entry, subject)?;
            let failure = asker.failure(sequence, input).map(|it| it.after(sequence.clone()));
            let found = failure.as_ref().map(|it| it.kind);
            if let Some((failure, needs)) =
                failure.clone().zip(*needs).filter(|_| found == Some(*kind))
            {
                known.causes.push(Finding {
                    needs: Some(needs),
                    features: subject.features(input),
                    ..failure
                });
                known.remarks.known.push(format!("{name} {kind}, which needs {}", in_words(needs)));
            } else if *kind == Kind::Unrepeatable || found == Some(*kind) {
                known.kinds.push(*kind);
                known.remarks.known.push(format!("{name} {kind}"));
                let advice = failure.and_then(|it| how_to_narrow(&it, subject, asker.wait));
                known.remarks.hints.extend(advice.map(|advice| format!("{place}: {advice}")));
            } else if was_misjudged(entry, &asker) {
                // What is wrong with the answer by today's grading is no news either.
                known.kinds.extend(found);
                let advice = match found {
                    Some(found) => format!("is now graded as {found}. Give the entry that kind"),
                    None => "was a false alarm of an earlier version. Remove the entry".to_owned(),
                };
                known
                    .remarks
                    .warnings
                    .push(format!("{place}: the known {kind} of `{name}` {advice}."));
            } else if !is_cancelled() {
                known.remarks.stale.push(format!(
                    "{place}: the known {kind} of `{name}` has stopped failing. Remove that \
                     [[subject.known]] entry, or give it a contour that still fails."
                ));
            }
        }
        Ok(known)
    }

    pub(crate) fn covers_kind(&self, finding: &Finding) -> bool {
        let is_its = finding.config.as_ref().is_some_and(|config| !config.is_baseline);
        is_its && self.kinds.contains(&finding.kind)
    }

    pub(crate) fn knows_symptom(&self, finding: &Finding) -> bool {
        !self.allows(finding, ShrinkBound::Any)
    }

    /// Whether no entry would explain a finding with this one's symptom, within the scope.
    pub(crate) fn allows(&self, finding: &Finding, scope: ShrinkBound) -> bool {
        !self.covers_kind(finding) && scope.is_news(&finding.symptom(), &self.causes)
    }
}

fn check_needs(entry: &Known, subject: &Subject) -> Result<(), String> {
    let Known { kind, input, needs: Some(needs), place, .. } = entry else { return Ok(()) };
    if !kind.depends_on_case_alone() {
        return Err(format!(
            "{place}: a known {kind} covers all of its kind, and takes no `needs`"
        ));
    }
    match needs.minus(subject.features(input)).iter().next() {
        Some(lacking) => Err(format!(
            "{place}: this finding needs `{}`, which its case does not have",
            name_of(&lacking)
        )),
        None => Ok(()),
    }
}

fn how_to_narrow(failure: &Finding, subject: &Subject, wait: Wait) -> Option<String> {
    let Finding { subject: name, kind, .. } = failure;
    if !kind.depends_on_case_alone() {
        return None;
    }
    let (asker, symptom) = (Asker::new(subject, wait), failure.symptom());
    let mut reducer = Reducer { asker, symptom, domain: Domain::ALL };
    let (case, kept) = reducer.reduce(failure.input());
    let needs = essential(&case, kept, *kind, &mut reducer);
    Some(format!(
        "this entry hides every {kind} of `{name}`. To cover only its own cause, add: needs = {}",
        serde_json::to_string(&needs).ok()?
    ))
}

/// Whether an earlier release would still give the listed finding, by grading that has been mended.
fn was_misjudged(entry: &Known, asker: &Asker) -> bool {
    if entry.kind == Kind::OutOfMemory {
        let Ok(mut worker) = asker.subject.start() else { return false };
        worker.send(&[&entry.input]);
        worker.receive(&entry.input, asker.wait);
        return asker
            .subject
            .config()
            .is_some_and(|it| worker.resident_bytes() >> 20 >= it.max_memory_mib);
    }
    let case = Scheduled::of(entry.input.clone(), CellBudget::Thorough);
    let (exchange, _) = asker.exchange_afresh(&entry.sequence, &case);
    let line = match exchange.reply {
        Reply::Answer(Response::Line(line, _)) => line,
        // `error TEXT` was not a kind of answer.
        Reply::Breakdown(error) if exchange.reply.leaves_it_running() => error.got,
        _ => return false,
    };
    let tolerance = asker.subject.config().map(|it| it.tolerance).unwrap_or_default();
    [Reading::FirstRelease, Reading::SecondRelease(tolerance)].into_iter().any(|reading| {
        let reply = Reply::Answer(Response::Line(line.clone(), reading));
        let findings =
            grade(&case, vec![Exchange { reply, subject: exchange.subject, form: exchange.form }])
                .findings;
        findings.into_iter().any(|found| found.after(entry.sequence.clone()).kind == entry.kind)
    })
}
