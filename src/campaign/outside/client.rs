//! Putting cases to a subject's process, and grading what comes back.

use std::io;
use std::process::ExitStatus;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::campaign::finding::{FORMAT, Finding};
use crate::case::Operands;
use crate::question::{Expected, Kind, Mistake};
use crate::subject::{Failure, GRACE, Limits, Process, SubjectConfig};

/// The longest answer that is a word or a number, and the longest that is a region.
const LONGEST_LINES: [usize; 2] = [1 << 16, 1 << 26];
/// The most characters of an answer that a finding keeps.
const KEPT_ANSWER: usize = 1 << 16;
/// A wait that need not be conclusive is this many times shorter.
const HASTE: u32 = 12;

/// A case as it is sent.
#[derive(Clone)]
pub(super) struct Request {
    pub(super) line: Arc<str>,
    pub(super) time: Duration,
}

impl Request {
    pub(super) fn hurried(&self) -> Request {
        Request { line: self.line.clone(), time: self.time / HASTE }
    }
}

pub(super) struct Query {
    pub(super) operands: Operands,
    pub(super) request: Request,
    pub(super) expected: Expected,
}

#[derive(Clone, Debug)]
pub(super) struct Fault {
    pub(super) mistake: Mistake,
    pub(super) got: String,
    /// What tells one crash from another.
    pub(super) site: Option<String>,
    pub(super) stderr: String,
}

impl Fault {
    pub(super) fn kind(&self) -> Kind {
        self.mistake.kind
    }

    pub(super) fn is_same_bug(&self, other: &Fault) -> bool {
        (self.kind(), &self.site) == (other.kind(), &other.site)
    }

    /// Whether the process cannot be used again.
    pub(super) fn is_fatal(&self) -> bool {
        matches!(self.kind(), Kind::Crash | Kind::Hang | Kind::OutOfMemory | Kind::Flood)
    }

