//! Turns a panic into the answer `error panic: MESSAGE at FILE:LINE`, after its stack trace.

use std::backtrace::Backtrace;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::path::Path;
use std::sync::Mutex;

/// A frame takes two lines.
const MOST_TRACE_LINES: usize = 60;
const LONGEST_MESSAGE: usize = 500;

/// The hook's answer to the latest panic. A library may catch a panic, so the hook cannot print it.
static ERROR_ANSWER: Mutex<String> = Mutex::new(String::new());

/// Prints an answer for each line of standard input, and lives on after a panic.
pub fn serve_lines(answer: impl Fn(&str) -> String) {
    panic::set_hook(Box::new(report));
    for line in std::io::stdin().lines().map_while(Result::ok) {
        let result = panic::catch_unwind(AssertUnwindSafe(|| answer(&line)));
        println!("{}", result.unwrap_or_else(|_| ERROR_ANSWER.lock().unwrap().clone()));
    }
}

fn report(panic: &PanicHookInfo) {
    let trace = Backtrace::force_capture().to_string();
    // The first frames are those of this hook, and the last those of the loop and the runtime.
    let trace = trace.split_once("__rust_end_short_backtrace").map_or(&*trace, |(_, rest)| rest);
    let lines = trace.lines().skip(1).skip_while(|line| line.contains(" at "));
    let lines = lines.take_while(|line| !line.contains("catch_unwind"));
    let lines: Vec<&str> = lines.take(MOST_TRACE_LINES).collect();
    eprintln!("{panic}\n{}", lines.join("\n"));

    let origin = panic.location().map(ToString::to_string).unwrap_or_default();
    let frames = lines.iter().filter_map(|line| line.trim().strip_prefix("at "));
    let stack = [&*origin].into_iter().chain(frames);
    let stack = stack.filter(|place| place.contains(".rs:") && !is_in_std(place));
    let place = portable(stack.min_by_key(|place| is_in_adapter(place)).unwrap_or(&origin));
    let message = panic.payload().downcast_ref::<String>().map(String::as_str);
    let message = message.or(panic.payload().downcast_ref::<&str>().copied());
    let message = message.unwrap_or("no message").replace(char::is_whitespace, " ");
    *ERROR_ANSWER.lock().unwrap() = format!("error panic: {message:.LONGEST_MESSAGE$} at {place}");
}

fn is_in_std(place: &str) -> bool {
    let folders = ["library/std/", "library/core/", "library/alloc/", "/rust/deps/"];
    folders.iter().any(|folder| place.contains(folder))
}

/// The libraries come from Cargo's registry, and so have absolute paths outside this package.
fn is_in_adapter(place: &str) -> bool {
    let path = Path::new(place);
    path.is_relative() || path.starts_with(env!("CARGO_MANIFEST_DIR"))
}

/// `FILE:LINE` for `PATH:LINE:COLUMN`. It is the same on every machine, and has no white space.
fn portable(place: &str) -> String {
    let place = place.rsplit_once(':').map_or(place, |(place, _column)| place);
    let name = place.rsplit_once('/').map_or(place, |(_folder, name)| name);
    let place = if place.starts_with('/') { name } else { place.trim_start_matches("./") };
    place.replace(char::is_whitespace, "_")
}
