//! The benchmark as its own subject, which has its answer ready and so takes next to no time.

use std::io::{self, BufRead, Write};

pub const FLAG: &str = "--stored-answer";

/// Prints the line of this file for each case of at least so many commas, and skips any other.
pub fn serve(file: &str, fewest_commas: usize) -> io::Result<()> {
    // A file that a limit left empty must not keep the campaign waiting.
    let answer = format!("{}\n", std::fs::read_to_string(file)?.trim_end());
    let mut out = io::stdout().lock();
    for case in io::stdin().lock().split(b'\n') {
        let commas = case?.iter().filter(|&&byte| byte == b',').count();
        out.write_all(if commas >= fewest_commas { answer.as_bytes() } else { b"skip\n" })?;
        out.flush()?;
    }
    Ok(())
}
