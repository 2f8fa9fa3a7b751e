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
            let replay = replay_command(finding);
            written = progress.bar.suspend(|| match as_json {
                true => json::finding(&mut out, finding, &replay),
                false => text::finding(&mut out, progress.findings, finding, &replay),
            });
            stop.fetch_or(written.is_err(), Ordering::Relaxed);
        }
        Event::Found(_) => {}
    });
    progress.bar.finish_and_clear();
    report.errors.iter().for_each(complain);
    written?;
    if as_json { json::summary(&mut out, &report) } else { text::summary(&mut out, &report) }?;
    out.flush()?;

    let status = match () {
        () if !report.errors.is_empty() => Status::Error,
        () if !report.findings.is_empty() => Status::Found,
        () if !report.complete => Status::Interrupted,
        () => Status::Clean,
    };
    Ok((report, status))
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

fn replay_command(finding: &Finding) -> String {
    // As this run was started, because the command may not be on the path.
    let program = std::env::args_os().next().map(|name| name.to_string_lossy().into_owned());
    let mut words = vec![program.unwrap_or_else(|| "contourfuzz".to_owned()), "replay".to_owned()];
    match &finding.file {
        Some(file) if file.to_string_lossy().starts_with('-') => {
            words.push(format!("./{}", file.display()))
        }
        Some(file) => words.push(file.display().to_string()),
        None => {
            if !finding.blames_construction() {
                words.extend(["--subject".to_owned(), finding.subject.clone()]);
            }
            words.extend(["-e".to_owned(), finding.contour.to_string()]);
        }
    }
    shlex::try_join(words.iter().map(String::as_str)).unwrap_or_else(|_| words.join(" "))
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
        let (cases, time) = (campaign.case_limit(), campaign.time_limit());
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
