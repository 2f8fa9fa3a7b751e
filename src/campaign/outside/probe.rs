//! A first conversation with a subject, to name the mistakes that beginners make.

use std::time::{Duration, Instant};

use super::client::{Client, Query, fault_of};
use crate::case::{Operands, SecondOperand};
use crate::contour::{Contour, Point};
use crate::subject::{Failure, GRACE, Process};

/// The least time that a subject gets to start.
const START_UP: Duration = Duration::from_secs(10);

#[derive(Debug, thiserror::Error)]
pub(crate) enum StartError {
    #[error("cannot start a process: {0}")]
    Spawn(#[from] std::io::Error),
    #[error("the command was not found")]
    NotFound(String),
    #[error("the command cannot be run: is it executable?")]
    NotExecutable(String),
    #[error("it died at start-up, or on its first case ({0})")]
    Died(String, String),
    #[error(
        "it gave no answer to the case {0:?} in {1} s. If it is slow to start, raise --timeout"
    )]
    Silent(String, u64, String),
    #[error(
        "it answers only when its input ends. It must read one line at a time, and flush its \
         output after each answer: in Python, print(answer, flush=True)"
    )]
    NeverFlushes,
    #[error("its answer does not end in a newline")]
    NoNewline,
    #[error("it exits after one answer. It must go on reading lines until its input ends")]
    AnswersOnce,
    #[error("its domain does not hold the smallest square: raise --max-coord or --max-runs")]
    NoRoom,
}

impl StartError {
    /// The end of the subject's standard error.
    pub(crate) fn tail(&self) -> &str {
        use StartError::{Died, NotExecutable, NotFound, Silent};
        match self {
            NotFound(tail) | NotExecutable(tail) | Died(_, tail) | Silent(_, _, tail) => tail,
            _ => "",
        }
    }
}

/// The word alone, or paired with itself.
pub(super) fn query_of(client: &Client, contour: Contour) -> Option<Query> {
    let second = client
        .config
        .op
        .takes_pairs()
        .then(|| SecondOperand { contour: contour.clone(), at: Point::ORIGIN });
    client.query(Operands { contour, second })
}

/// How long the subject takes to start.
pub(super) fn probe(client: &Client) -> Result<Duration, StartError> {
    let words = ["r2dl2u", "rdlu"].into_iter().filter_map(|word| word.parse().ok());
    let mut error = StartError::NoRoom;
    for query in words.filter_map(|word| query_of(client, word)) {
        match first_answer(client, &query) {
            Ok(start_up) => return converse(client, &query, start_up).map(|()| start_up),
            // A bug in one case is for the campaign to find.
            Err(died @ StartError::Died(..)) => error = died,
            Err(other) => return Err(other),
        }
    }
    Err(error)
}

/// With its input closed, even a subject that never flushes gives its answer.
fn first_answer(client: &Client, query: &Query) -> Result<Duration, StartError> {
    let started = Instant::now();
    let mut process = client.spawn()?;
    process.send(query.request.line.to_string(), false);
    process.close_input();
    let limit = query.request.time.max(START_UP);
    let failure = match client.answer(&mut process, limit) {
        Ok(_) | Err(Failure::LongLine(_)) => return Ok(started.elapsed()),
        Err(failure) => failure,
    };
    let tail = process.error_tail();
    Err(match failure {
        Failure::Ended(Some(status)) if status.code() == Some(127) => StartError::NotFound(tail),
        Failure::Ended(Some(status)) if status.code() == Some(126) => {
            StartError::NotExecutable(tail)
        }
        Failure::Ended(_) if process.surplus(GRACE).is_some() => StartError::NoNewline,
        Failure::Time(_) => {
            StartError::Silent(query.request.line.trim().to_owned(), limit.as_secs(), tail)
        }
        _ => StartError::Died(
            fault_of(&failure, &process).map(|fault| fault.got).unwrap_or_default(),
            tail,
        ),
    })
}

fn converse(client: &Client, query: &Query, start_up: Duration) -> Result<(), StartError> {
    let mut process: Process = client.spawn()?;
    let patience = Duration::from_secs(2) + 4 * start_up;
    for _ in 0..2 {
        process.send(query.request.line.to_string(), false);
        match client.answer(&mut process, patience) {
            Err(Failure::Time(_)) if process.answers == 0 => return Err(StartError::NeverFlushes),
            Err(Failure::Ended(Some(status))) if status.success() => {
                return Err(StartError::AnswersOnce);
            }
            Err(_) => break,
            Ok(_) => {}
        }
    }
    Ok(())
}
