//! Findings that a subject list knows.

use super::bound::ShrinkBound;
use super::needs::{essential, in_words};
use super::reduce::Reducer;
use crate::campaign::finding::Finding;

use crate::campaign::run::ask::Asker;
use crate::campaign::run::scheduled::Scheduled;
use crate::case::{Case, Domain, Features, Input, TestCase};
use crate::format::name_of;
use crate::judge::{Cells, Kind};
use crate::subject::{CellBudget, Reply, Subject, Wait, is_signal};

/// A bug that the user knows of, with a case that shows it.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    pub(crate) kind: Kind,
    pub(crate) input: Input,
    pub(crate) sequence: Vec<Input>,
    /// Without them, it covers all of its kind.
    pub(crate) needs: Option<Features>,
    /// The exception, the panic's place or the broken rule. Without it, that of its own case will do.
    pub(crate) site: Option<String>,
    /// `Right` if only the structure of a region was wrong.
    pub(crate) cells: Option<Cells>,
    /// The file and line that list it.
    pub(crate) place: String,
}

impl Known {
    /// Whether a failure of its kind is the one that was accepted.
    fn has_symptom_of(&self, failure: &Finding) -> bool {
        // A place in the source moves with each edit.
        let without_lines = |site: &str| match site.contains(':') {
            true => site.trim_end_matches(|c: char| c == ':' || c.is_ascii_digit()).to_owned(),
            false => site.to_owned(),
        };
        let is_its_site =
            |site: &str| failure.site.as_deref().map(without_lines) == Some(without_lines(site));
        self.site.as_deref().is_none_or(is_its_site)
            && (self.cells != Some(Cells::Right) || failure.cells == self.cells)
    }
}

/// An entry with no `needs`, which covers all of its kind.
struct WholeKind {
    entry: Known,
    /// An exception that is accepted is no excuse for a crash of the whole process.
    covers_signals: bool,
}

fn has_died_of_signal(failure: &Finding) -> bool {
    failure.site.as_deref().is_some_and(is_signal)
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
    /// The files of stored findings that no longer fail.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) passing: Vec<String>,
}

impl Remarks {
    pub(crate) fn absorb(&mut self, other: &Remarks) {
        let mine = [
            &mut self.hints,
            &mut self.known,
            &mut self.stale,
            &mut self.warnings,
            &mut self.passing,
        ];
        for (mine, theirs) in mine.into_iter().zip([
            &other.hints,
            &other.known,
            &other.stale,
            &other.warnings,
            &other.passing,
        ]) {
            let new: Vec<String> =
                theirs.iter().filter(|line| !mine.contains(line)).cloned().collect();
            mine.extend(new);
        }
    }
}

/// The listed findings of one subject, as they stand today.
#[derive(Default)]
pub(crate) struct KnownFindings {
    /// Those that are listed whole and still fail, and so are not reported.
    kinds: Vec<WholeKind>,
    /// Those that are listed with their needs, and still fail.
    causes: Vec<Finding>,
    /// The cases of entries that now fail in another way, which is news.
    pub(crate) changed: Vec<TestCase>,
    /// The places of the entries whose cases no longer fail as they say.
    pub(crate) obsolete: Vec<String>,
    pub(crate) remarks: Remarks,
}

impl KnownFindings {
    /// Tries each listed finding.
    pub(crate) fn check(
        subject: &Subject,
        listed: &[Known],
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<KnownFindings, String> {
        let (mut known, asker) =
            (KnownFindings::default(), Asker::new(subject, Wait::full(is_cancelled)));
        for entry in listed {
            if !subject.can_be_sent(&entry.input) {
                return Err(format!(
                    "{}: this finding does not suit the subject's question and domain",
                    entry.place
                ));
            }
            check_needs(entry, subject)?;
            known.try_entry(entry, &asker);
        }
        Ok(known)
    }

    fn try_entry(&mut self, entry: &Known, asker: &Asker) {
        let Known { kind, input, sequence, place, .. } = entry;
        let failure = asker.failure(sequence, input).map(|it| it.after(sequence.clone()));
        let subject = format!("{place}: the known {kind} of `{}`", asker.subject.name());
        match failure {
            Some(failure) if failure.kind == *kind && entry.has_symptom_of(&failure) => {
                self.accept(entry, Some(failure), asker)
            }
            _ if *kind == Kind::Unrepeatable => self.accept(entry, None, asker),
            Some(failure) => {
                let site = failure.site.as_ref().map_or(String::new(), |site| format!(" ({site})"));
                let now = format!("now fails in another way: {}{site}", failure.kind);
                self.remarks.stale.push(format!("{subject} {now}. That is a new finding."));
                let case = TestCase { place: Some(place.clone()), ..failure.case() };
                self.changed.push(TestCase { family: Case::INPUT, ..case });
                self.obsolete.push(place.clone());
            }
            None if (asker.wait.is_cancelled)() => {}
            None if is_declined(entry, asker) => self.remarks.stale.push(format!(
                "{subject} is now skipped, so nothing shows that it is fixed. Remove that \
                 [[subject.known]] entry if the skip is meant."
            )),
            None => {
                self.remarks.stale.push(format!(
                    "{subject} has stopped failing. Remove that [[subject.known]] entry, or give \
                     it a case that still fails."
                ));
                self.obsolete.push(place.clone());
            }
        }
    }

    fn accept(&mut self, entry: &Known, failure: Option<Finding>, asker: &Asker) {
        let (Known { kind, place, .. }, subject) = (entry, asker.subject);
        if let Some((failure, needs)) = failure.clone().zip(entry.needs) {
            self.causes.push(Finding {
                needs: Some(needs),
                features: subject.features(&entry.input),
                ..failure
            });
            self.remarks.known.push(format!(
                "{} {kind}, which needs {}",
                subject.name(),
                in_words(needs)
            ));
            return;
        }
        let covers_signals = failure.as_ref().is_some_and(has_died_of_signal);
        self.kinds.push(WholeKind { entry: entry.clone(), covers_signals });
        self.remarks.known.push(format!("{} {kind}", subject.name()));
        let advice = failure.and_then(|it| how_to_narrow(&it, subject, asker.wait));
        self.remarks.hints.extend(advice.map(|advice| format!("{place}: {advice}")));
    }

    pub(crate) fn whole_kinds(&self) -> impl Iterator<Item = Kind> {
        self.kinds.iter().map(|it| it.entry.kind)
    }

    pub(crate) fn covers_kind(&self, finding: &Finding) -> bool {
        let is_its = finding.config.as_ref().is_some_and(|config| !config.is_baseline);
        is_its
            && self.kinds.iter().any(|WholeKind { entry, covers_signals }| {
                entry.kind == finding.kind
                    && entry.has_symptom_of(finding)
                    && (*covers_signals || !has_died_of_signal(finding))
            })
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

fn is_declined(entry: &Known, asker: &Asker) -> bool {
    let case = Scheduled::of(entry.input.clone(), CellBudget::Thorough);
    matches!(asker.exchange_afresh(&entry.sequence, &case).0.reply, Reply::Declined)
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
