//! The libraries of one question, on one set after another.

use std::time::{Duration, Instant};

use super::entrant::{Entrant, Runner};
use super::race::{Deadlines, Race};
use super::score::SetResult;
use super::sets::{CaseSet, SetKind};
use crate::subject::SubjectConfig;

pub(crate) struct Contest {
    /// The question, and the cases that all the entrants take.
    pub(crate) common: SubjectConfig,
    pub(crate) entrants: Vec<Entrant>,
    pub(crate) results: Vec<SetResult>,
}

#[derive(Clone, Copy)]
pub(crate) struct Allotment {
    /// For all the sets of the question.
    pub(crate) time: Option<Duration>,
    /// Whether every given case is sent, however long that takes.
    pub(crate) finishes_given: bool,
    pub(crate) most_rounds: usize,
}

impl SetKind {
    /// A set's share of the time, beside those of the other sets.
    fn weight(self) -> f64 {
        if self == SetKind::Ordinary { 1.0 } else { 4.0 }
    }

    /// The part of its time in which new cases are begun. The rest is for timing them again.
    fn share_for_cases(self) -> f64 {
        match self {
            SetKind::Given => 1.0,
            SetKind::Ordinary => 0.4,
            SetKind::Hard => 0.7,
        }
    }
}

impl Contest {
    /// `announce` is told the name of each set as it begins. An error says why a process could not be started.
    pub(crate) fn run(
        &mut self,
        sets: Vec<CaseSet>,
        allotment: Allotment,
        announce: &dyn Fn(&str),
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<(), String> {
        let mut runners =
            Vec::from_iter(self.entrants.iter().map(|it| Runner::new(&it.subject, is_cancelled)));
        let mut race = Race {
            common: &self.common,
            runners: &mut runners,
            most_rounds: allotment.most_rounds,
            started: Instant::now(),
            is_cancelled,
        };
        let mut weight_left: f64 = sets.iter().map(|it| it.kind.weight()).sum();
        for set in sets.into_iter().take_while(|_| !is_cancelled()) {
            announce(&set.name);
            let share = set.kind.weight() / weight_left;
            weight_left -= set.kind.weight();
            let begun = race.elapsed();
            let after = |part: f64| {
                Some(begun + allotment.time?.saturating_sub(begun).mul_f64(share * part))
            };
            let is_finished = set.kind == SetKind::Given && allotment.finishes_given;
            let deadlines = Deadlines {
                cases: after(set.kind.share_for_cases()).filter(|_| !is_finished),
                rounds: after(1.0),
            };
            self.results.push(race.run(set, deadlines)?);
        }
        Ok(())
    }
}
