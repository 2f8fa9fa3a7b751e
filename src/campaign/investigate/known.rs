//! Findings that a subject list knows.

use super::bound::ShrinkBound;
use super::needs::{essential, in_words};
use super::reduce::Reducer;
use crate::campaign::search::ask::Asker;
use crate::campaign::search::compare::Mark;
use crate::campaign::stored::Finding;
use crate::case::{Case, Domain, Features, Input, TestCase};
use crate::format::name_of;
use crate::judge::{Cells, Kind};
use crate::subject::{Subject, Wait, is_signal};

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
    /// Where its table starts in the text of that file. One line may hold several.
    pub(crate) offset: usize,
}

impl Known {
    /// With its cases in the form that the subject takes. `None` if it cannot be sent them.
    fn for_subject(&self, subject: &Subject) -> Option<Known> {
        let input = subject.converted(&self.input);
        let sequence = self.sequence.iter().map(|it| subject.converted(it)).collect();
        // Only on the grid are the cells of an invalid answer judged.
        let is_on_grid = subject.config().is_none_or(|config| !config.is_off_grid());
        let cells = self.cells.filter(|_| is_on_grid);
        subject.can_be_sent(&input).then(|| Known { input, sequence, cells, ..self.clone() })
    }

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

/// What a subject does today with the case of an entry.
struct Trial<'a> {
    entry: Known,
    asker: Asker<'a>,
    failure: Option<Finding>,
    mark: Mark,
}

impl Trial<'_> {
    fn run(entry: Known, asker: Asker) -> Trial {
        let (failure, mark) = asker.failure_and_mark(&entry.sequence, &entry.input);
        let failure = failure.map(|it| it.after(entry.sequence.clone()));
        Trial { entry, asker, failure, mark }
    }

    fn fails_as_listed(&self) -> bool {
        let is_listed = |it: &Finding| it.kind == self.entry.kind && self.entry.has_symptom_of(it);
        self.failure.as_ref().is_some_and(is_listed)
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
    /// The entries whose cases no longer fail as they say.
    pub(crate) obsolete: Vec<Known>,
    pub(crate) remarks: Remarks,
}

impl KnownFindings {
    /// Tries each listed finding. `as_listed` is the subject without the command line's options,
    /// which may excuse an entry's case or leave it out. That does not make the entry outdated.
    pub(crate) fn check(
        subject: &Subject,
        as_listed: &Subject,
        listed: &[Known],
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<KnownFindings, String> {
        let mut subjects = vec![subject, as_listed];
        subjects.dedup_by_key(|it| it.config());
        let mut known = KnownFindings::default();
        for entry in listed {
            let mut last_trial = None;
            for subject in &subjects {
                let Some(entry) = entry.for_subject(subject) else { continue };
                check_needs(&entry, subject)?;
                let trial = Trial::run(entry, Asker::new(subject, Wait::full(is_cancelled)));
                if last_trial.insert(trial).fails_as_listed() {
                    break;
                }
            }
            known.take_in(last_trial.ok_or_else(|| {
                format!(
                    "{}: this finding does not suit the subject's question and domain",
                    entry.place
                )
            })?);
        }
        Ok(known)
    }

    fn take_in(&mut self, trial: Trial) {
        let fails_as_listed = trial.fails_as_listed();
        let Trial { entry, asker, failure, mark } = trial;
        let Known { kind, place, .. } = &entry;
        let subject = format!("{place}: the known {kind} of `{}`", asker.subject.name());
        match failure {
            _ if fails_as_listed => self.accept(&entry, failure, &asker),
            _ if *kind == Kind::Unrepeatable => self.accept(&entry, None, &asker),
            Some(failure) => {
                let site = failure.site.as_ref().map_or(String::new(), |site| format!(" ({site})"));
                let now = format!("now fails in another way: {}{site}", failure.kind);
                self.remarks.stale.push(format!("{subject} {now}. That is a new finding."));
                let case = TestCase { place: Some(place.clone()), ..failure.case() };
                self.changed.push(TestCase { family: Case::INPUT, ..case });
                self.obsolete.push(entry);
            }
            None if (asker.wait.is_cancelled)() => {}
            None if mark.is_right() => {
                self.remarks.stale.push(format!(
                    "{subject} has stopped failing. Remove that [[subject.known]] entry, or give \
                     it a case that still fails."
                ));
                self.obsolete.push(entry);
            }
            None if mark == Mark::Declined => self.remarks.stale.push(format!(
                "{subject} is now skipped, so nothing shows that it is fixed. Remove that \
                 [[subject.known]] entry if the skip is meant."
            )),
            None => self.remarks.stale.push(format!(
                "{subject} got no answer that could be graded, so nothing shows that it is fixed. \
                 Run again, or give that [[subject.known]] entry a simpler case."
            )),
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
