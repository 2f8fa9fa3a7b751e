//! The time that a subject reports for its own calls.

use super::Outside;
use super::client::{Client, Query, fault_of, split_time};
use crate::contour::Contour;
use crate::question::Kind;
use crate::subject::Process;

/// Why a subject has no time on a set.
pub(crate) enum Untimed {
    Skipped(String),
    Wrong(String),
    Failed(String),
}

/// One process, and the cases that it gets in each pass.
pub(crate) struct Stopwatch<'a> {
    client: &'a Client,
    queries: Vec<Query>,
    process: Process,
}

impl Outside {
    pub(crate) fn stopwatch(&self, contours: &[Contour]) -> Result<Stopwatch<'_>, Untimed> {
        let client = &self.client;
        if client.config.op.takes_pairs() {
            return Err(Untimed::Failed("only questions about one contour are timed".to_owned()));
        }
        let queries = contours
            .iter()
            .map(|contour| client.query(contour.clone().into()))
            .collect::<Option<_>>();
        let queries = queries
            .ok_or_else(|| Untimed::Skipped("a contour is outside its domain".to_owned()))?;
        let process = client.spawn().map_err(|error| Untimed::Failed(error.to_string()))?;
        Ok(Stopwatch { client, queries, process })
    }
}

impl Stopwatch<'_> {
    /// In nanoseconds. A case is sent only when the last is graded, so nothing runs beside the subject.
    pub(crate) fn pass(&mut self) -> Result<f64, Untimed> {
        let mut total = 0.0;
        for (query, number) in self.queries.iter().zip(1..) {
            self.process.send(query.request.line.to_string(), false);
            let line =
                self.client.answer(&mut self.process, query.request.time).map_err(|failure| {
                    let Some(fault) = fault_of(&failure, &self.process) else {
                        return Untimed::Skipped("it was interrupted".to_owned());
                    };
                    let is_for_size = matches!(fault.kind(), Kind::Hang | Kind::OutOfMemory);
                    (if is_for_size { Untimed::Skipped } else { Untimed::Wrong })(format!(
                        "on contour {number}: {}",
                        fault.got
                    ))
                })?;
            let (answer, time) = split_time(&line);
            if answer.eq_ignore_ascii_case("skip") {
                return Err(Untimed::Skipped(format!("it skips contour {number}")));
            }
            let wrong = |reason| {
                Untimed::Wrong(format!("its answer to contour {number} is wrong: {reason}"))
            };
            query.expected.grade(answer).map_err(|mistake| wrong(mistake.reason))?;
            total += time.filter(|time| (0.0..1e18).contains(time)).ok_or_else(|| {
                Untimed::Failed(
                    "each answer must end with a tab and the nanoseconds that it took".to_owned(),
                )
            })?;
        }
        Ok(total)
    }
}
