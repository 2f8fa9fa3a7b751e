//! The one comparison: a case goes to the subjects, and wrong answers come back as findings.

use std::cell::OnceCell;
use std::sync::LazyLock;

use super::finding::{FORMAT, Finding, claim_of};
use crate::case::{Case, Claim};
use crate::check::Defect;
use crate::contour::{Contour, Ranks};
use crate::question::{Answer, Kind, Truth, confirms};
use crate::subject::{Panic, Subject, panics};

static REFEREES: LazyLock<Vec<Subject>> = LazyLock::new(Subject::correct);

/// Everything that is wrong in the subjects' answers to one case, not yet shrunk.
///
/// The correct checkers are called in as far as the subjects need a second opinion, and the
/// case's own claim is one more. A mistake of theirs is a finding too.
pub fn compare(case: &Case, subjects: &[Subject]) -> Vec<Finding> {
    judge(&case.contour, claim_of(case), subjects, Effort::Thorough).findings
}

/// As [`compare`], with less for `cell` and `sort` to spend.
#[cfg(feature = "fuzzing")]
pub(crate) fn compare_quickly(case: &Case, subjects: &[Subject]) -> Vec<Finding> {
    judge(&case.contour, claim_of(case), subjects, Effort::Slight).findings
}

/// How much a subject whose cost grows with the coordinates may spend on one case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effort {
    /// Under a fuzzer, whose instruments slow every comparison many times.
    #[cfg(feature = "fuzzing")]
    Slight,
    Quick,
    Thorough,
}

impl Effort {
    /// The allowance beyond the word's own runs, as written and when compressed.
    fn extra_runs(self) -> [u128; 2] {
        match self {
            #[cfg(feature = "fuzzing")]
            Effort::Slight => [1 << 3, 1 << 6],
            Effort::Quick => [1 << 5, 1 << 13],
            Effort::Thorough => [1 << 17, 1 << 17],
        }
    }
}

/// How one subject did on one case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Agreed {
        compressed: bool,
    },
    Disagreed,
    /// It gave no answer, or nothing else could confirm its answer.
    Skipped,
}

pub(super) struct Judgement {
    pub(super) truth: Truth,
    /// One for each subject.
    pub(super) marks: Vec<Mark>,
    pub(super) findings: Vec<Finding>,
}

pub(super) fn judge(
    contour: &Contour,
    claim: Option<(Claim, &'static str)>,
    subjects: &[Subject],
    effort: Effort,
) -> Judgement {
    let (claim, claimant) = claim.unzip();
    let (compressed, areas) = Default::default();
    let hearing = Hearing { contour, claim, claimant, effort, compressed, areas };
    let mut opinions: Vec<Opinion> = subjects.iter().map(|subject| hearing.ask(subject)).collect();

    // A referee cannot vouch for itself, so one that is on trial needs another.
    let quorum = if subjects.iter().any(|subject| subject.is_referee) { 2 } else { 1 };
    let on_trial =
        |referee: &Subject| subjects.iter().any(|s| s.is_referee && s.name() == referee.name());
    let mut reserves = REFEREES.iter().filter(|referee| !on_trial(referee));
    while votes(&opinions) < quorum {
        let Some(referee) = reserves.next() else { break };
        opinions.push(hearing.ask(referee));
    }
    let judgement = hearing.conclude(&opinions, subjects.len());
    if judgement.findings.is_empty() {
        return judgement;
    }
    // Before anyone is blamed, every referee is heard.
    opinions.extend(reserves.map(|referee| hearing.ask(referee)));
    hearing.conclude(&opinions, subjects.len())
}

struct Opinion<'a> {
    subject: &'a Subject,
    reply: Result<Answer, Panic>,
    /// Whether it is about the rank-compressed word.
    compressed: bool,
}

impl Opinion<'_> {
    fn is_vote(&self) -> bool {
        self.subject.is_referee && matches!(self.reply, Ok(Answer::Valid(_) | Answer::Invalid(_)))
    }
}

fn votes(opinions: &[Opinion]) -> usize {
    opinions.iter().filter(|opinion| opinion.is_vote()).count()
}

struct Hearing<'a> {
    contour: &'a Contour,
    claim: Option<Claim>,
    claimant: Option<&'static str>,
    effort: Effort,
    compressed: OnceCell<(Ranks, Contour)>,
    /// As written and compressed.
    areas: [OnceCell<u128>; 2],
}

