//! Following leads: each failure that may be a new bug is investigated, and entered in the ledger.

use std::cell::Cell;
use std::path::PathBuf;

use super::clock::{Allowance, Clock};
use super::failure::{Bug, Failure, Origin, Shrunk};
use super::identity::{Cause, Novelty, Symptom};
use super::investigate::investigator::{Investigator, Lead};
use super::investigate::sample::Sample;
use super::results::ledger::{Ledger, remove_superseded};
use super::results::trail::Entry;
use super::search::compare::REFERENCES;
use super::search::pipeline::{Hangs, Limits};
use super::settings::{Campaign, Purpose};
use super::stored::Finding;
use crate::case::Features;
use crate::judge::Kind;
use crate::subject::Subject;

/// A bug that turns up in shrinking another is shrunk in its turn, down to this depth. There it is
/// entered as it is, which bounds the trail of a shard.
const DEEPEST: u8 = 2;
/// What only a baseline gets wrong is good news, and gets this part of the time for a finding.
const SHARE_FOR_FIXED: f64 = 0.3;

/// News from a running campaign.
pub(crate) enum Event<'a> {
    Progress { cases: u64 },
    Found(&'a Finding),
}

pub(super) struct Leads<'a> {
    pub(super) campaign: &'a Campaign,
    pub(super) clock: &'a Clock,
    pub(super) is_cancelled: &'a (dyn Fn() -> bool + Sync),
    pub(super) observe: &'a mut dyn FnMut(Event),
    pub(super) ledger: Ledger<'a>,
    /// One for each subject.
    pub(super) limits: Vec<Limits>,
    sample: Sample<'a>,
    /// Once any case has timed out, the cases that are tried in shrinking get only a short wait.
    pub(super) has_timed_out: Cell<bool>,
    /// Those that wait until the search has had its time: hangs, which are slow to shrink, and new
    /// symptoms that came after the time for findings was used up.
    waiting: Vec<Drafted>,
}

/// A lead, and the file that holds it until it has been shrunk.
pub(super) struct Drafted {
    pub(super) lead: Lead,
    draft: Option<PathBuf>,
}

