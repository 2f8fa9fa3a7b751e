//! The command line: one file a verb.

mod bench;
mod check;
mod colour;
mod completions;
mod compose;
mod convert;
mod diff;
mod draw;
mod equiv;
mod exhaust;
mod expression;
mod generate;
mod input;
mod interrupt;
mod matching;
mod merge;
mod normalize;
mod options;
mod orientation;
mod replay;
mod session;
mod shapes;
mod shrink;
mod status;
mod subject_list;
mod subjects;
mod summarize;
mod testing;
mod verdict_line;
mod words;

use std::io;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use status::{ErrorWithStderr, Status, complain, remark};

/// Fuzzing and differential testing for code that handles rectilinear contours.
#[derive(Parser)]
#[command(name = "contourfuzz", version, max_term_width = 100)]
#[command(
    after_help = "Exit status: 0 clean, 1 an invalid contour or a finding, 2 bad usage or input."
)]
struct Arguments {
    #[command(subcommand)]
    verb: Verb,
    /// Print JSON Lines and nothing else
    #[arg(long, global = true, display_order = 100)]
    json: bool,
}

#[derive(Subcommand)]
enum Verb {
    Diff(diff::Diff),
    Check(check::Check),
    Draw(draw::Draw),
    Convert(convert::Convert),
    Gen(generate::Gen),
    Shrink(shrink::Shrink),
    Replay(replay::Replay),
    Exhaust(exhaust::Exhaust),
    Merge(merge::Merge),
    Normalize(normalize::Normalize),
    Equiv(equiv::Equiv),
    Compose(compose::Compose),
    Words(words::Words),
    Match(matching::Match),
    Bench(bench::Bench),
    Completions(completions::Completions),
    #[command(hide = true)]
    Summarize(summarize::Summarize),
}

/// The whole of the `contourfuzz` command.
pub fn main() -> ExitCode {
    let Arguments { verb, json } = Arguments::parse();
    let result = match verb {
        Verb::Diff(verb) => verb.run(json),
        Verb::Check(verb) => verb.run(json),
        Verb::Convert(verb) => verb.run(json),
        Verb::Gen(verb) => verb.run(json),
        Verb::Shrink(verb) => verb.run(json),
        Verb::Replay(verb) => verb.run(json),
        Verb::Exhaust(verb) => verb.run(json),
        Verb::Merge(verb) => verb.run(json),
        Verb::Normalize(verb) => verb.run(json),
        Verb::Equiv(verb) => verb.run(json),
        Verb::Compose(verb) => verb.run(json),
        Verb::Words(verb) => verb.run(json),
        Verb::Match(verb) => verb.run(json),
        Verb::Draw(verb) => verb.run(json),
        Verb::Bench(verb) => verb.run(json),
        Verb::Completions(verb) => verb.run(Arguments::command(), json),
        Verb::Summarize(verb) => verb.run(),
    };
    let status = result.unwrap_or_else(|error| {
        // Errors in reading name their place. A bare one comes from standard output.
        match error.downcast_ref::<io::Error>() {
            Some(error) if error.kind() == io::ErrorKind::BrokenPipe => return Status::PipeClosed,
            Some(error) => complain(format_args!("cannot write the output: {error}")),
            None => complain(&error),
        }
        if let Some(ErrorWithStderr { tail, .. }) = error.downcast_ref() {
            tail.lines().for_each(|line| remark(format_args!("  | {line}")));
        }
        Status::Error
    });
    ExitCode::from(status as u8)
}