impl Hearing<'_> {
    fn compression(&self) -> &(Ranks, Contour) {
        self.compressed.get_or_init(|| {
            let ranks = Ranks::of(self.contour);
            let word = ranks.compress(self.contour);
            (ranks, word)
        })
    }

    fn word(&self, compressed: bool) -> &Contour {
        if compressed { &self.compression().1 } else { self.contour }
    }

    fn ask<'s>(&self, subject: &'s Subject) -> Opinion<'s> {
        let affordable = |&compressed: &bool| {
            subject.meter.is_none_or(|meter| {
                let runs = self.contour.runs().len() as u128
                    + self.effort.extra_runs()[usize::from(compressed)];
                (meter.cost)(self.word(compressed)) <= runs * meter.units_per_run
            })
        };
        let Some(compressed) = [false, true].into_iter().find(affordable) else {
            return Opinion { subject, reply: Ok(Answer::Skip), compressed: false };
        };
        let word = self.word(compressed);
        Opinion { subject, reply: panics::catch(|| (subject.check)(word)), compressed }
    }

    /// The opinion's defect as it lies in the case's own word, if it is really there.
    fn proof(&self, opinion: &Opinion) -> Option<Defect> {
        let Ok(Answer::Invalid(Some(defect))) = opinion.reply else { return None };
        let (mut cell, winding) = defect.witness()?;
        if opinion.compressed {
            cell = self.compression().0.expand(cell)?;
        }
        Some(Defect::of_cell(cell, winding)).filter(|&defect| confirms(self.contour, defect))
    }

    /// The first `on_trial` opinions are the subjects'.
    fn conclude(&self, opinions: &[Opinion], on_trial: usize) -> Judgement {
        let proof = if self.contour.is_closed() {
            opinions.iter().find_map(|opinion| self.proof(opinion))
        } else {
            Some(Defect::Open { end: self.contour.end() })
        };
        let acquits =
            |opinion: &&Opinion| opinion.is_vote() && matches!(opinion.reply, Ok(Answer::Valid(_)));
        let truth = Truth::settle(proof, opinions.iter().filter(acquits).count(), self.claim);

        let (mut marks, mut findings) = (Vec::with_capacity(opinions.len()), Vec::new());
        for opinion in opinions {
            let finding =
                self.finding(opinion.subject.name(), &opinion.reply, opinion.compressed, truth);
            let confirmed = proof.is_some()
                || self.claim.is_some()
                || votes(opinions) > usize::from(opinion.is_vote());
            marks.push(match &finding {
                Some(_) => Mark::Disagreed,
                None if opinion.reply == Ok(Answer::Skip)
                    || !confirmed
                    || truth == Truth::Unknown =>
                {
                    Mark::Skipped
                }
                None => Mark::Agreed { compressed: opinion.compressed },
            });
            findings.extend(finding);
        }
        marks.truncate(on_trial);
        findings.extend(self.claim.and_then(|claim| {
            let answer = match claim {
                Claim::Valid { area } => Answer::Valid(area),
                Claim::Invalid => Answer::Invalid(None),
            };
            self.finding(self.claimant?, &Ok(answer), false, truth)
        }));
        Judgement { truth, marks, findings }
    }

    /// A finding is about the word that the subject was really given.
    fn finding(
        &self,
        subject: &str,
        reply: &Result<Answer, Panic>,
        compressed: bool,
        truth: Truth,
    ) -> Option<Finding> {
        let word = self.word(compressed);
        let area = || *self.areas[usize::from(compressed)].get_or_init(|| word.winding_sum());
        let kind =
            reply.as_ref().map_or(Some(Kind::Panic), |&answer| truth.fault(answer, word, area))?;
        let defect = match truth {
            Truth::Invalid(Some(defect)) if compressed => Some(match defect.witness() {
                Some((cell, winding)) => {
                    Defect::of_cell(self.compression().0.compress_cell(cell), winding)
                }
                None => Defect::Open { end: word.end() },
            }),
            Truth::Invalid(defect) => defect,
            Truth::Valid | Truth::Unknown => None,
        };
        let expected = match truth {
            Truth::Valid if kind == Kind::WrongArea => format!("area {}", area()),
            Truth::Valid => "valid".to_owned(),
            Truth::Invalid(_) => "invalid".to_owned(),
            Truth::Unknown => "an answer".to_owned(),
        };
        let got = match (kind, reply) {
            (_, Err(panic)) => format!("panic: {}", panic.message),
            (Kind::WrongArea, Ok(Answer::Valid(Some(area)))) => format!("area {area}"),
            (Kind::WrongWitness, Ok(Answer::Invalid(Some(defect)))) => defect.to_string(),
            (Kind::FalseAccept, _) => "valid".to_owned(),
            _ => "invalid".to_owned(),
        };
        let reason = match truth {
            Truth::Valid => Some("it is closed, and every winding is 0 or 1".to_owned()),
            Truth::Invalid(None) => Some("it was made with a defect".to_owned()),
            _ => defect.map(|defect| defect.to_string()),
        };
        Some(Finding {
            format: FORMAT,
            subject: subject.to_owned(),
            kind,
            contour: word.clone(),
            second: None,
            sequence: Vec::new(),
            stderr: None,
            config: None,
            expected,
            got,
            reason,
            cell: defect.and_then(|defect| defect.witness()).map(|(cell, _)| cell),
            site: reply.as_ref().err().and_then(|panic| panic.site.clone()),
            claim: self.claim.map(|claim| if compressed { claim.without_area() } else { claim }),
            minimal: false,
            origin: None,
            file: None,
        })
    }
}