impl<'a> Leads<'a> {
    pub(super) fn new(
        campaign: &'a Campaign,
        clock: &'a Clock,
        is_cancelled: &'a (dyn Fn() -> bool + Sync),
        observe: &'a mut dyn FnMut(Event),
    ) -> Leads<'a> {
        let mut limits = vec![Limits::default(); campaign.subjects.len()];
        if campaign.known.has_kind(Kind::is_over_limit) {
            limits[0].hangs = Hangs::Known;
        } else if !campaign.known.hangs.is_empty() {
            // With a baseline the entry excuses nothing, but it spares both the first long wait.
            limits.iter_mut().for_each(|it| it.hangs = Hangs::Shared);
        }
        Leads {
            campaign,
            clock,
            is_cancelled,
            observe,
            ledger: Ledger::new(
                campaign.out.as_deref(),
                campaign.shard.is_some(),
                campaign.purpose.limit(),
            ),
            has_timed_out: Cell::new(!campaign.known.hangs.is_empty()),
            limits,
            sample: Sample::of(&campaign.plan),
            waiting: Vec::new(),
        }
    }

    /// Whether there are as many findings as were asked for.
    pub(super) fn is_full(&self) -> bool {
        self.campaign.max_findings.is_some_and(|most| self.ledger.count() >= most)
    }

    /// The symptoms of all the leads so far.
    pub(super) fn symptoms(&self) -> impl Iterator<Item = &Symptom> {
        let waiting = self.waiting.iter().map(|it| &it.lead.bug.failure.symptom);
        self.ledger.listing.causes.iter().map(|cause| &cause.symptom).chain(waiting)
    }

    /// Whether no finding explains such a failure.
    pub(super) fn is_unexplained(&self, symptom: &Symptom, novelty: Novelty) -> bool {
        self.waiting.iter().all(|it| it.lead.bug.failure.symptom != *symptom)
            && self.ledger.lacks(symptom, novelty)
    }

    /// Whether no finding and no known entry explains such a failure, and there is time for it.
    pub(super) fn should_follow(&self, symptom: &Symptom, novelty: Novelty) -> bool {
        // With no time to shrink it, it could not be told from the findings that there are.
        let is_too_late = || {
            matches!(novelty, Novelty::HasOnly(_) | Novelty::NeedsMore { .. })
                && self.is_short_of_time()
                && self.symptoms().any(|it| it == symptom)
        };
        !self.campaign.known.excuses(symptom, |cause| novelty.is_refuted_by(cause, symptom))
            && self.is_unexplained(symptom, novelty)
            && !is_too_late()
            && !self.is_full()
    }

    pub(super) fn is_short_of_time(&self) -> bool {
        (self.is_cancelled)()
            || self.campaign.purpose == Purpose::Report && self.clock.is_short_of_time()
    }

    /// Investigates and enters the lead, and then the bugs that this turns up. It may have to wait.
    pub(super) fn follow(&mut self, lead: Lead) {
        self.follow_at(lead, 0);
    }

    pub(super) fn follow_if_new(&mut self, lead: Lead) {
        if self.should_follow(&lead.bug.failure.symptom, lead.novelty) {
            self.follow(lead);
        }
    }

    /// For a stored finding, whose file must be replaced.
    pub(super) fn follow_now(&mut self, lead: Lead) {
        let allowance = self.clock.for_finding();
        self.enter(self.draft(lead, 0), 0, allowance);
    }

    pub(super) fn has_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// The caller must `enter` each of them.
    pub(super) fn take_waiting(&mut self) -> Vec<Drafted> {
        std::mem::take(&mut self.waiting)
    }

    fn follow_at(&mut self, lead: Lead, depth: u8) {
        let failure = &lead.bug.failure;
        let (position, is_hang) = (self.position_of(failure), failure.kind().is_over_limit());
        if let Some(position) = position.filter(|_| is_hang) {
            self.note_hang(position, Hangs::Known);
        }
        let may_wait = position.is_some_and(|it| self.campaign.subjects[it].starts_afresh())
            && self.campaign.shrink
            && self.campaign.max_findings.is_none();
        let share = if failure.is_against_baseline() { SHARE_FOR_FIXED } else { 1.0 };
        let drafted = self.draft(lead, depth);
        if may_wait && (is_hang || self.clock.is_strict() && self.clock.is_short_of_time()) {
            self.waiting.push(drafted);
        } else {
            self.enter(drafted, depth, self.clock.for_finding().part(share));
        }
    }

    fn draft(&self, lead: Lead, depth: u8) -> Drafted {
        let is_worth_it = self.campaign.shrink && self.campaign.out.is_some();
        let draft = is_worth_it.then(|| {
            let finding = Bug { shrunk: Shrunk::Unfinished, ..lead.bug.clone() }.into();
            self.ledger.save_draft(&Entry { depth, novelty: lead.novelty, finding })
        });
        Drafted { lead, draft: draft.flatten() }
    }

    pub(super) fn enter(
        &mut self,
        Drafted { lead, draft }: Drafted,
        depth: u8,
        allowance: Allowance,
    ) {
        let investigator = self.investigator(&lead.bug.failure, allowance);
        let (mut bug, others) =
            match investigator.filter(|_| self.campaign.shrink && depth < DEEPEST) {
                Some(investigator) => investigator.investigate(&lead),
                None => (lead.bug.clone(), Vec::new()),
            };
        if lead.bug.failure.symptom.is_split_by_features() {
            bug.needs = bug.needs.or(lead.novelty.features());
        }
        let finding = Finding::from(bug);
        let (cause, via) = (finding.to_cause(), finding.signature());
        let is_saved = self.list(Entry { depth, novelty: lead.novelty, finding });
        draft.filter(|_| is_saved).inspect(|draft| remove_superseded(draft));

        let met_on_the_way = |failure: Failure, novelty| {
            let (input, via) = (failure.input.clone(), Some(via.clone()));
            Lead::new(
                failure,
                lead.bug.origin.clone().map(|it| Origin { input, via, ..it }),
                novelty,
            )
        };
        for other in others {
            // A loop that allocates may meet either limit first.
            let is_known_hang = other.kind().is_over_limit()
                && self.position_of(&other).is_some_and(|it| self.limits[it].hangs == Hangs::Known);
            if !is_known_hang
                && self.should_follow(&other.symptom, Novelty::NewSymptom)
                && let Some(confirmed) = self.confirmed(other)
            {
                self.follow_at(met_on_the_way(confirmed, Novelty::NewSymptom), depth + 1);
            }
        }
        if depth == 0 && !lead.bug.failure.is_against_baseline() {
            for (failure, novelty) in self.narrower_bugs(&cause) {
                if self.should_follow(&failure.symptom, novelty) {
                    self.follow_at(met_on_the_way(failure, novelty), depth + 1);
                }
            }
        }
    }

    /// Enters a finding as it is. Says whether it has a file.
    pub(super) fn list(&mut self, entry: Entry) -> bool {
        let Some(news) = self.ledger.add(entry) else { return false };
        (self.observe)(Event::Found(news));
        news.file.is_some()
    }

    /// Failures that the cause would explain, though they need more than it does.
    pub(super) fn narrower_bugs(&self, cause: &Cause) -> Vec<(Failure, Novelty)> {
        let subject =
            self.campaign.subjects.iter().position(|it| it.name() == cause.symptom.subject);
        let may_search = self.campaign.shrink && !self.campaign.runs_only_given_cases();
        match subject.filter(|_| may_search && !self.is_full() && !self.is_short_of_time()) {
            Some(position) => {
                let allowance = self.clock.for_finding().part(0.25);
                self.investigator_of(&self.campaign.subjects[position], allowance)
                    .narrower_bugs(cause)
            }
            None => Vec::new(),
        }
    }

    /// For a failure that a kept worker had: the same from a new worker, if it has it.
    pub(super) fn confirmed(&self, failure: Failure) -> Option<Failure> {
        match self.investigator(&failure, Allowance::until(None)) {
            Some(investigator) if investigator.subject.starts_afresh() => {
                investigator.confirmed(&failure.input).filter(|it| it.symptom == failure.symptom)
            }
            _ => Some(failure),
        }
    }

    /// The features by which a saved finding is told from others.
    pub(super) fn kept_features(&self, failure: &Failure) -> Option<Features> {
        Some(self.investigator(failure, Allowance::until(None))?.kept_features(failure))
    }

    /// That of the campaign's subject which a failure is against.
    pub(super) fn position_of(&self, failure: &Failure) -> Option<usize> {
        self.campaign.subjects.iter().position(|it| failure.is_against(it))
    }

    /// `None` if the failure is against a case's own claim.
    fn investigator(&self, failure: &Failure, allowance: Allowance) -> Option<Investigator<'_>> {
        let mut subjects = self.campaign.subjects.iter().chain(&*REFERENCES);
        Some(self.investigator_of(subjects.find(|it| failure.is_against(it))?, allowance))
    }

    fn investigator_of<'b>(
        &'b self,
        subject: &'b Subject,
        allowance: Allowance,
    ) -> Investigator<'b> {
        Investigator {
            subject,
            plan: &self.campaign.plan,
            known: &self.campaign.known,
            sample: &self.sample,
            ceiling: self.limits_of(subject).ceiling,
            allowance,
            is_cancelled: self.is_cancelled,
            has_timed_out: &self.has_timed_out,
        }
    }

    /// From now on, the search sets a slow case of this subject aside.
    pub(super) fn note_hang(&mut self, position: usize, hangs: Hangs) {
        self.limits[position].hangs = hangs.max(self.limits[position].hangs);
        self.has_timed_out.set(true);
    }

    fn limits_of(&self, subject: &Subject) -> Limits {
        let position = self.campaign.subjects.iter().position(|it| std::ptr::eq(it, subject));
        position.map(|it| self.limits[it]).unwrap_or_default()
    }
}
