//! The processor time and the peak memory of one run of the command, by bash and GNU time.

use std::fs;
use std::path::Path;
use std::process::Command;

pub const MOST_SECONDS: u32 = 30;
const MOST_KIB: u32 = 4 << 20;

#[derive(Clone, Copy)]
pub struct Usage {
    /// User and system time, with that of the processes that it waited for.
    pub seconds: f64,
    pub megabytes: f64,
    /// `None` if a limit ended it.
    pub status: Option<i32>,
}

/// The arguments are shell text, and the output goes to the file `out` in the folder.
pub fn measure(folder: &Path, arguments: &str) -> Usage {
    let program = std::env::var("CONTOURFUZZ").unwrap_or(env!("CARGO_BIN_EXE_contourfuzz").into());
    // GNU time has only hundredths of a second, and bash does not give the memory.
    let script = format!(
        "ulimit -c 0 -t {MOST_SECONDS} -v {MOST_KIB}; TIMEFORMAT='%3U %3S'
        time command time -q -f %M -o peak \"$0\" {arguments} > out 2> errors"
    );
    let mut bash = Command::new("bash");
    bash.args(["-c", &script, &program]).current_dir(folder).env("LC_ALL", "C");
    let output = bash.output().expect("bash is needed");
    let times = String::from_utf8_lossy(&output.stderr);
    let peak = fs::read_to_string(folder.join("peak")).expect("GNU time is needed");
    Usage {
        seconds: times.split_whitespace().map(|it| it.parse::<f64>().unwrap()).sum(),
        megabytes: peak.trim().parse::<f64>().unwrap() * 1024.0 / 1e6,
        status: output.status.code().filter(|&code| code < 128),
    }
}
