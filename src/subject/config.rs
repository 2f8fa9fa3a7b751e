//! How an outside subject is started, what it is asked, and what it is allowed.

use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::case::{Domain, Operands, SecondOperand, Winding};
use crate::contour::{Contour, Point};
use crate::format::Spelling;
use crate::generate::Strategy;
use crate::limits;
use crate::question::{Op, Rule, Tolerance};

/// A case gets the time limit once more for each so many runs.
const RUNS_PER_LIMIT: f64 = 20_000.0;
/// As letters, most cases may have this many steps for each run, and so many more.
const LETTERS_PER_RUN: u128 = 64;
const SPARE_LETTERS: u128 = 4_096;

/// It is saved with each finding, so that the finding replays in the same way.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct SubjectConfig {
    pub(crate) exec: String,
    /// The subject list that names it. The command runs in that file's folder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) list: Option<PathBuf>,
    pub(crate) op: Op,
    pub(crate) rule: Rule,
    pub(crate) send: Spelling,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) winding: Option<Winding>,
    pub(crate) domain: Domain,
    pub(crate) timeout_ms: u64,
    pub(crate) max_memory_mib: u64,
    #[serde(default, skip_serializing_if = "Tolerance::is_default")]
    pub(crate) tolerance: Tolerance,
}

impl SubjectConfig {
    pub(crate) fn new(exec: &str, op: Op) -> SubjectConfig {
        SubjectConfig {
            exec: exec.to_owned(),
            list: None,
            op,
            rule: Rule::default(),
            send: Spelling::default(),
            winding: None,
            domain: Domain { class: op.question().default_class, ..Domain::ALL },
            timeout_ms: 2_000,
            max_memory_mib: 1_024,
            tolerance: Tolerance::default(),
        }
    }

    pub(crate) fn strategy(&self) -> Strategy {
        match self.op {
            Op::Simple => Strategy::Rings,
            op if op.question().takes_pairs => {
                Strategy::Pairs { placed: self.send.has_coordinates() }
            }
            _ => Strategy::Plain,
        }
    }

    /// Whether the case suits the question, lies in the domain, and can be spelt.
    pub(crate) fn admits(&self, case: &Operands) -> bool {
        case.second.is_some() == self.op.question().takes_pairs
            && self.domain.holds(case)
            && (self.send.has_coordinates() || case.words().all(|(_, at)| at == Point::ORIGIN))
    }

    /// The case as it is sent, without the newline.
    pub(crate) fn line(&self, case: &Operands) -> Option<String> {
        let Some(winding) = self.winding else { return case.line(self.send) };
        let mut turned = case.clone();
        let second = turned.second.iter_mut().map(|second| &mut second.contour);
        for word in second.chain([&mut turned.contour]) {
            if word.is_closed() && winding.reverses(word) {
                *word = word.inverse().ok()?;
            }
        }
        turned.line(self.send)
    }

    /// The word alone or paired with itself, if that is admitted.
    pub(super) fn case_of(&self, contour: Contour) -> Option<Operands> {
        let second = SecondOperand { contour: contour.clone(), at: Point::ORIGIN };
        let second = self.op.question().takes_pairs.then_some(second);
        Some(Operands { contour, second }).filter(|case| self.admits(case))
    }

    /// As letters, a case can be far too long.
    pub(super) fn spells_briefly(&self, case: &Operands, is_thorough: bool) -> bool {
        let spare = if is_thorough { limits::SPELT_STEPS / 16 } else { SPARE_LETTERS };
        let most = (spare + LETTERS_PER_RUN * case.runs() as u128).min(limits::SPELT_STEPS);
        self.send != Spelling::Letters || case.steps() <= most
    }

    pub(crate) fn timeout(&self) -> Duration {
        // A saved finding may hold any number.
        Duration::from_millis(self.timeout_ms.clamp(1, 1 << 36))
    }

    pub(crate) fn time_limit(&self, operands: &Operands) -> Duration {
        self.timeout().mul_f64(1.0 + operands.runs() as f64 / RUNS_PER_LIMIT)
    }
}
