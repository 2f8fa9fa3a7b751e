//! `bench`: checkers timed against each other.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::Ordering;

use anyhow::{anyhow, ensure};
use indicatif::ProgressBar;

use crate::case::Class;
use crate::cli::interrupt;
use crate::cli::report_files::{HTML_SIGNATURE, ReportFile, check_writable};
use crate::cli::status::{Status, complain, point_out, remark};
use crate::cli::subjects::Subjects;
use crate::question::Op;
use crate::report::bench::{self, Results};
use crate::report::json;
use crate::subject::Subject;
use crate::timing::{
    Competitor, Group, Set, SetSpec, Untimed, measure, measure_oracles, oracles, peak_bytes_a_run,
};

const HTML: ReportFile = ReportFile { name: "performance.html", signature: HTML_SIGNATURE };
const MARKDOWN: ReportFile =
    ReportFile { name: "performance.md", signature: "# Performance\n\ncontourfuzz " };
const JSON: ReportFile =
    ReportFile { name: "performance.json", signature: "\"format\": 1,\n  \"version\": " };
/// On larger sets than these an outside subject, or any but `fast`, would take minutes.
const MOST_RUNS_OUTSIDE: usize = 500_000;
const MOST_RUNS_SLOW: usize = 3_000_000;

/// Time the checkers and your own code against each other, and write a report
///
/// An outside subject ends each answer with a tab and the nanoseconds that its own call took. It is
/// started with CONTOURFUZZ_BENCH=1, so that it can make the call once before, to warm the caches.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  contourfuzz bench --set dense3 --rounds 3")]
pub(in crate::cli) struct Bench {
    /// Time only this set, such as dense1, tall-comb, composed-1e6 or oracles-usual; may be repeated
    #[arg(long = "set", value_name = "NAME")]
    sets: Vec<String>,
    /// How many turns each subject has on each set
    #[arg(long, value_name = "N", default_value_t = 7, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Where performance.json, performance.md and performance.html are written
    #[arg(long, value_name = "DIR", default_value = "performance")]
    out: PathBuf,
    /// A line for the report, such as the version of a library; may be repeated
    #[arg(long = "note", value_name = "TEXT")]
    notes: Vec<String>,
    #[command(flatten)]
    subjects: Subjects,
}

impl Bench {
    pub(in crate::cli) fn run(self, as_json: bool) -> anyhow::Result<Status> {
        let specs = self.specs()?;
        check_writable(&self.out)?;
        [HTML, MARKDOWN, JSON].iter().try_for_each(|file| file.check_own(&self.out))?;
        let groups = self.subjects.groups(None, false)?;
        let (outside, mut built_in): (Vec<Subject>, Vec<Subject>) = groups
            .into_iter()
            .flat_map(|group| group.subjects)
            .partition(|it| it.config().is_some());
        if built_in.is_empty() {
            built_in = Subject::correct();
        }
        let program = std::env::current_exe()
            .map_err(|error| anyhow!("cannot find this program: {error}"))?;
        let has_fast = built_in.iter().any(|subject| subject.name() == "fast");
        let competitors: Vec<Competitor> = (built_in.iter().map(Competitor::Subject))
            .chain([Competitor::AddUp])
            .chain(has_fast.then_some(Competitor::Process(&program)))
            .chain(outside.iter().map(Competitor::Subject))
            .collect();
        let mut results = Results {
            format: 1,
            version: env!("CARGO_PKG_VERSION"),
            machine: machine(),
            rounds: self.rounds.into(),
            outside: outside
                .iter()
                .map(|outside| (outside.name().to_owned(), outside.question().0))
                .collect(),
            notes: self.notes.clone(),
            measurements: Vec::new(),
            untimed: Vec::new(),
            peak_bytes_a_run: None,
        };
        let mut status = self.time(&specs, &competitors, &mut results, as_json)?;
        self.time_oracles(&mut results, as_json)?;
        for name in outside.iter().map(|outside| outside.name()) {
            if status == Status::Clean
                && interrupt::received().is_none()
                && results.measurements.iter().all(|one| one.subject != name)
            {
                complain(format_args!("`{name}` was timed on no set"));
                status = Status::Error;
            }
        }

        let markdown = results.markdown();
        let written = [
            HTML.write(&self.out, &results.html()?),
            MARKDOWN.write(&self.out, &markdown),
            JSON.write(&self.out, &(serde_json::to_string_pretty(&results)? + "\n")),
        ];
        if !as_json {
            io::stdout().write_all(markdown.as_bytes())?;
        }
        written.into_iter().collect::<anyhow::Result<()>>()?;
        if !as_json {
            point_out(&self.out.join(HTML.name));
        }
        Ok(status)
    }