    pub(super) fn flood(surplus: &str) -> Fault {
        let mistake =
            Mistake::new(Kind::Flood, "each case takes one line, and notes go to standard error");
        Fault {
            mistake,
            got: format!("more than one line: {surplus:?}"),
            site: None,
            stderr: String::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Outcome {
    Right,
    /// It said `skip`, or the harness is winding up.
    Skipped,
    Wrong(Fault),
}

impl Outcome {
    pub(super) fn fault(&self) -> Option<&Fault> {
        if let Outcome::Wrong(fault) = self { Some(fault) } else { None }
    }
}

pub(super) struct Client {
    pub(super) name: String,
    pub(super) config: SubjectConfig,
    /// What a process gets on top of the limit for its first answer.
    pub(super) start_up: Duration,
    pub(super) stop: Arc<AtomicBool>,
}

impl Client {
    pub(super) fn spawn(&self) -> io::Result<Process> {
        let folder = self.config.list.as_deref().and_then(|list| list.parent());
        Process::spawn(&self.config.exec, folder.filter(|folder| !folder.as_os_str().is_empty()))
    }

    /// `None` outside the domain, or if the operands cannot be spelt or judged.
    pub(super) fn query(&self, operands: Operands) -> Option<Query> {
        let line =
            self.config.domain.holds(&operands).then(|| operands.line(self.config.send))??.into();
        let request = Request { line, time: self.config.time_limit(&operands) };
        let expected = Expected::of(&operands, self.config.op, self.config.rule)?;
        Some(Query { operands, request, expected })
    }

    pub(super) fn answer(&self, process: &mut Process, time: Duration) -> Result<String, Failure> {
        let limits = Limits {
            time: if process.answers == 0 { time + self.start_up } else { time },
            memory: self.config.max_memory_mib << 20,
            line: LONGEST_LINES[usize::from(self.config.op.is_about_regions())],
        };
        process.answer(limits, &self.stop)
    }

    /// Awaits the answer to a case that has been sent.
    pub(super) fn outcome(
        &self,
        process: &mut Process,
        expected: &Expected,
        time: Duration,
    ) -> Outcome {
        match self.answer(process, time) {
            Ok(line) => {
                let answer = split_time(&line).0;
                match expected.grade(answer) {
                    Ok(()) => Outcome::Right,
                    Err(_) if answer.eq_ignore_ascii_case("skip") => Outcome::Skipped,
                    Err(mistake) => {
                        let got = answer.chars().take(KEPT_ANSWER).collect();
                        Outcome::Wrong(Fault { mistake, got, site: None, stderr: String::new() })
                    }
                }
            }
            Err(failure) => fault_of(&failure, process).map_or(Outcome::Skipped, Outcome::Wrong),
        }
    }

    /// What a fresh process does with this case, after the earlier ones. A failure on the way
    /// there counts as this case's.
    pub(super) fn afresh(&self, earlier: &[Request], query: &Query, time: Duration) -> Outcome {
        let Ok(mut process) = self.spawn() else { return Outcome::Skipped };
        let lines = earlier.iter().chain([&query.request]).map(|request| &*request.line);
        process.send(lines.collect(), !earlier.is_empty());
        for request in earlier {
            if let Err(failure) = self.answer(&mut process, request.time) {
                return fault_of(&failure, &process).map_or(Outcome::Skipped, Outcome::Wrong);
            }
        }
        let mut outcome = self.outcome(&mut process, &query.expected, time);
        if !outcome.fault().is_some_and(Fault::is_fatal)
            && !self.is_stopped()
            && let Some(surplus) = process.surplus(GRACE)
        {
            outcome = Outcome::Wrong(Fault::flood(&surplus));
        }
        match outcome {
            Outcome::Wrong(fault) => {
                Outcome::Wrong(Fault { stderr: process.error_tail(), ..fault })
            }
            other => other,
        }
    }

    pub(super) fn alone(&self, query: &Query) -> Outcome {
        self.afresh(&[], query, query.request.time)
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.stop.load(std::sync::atomic::Ordering::Relaxed)
    }

    /// With a `sequence` of earlier cases, the finding is that the fault depends on them.
    pub(super) fn finding(&self, query: &Query, fault: Fault, sequence: Vec<Operands>) -> Finding {
        let Fault { mistake: Mistake { kind, reason, cell }, got, site, stderr } = fault;
        let (kind, site) =
            if sequence.is_empty() { (kind, site) } else { (Kind::StateDependent, None) };
        Finding {
            format: FORMAT,
            subject: self.name.clone(),
            kind,
            contour: query.operands.contour.clone(),
            second: query.operands.second.clone(),
            sequence,
            expected: query.expected.text(),
            got,
            reason: Some(reason),
            cell,
            site,
            stderr: Some(stderr).filter(|tail| !tail.is_empty()),
            claim: None,
            minimal: false,
            config: Some(self.config.clone()),
            origin: None,
            file: None,
        }
    }
}

/// The answer, and the nanoseconds that the subject says it spent.
pub(super) fn split_time(line: &str) -> (&str, Option<f64>) {
    let line = line.trim_start_matches('\u{feff}').trim();
    match line.rsplit_once('\t').map(|(answer, time)| (answer, time.parse())) {
        Some((answer, Ok(time))) => (answer.trim_end(), Some(time)),
        _ => (line, None),
    }
}

/// `None` if it is no fault of the subject's.
pub(super) fn fault_of(failure: &Failure, process: &Process) -> Option<Fault> {
    let (stderr, mut site) = (process.error_tail(), None);
    let (kind, got) = match *failure {
        Failure::Stopped => return None,
        Failure::Time(limit) => (Kind::Hang, format!("no answer in {:.1} s", limit.as_secs_f64())),
        Failure::Memory(limit) => (Kind::OutOfMemory, format!("over {} MiB in use", limit >> 20)),
        Failure::LongLine(limit) => (Kind::Flood, format!("a line of over {} KiB", limit >> 10)),
        Failure::Ended(status) => {
            site = Some(crash_site(&stderr).map_or_else(|| ending(status), str::to_owned));
            (Kind::Crash, format!("no answer: {}", ending(status)))
        }
    };
    Some(Fault { mistake: Mistake::new(kind, "each case needs an answer"), got, site, stderr })
}

fn ending(status: Option<ExitStatus>) -> String {
    status.map_or("its output was closed".to_owned(), |status| status.to_string().replace(':', ""))
}

/// The place of a Rust panic or the type of a Python exception: the part of a subject's last words
/// that does not vary with the case.
fn crash_site(stderr: &str) -> Option<&str> {
    if let Some((_, rest)) = stderr.rsplit_once("panicked at ") {
        return rest.lines().next().map(|place| place.trim_end_matches(':'));
    }
    let name = stderr.lines().last()?.split(':').next()?;
    let is_name = name.chars().all(|c| c.is_alphanumeric() || "._".contains(c));
    (is_name && (name.ends_with("Error") || name.ends_with("Exception"))).then_some(name)
}
