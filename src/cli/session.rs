//! Running a campaign in front of a user: progress, Ctrl-C, findings as they come, the summary.

use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::status::{Status, complain};
use crate::harness::{Campaign, Event, Finding, Report};
use crate::report::{counted, json, text};

/// Runs the campaign and prints all about it.
pub(super) fn run(campaign: &Campaign, as_json: bool) -> anyhow::Result<(Report, Status)> {
    let stop = campaign.stop_flag();
    let on_signal = stop.clone();
    ctrlc::set_handler(move || {
        // A second Ctrl-C is for a subject that hangs. What was found is saved by then.
        if on_signal.swap(true, Ordering::Relaxed) {
            std::process::exit(Status::Interrupted as i32);
        }
    })?;

    let mut out = io::stdout().lock();
    let mut progress = Progress::new(campaign);
    let mut written = Ok(());
    let report = campaign.run_observed(&mut |event| match event {
        Event::Progress { cases } => progress.show(cases),
        Event::Found(finding) if written.is_ok() => {
            progress.findings += 1;
            let number = progress.findings;
            written = progress.bar.suspend(|| show_finding(&mut out, number, finding, as_json));
            stop.fetch_or(written.is_err(), Ordering::Relaxed);
        }
        Event::Found(_) => {}
    });
    progress.bar.finish_and_clear();
    let status = show_summary(&mut out, &report, as_json);
    written?;
    Ok((report, status?))
}

/// Prints a finished report, as if it had just been run.
pub(super) fn show(report: &Report, as_json: bool) -> anyhow::Result<Status> {
    let mut out = io::stdout().lock();
    for (finding, number) in report.findings.iter().zip(1..) {
        show_finding(&mut out, number, finding, as_json)?;
    }
    Ok(show_summary(&mut out, report, as_json)?)
}

fn show_finding(
    out: &mut dyn Write,
    number: usize,
    finding: &Finding,
    as_json: bool,
) -> io::Result<()> {
    // As this run was started, because the command may not be on the path.
    let program = std::env::args_os().next().unwrap_or_else(|| "contourfuzz".into());
    let replay = text::replay_command(&program.to_string_lossy(), finding);
    match as_json {
        true => json::finding(out, finding, &replay),
        false => text::finding(out, number, finding, Some(&replay)),
    }
}

fn show_summary(out: &mut dyn Write, report: &Report, as_json: bool) -> io::Result<Status> {
    report.errors.iter().for_each(complain);
    if as_json { json::line(out, &report.summary()) } else { text::summary(out, report) }?;
    out.flush()?;
    Ok(match () {
        () if !report.errors.is_empty() => Status::Error,
        () if !report.findings.is_empty() => Status::Found,
        () if !report.complete => Status::Interrupted,
        () => Status::Clean,
    })
}

/// Fails now, and not at the first finding an hour from now, if `--out` cannot be written to.
pub(super) fn saving_to(campaign: Campaign, folder: &Path) -> anyhow::Result<Campaign> {
    // The folder itself is made only for a finding, so a clean run leaves nothing behind.
    let existing = folder.ancestors().find(|path| path.exists()).unwrap_or(Path::new("."));
    match tempfile::tempfile_in(existing) {
        Ok(_) => Ok(campaign.out(folder)),
        Err(error) => {
            let cause = error.kind();
            anyhow::bail!(
                "cannot save findings in {} ({cause}): name another folder with --out",
                folder.display()
            )
        }
    }
}

/// A bar on standard error, if that is a terminal.
struct Progress {
    bar: ProgressBar,
    started: Instant,
    cases: Option<u64>,
    time: Option<Duration>,
    findings: usize,
}

impl Progress {
    const FULL: u64 = 1000;

    fn new(campaign: &Campaign) -> Progress {
        let style = ProgressStyle::with_template("{spinner} [{bar:30}] {elapsed:>3}  {msg}");
        let bar = ProgressBar::new(Self::FULL)
            .with_style(style.expect("a fixed template").progress_chars("=> "));
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(100));
        }
        let (cases, time) = (campaign.expected_cases(), campaign.time_limit());
        Progress { bar, started: Instant::now(), cases, time, findings: 0 }
    }

    fn show(&self, cases: u64) {
        if self.bar.is_hidden() {
            return;
        }
        let by_count = self.cases.map_or(0.0, |limit| cases as f64 / limit as f64);
        let by_time = self.time.map_or(0.0, |limit| self.started.elapsed().div_duration_f64(limit));
        self.bar.set_position((by_count.max(by_time).min(1.0) * Self::FULL as f64) as u64);
        self.bar.set_message(format!(
            "{}, {}",
            counted(cases, "case"),
            counted(self.findings as u64, "finding")
        ));
    }
}