    fn time(
        &self,
        specs: &[SetSpec],
        competitors: &[Competitor],
        results: &mut Results,
        as_json: bool,
    ) -> anyhow::Result<Status> {
        let (stop, bar) = (interrupt::flag()?, ProgressBar::new(specs.len() as u64));
        let goes_on = || !stop.load(Ordering::Relaxed);
        let mut status = Status::Clean;
        let wants_rings = competitors.iter().any(takes_only_rings) || !self.sets.is_empty();
        for spec in bar.wrap_iter(specs.iter()).take_while(|_| goes_on()) {
            if spec.group == Group::Simple && !wants_rings {
                continue;
            }
            let set = spec.make();
            let entered: Vec<&Competitor> =
                competitors.iter().filter(|competitor| enters(competitor, spec, &set)).collect();
            for (result, competitor) in
                measure(spec, &set, &entered, results.rounds, goes_on).into_iter().zip(entered)
            {
                let (reason, weight) = match result {
                    Ok(measurement) => {
                        if as_json {
                            bar.suspend(|| json::line(&mut io::stdout(), &measurement))?;
                        }
                        results.measurements.push(measurement);
                        continue;
                    }
                    Err(Untimed::Skipped(reason)) => (reason, Status::Clean),
                    Err(Untimed::Wrong(reason)) => (reason, Status::Found),
                    Err(Untimed::Failed(reason)) => {
                        return Err(anyhow!("cannot time `{}`: {reason}", competitor.name()));
                    }
                };
                if as_json || weight != Status::Clean {
                    bar.suspend(|| {
                        remark(format_args!(
                            "`{}` has no time on {}: {reason}",
                            competitor.name(),
                            spec.name
                        ))
                    });
                }
                status = status.max(weight);
                results.untimed.push(bench::Untimed {
                    set: spec.name.clone(),
                    subject: competitor.name().to_owned(),
                    reason,
                });
            }
            for competitor in
                competitors.iter().filter(|_| set.runs() > MOST_RUNS_SLOW && goes_on())
            {
                if let Competitor::Process(program) = competitor {
                    results.peak_bytes_a_run = peak_bytes_a_run(program, &set.contours[0]);
                }
            }
        }
        bar.finish_and_clear();
        Ok(status)
    }

    fn time_oracles(&self, results: &mut Results, as_json: bool) -> anyhow::Result<()> {
        let is_wanted =
            |name: &str| self.sets.is_empty() || self.sets.iter().any(|set| set == name);
        for set in oracles::SETS
            .into_iter()
            .filter(|set| is_wanted(set.0) && interrupt::received().is_none())
        {
            let measured = measure_oracles(set, results.rounds)
                .map_err(|why| anyhow!("an oracle is wrong: {why}"))?;
            measured
                .iter()
                .filter(|_| as_json)
                .try_for_each(|one| json::line(&mut io::stdout(), one))?;
            results.measurements.extend(measured);
        }
        Ok(())
    }

    fn specs(&self) -> anyhow::Result<Vec<SetSpec>> {
        let mut specs = SetSpec::all();
        let names: Vec<&str> = specs
            .iter()
            .map(|spec| spec.name.as_str())
            .chain(oracles::SETS.map(|set| set.0))
            .collect();
        for set in &self.sets {
            ensure!(
                names.contains(&set.as_str()),
                "no set is named `{set}`. There are {}",
                names.join(", ")
            );
        }
        specs.retain(|spec| self.sets.is_empty() || self.sets.contains(&spec.name));
        Ok(specs)
    }
}

fn takes_only_rings(competitor: &Competitor) -> bool {
    let Competitor::Subject(subject) = competitor else { return false };
    subject.config().is_some_and(|it| it.op == Op::Simple || it.domain.class == Class::Simple)
}

fn enters(competitor: &Competitor, spec: &SetSpec, set: &Set) -> bool {
    match competitor {
        _ if takes_only_rings(competitor) => spec.group == Group::Simple,
        Competitor::Subject(subject) if subject.config().is_some() => {
            matches!(spec.group, Group::Paper | Group::Worst)
                || spec.group == Group::Scaling && set.runs() <= MOST_RUNS_OUTSIDE
        }
        Competitor::Process(_) => spec.group == Group::Paper && spec.name.starts_with("composed"),
        Competitor::Subject(subject) => subject.name() == "fast" || set.runs() <= MOST_RUNS_SLOW,
        Competitor::AddUp => true,
    }
}

fn machine() -> String {
    let about = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = about
        .lines()
        .find_map(|line| Some(line.strip_prefix("model name")?.split_once(':')?.1.trim()));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let (system, architecture) = (std::env::consts::OS, std::env::consts::ARCH);
    format!("{} ({architecture}, {system}, {cores} cores)", model.unwrap_or("an unnamed processor"))
}
