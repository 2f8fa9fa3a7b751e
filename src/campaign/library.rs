//! The campaigns of a whole library, side by side within one time.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::collector::Event;
use super::questions::Tested;
use super::results::report::Report;
use super::search::ask::Asker;
use super::search::parallel;
use super::settings::Campaign;
use crate::subject::Wait;

/// News from one of the campaigns.
pub(crate) enum LibraryEvent<'a> {
    Running(Event<'a>),
    Ended(&'a Report),
}

/// Shrinking takes one core, so each core runs a campaign of its own as long as there are enough.
/// `observe` is told the position of the campaign. `None` if there are no campaigns.
pub(crate) fn run_library(
    campaigns: Vec<Campaign>,
    jobs: usize,
    time: Option<Duration>,
    observe: &(dyn Fn(usize, LibraryEvent) + Sync),
) -> Option<Report> {
    let started = Instant::now();
    let count = campaigns.iter().filter(|it| it.has_anything_to_test()).count().max(1);
    let threads = jobs.min(count);
    let mut begun = 0;
    let tasks = campaigns.into_iter().enumerate().map(|(position, campaign)| {
        let turn = begun.min(count - 1);
        begun += usize::from(campaign.has_anything_to_test());
        (position, turn, campaign)
    });
    let run = |(position, turn, mut campaign): (usize, usize, Campaign)| {
        campaign.jobs = jobs / threads + usize::from(turn < jobs % threads);
        // The subjects started side by side, before `time` began.
        campaign.start_up = Duration::ZERO;
        campaign.time =
            time.map(|time| share(time, started.elapsed(), count - turn, count, threads));
        let report = campaign.run_observed(&mut |it| observe(position, LibraryEvent::Running(it)));
        observe(position, LibraryEvent::Ended(&report));
        (campaign, report)
    };
    let (mut campaigns, mut reports) = (Vec::new(), Vec::new());
    parallel::in_order(threads, usize::MAX / threads, tasks, run, |(campaign, report)| {
        campaigns.push(campaign);
        reports.push(report);
        ControlFlow::Continue(())
    });

    let mut reports = reports.into_iter();
    let mut whole = reports.next()?;
    reports.for_each(|report| whole.append(report));
    let is_stopped = || campaigns[0].stop.load(Relaxed);
    let mut subjects = Vec::from_iter(campaigns.iter().map(|campaign| Tested {
        asker: Asker::new(&campaign.subjects[0], Wait::full(&is_stopped).hurried()),
        known: &campaign.known,
        out: campaign.out.as_deref(),
    }));
    whole.join_questions(&mut subjects);
    whole.elapsed = started.elapsed();
    Some(whole)
}

/// The time of a campaign that begins now, as one of the `waiting` that are left of `count`. If those
/// before it ran over, it still gets half of an even share.
fn share(
    time: Duration,
    elapsed: Duration,
    waiting: usize,
    count: usize,
    threads: usize,
) -> Duration {
    let rounds = |campaigns: usize| campaigns.div_ceil(threads) as u32;
    (time.saturating_sub(elapsed) / rounds(waiting)).max(time / rounds(count) / 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shares_fill_the_time_on_every_thread() {
        let of = |elapsed, waiting| {
            share(Duration::from_secs(60), Duration::from_secs(elapsed), waiting, 5, 2).as_secs()
        };
        // One thread runs the first, third and fifth campaign, and the other the rest.
        assert_eq!([of(0, 5), of(20, 3), of(40, 1)], [20, 20, 20]);
        assert_eq!([of(0, 4), of(30, 2)], [30, 30]);
        assert_eq!([of(26, 3), of(90, 1)], [17, 10]);
    }
}
