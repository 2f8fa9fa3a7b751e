//! The questions that the same libraries answer. Their results add up to one table.

use crate::campaign::joined;
use crate::comparison::{Contest, SetKind, SetResult};
use crate::format::name_of;

pub(super) struct League<'a> {
    pub(super) contests: Vec<&'a Contest>,
}

/// A library's time over several sets, as a ratio to that of the fastest library.
pub(super) struct Speed {
    pub(super) ratio: f64,
    pub(super) is_round_trip: bool,
    /// Whether it has no time on a set on which another library has one.
    pub(super) is_partial: bool,
}

impl<'a> League<'a> {
    pub(super) fn all(contests: &'a [Contest]) -> Vec<League<'a>> {
        let mut leagues: Vec<League> = Vec::new();
        for contest in contests.iter().filter(|it| it.results.iter().any(|set| set.cases > 0)) {
            let alone = League { contests: vec![contest] };
            match leagues.iter_mut().find(|it| it.libraries() == alone.libraries()) {
                Some(league) => league.contests.push(contest),
                None => leagues.push(alone),
            }
        }
        leagues
    }

    pub(super) fn libraries(&self) -> Vec<&'a str> {
        self.contests[0].entrants.iter().map(|it| it.library.as_str()).collect()
    }

    /// Such as `union and xor`.
    pub(super) fn questions(&self) -> String {
        joined(&Vec::from_iter(self.contests.iter().map(|it| name_of(&it.common.op))), "and")
    }

    /// Those that had cases.
    pub(super) fn sets(&self) -> impl Iterator<Item = &'a SetResult> + Clone {
        self.contests.iter().flat_map(|it| &it.results).filter(|it| it.cases > 0)
    }

    pub(super) fn kinds(&self) -> Vec<SetKind> {
        SetKind::ALL.into_iter().filter(|&kind| self.sets().any(|it| it.kind == kind)).collect()
    }

    /// The kind of set whose times count: the one that is most like the user's own work.
    pub(super) fn timed_kind(&self) -> SetKind {
        self.kinds()[0]
    }

    pub(super) fn timed_sets(&self) -> impl Iterator<Item = &'a SetResult> + Clone {
        let kind = self.timed_kind();
        self.sets().filter(move |it| it.kind == kind)
    }

    /// One for each library. Each set counts alike, however long it takes, so ratios are averaged geometrically.
    pub(super) fn speeds(&self) -> Vec<Option<Speed>> {
        let sets = self.timed_sets().filter(|it| it.compared > 0);
        let speed = |entrant: usize| {
            let logarithms =
                Vec::from_iter(sets.clone().filter_map(|it| it.ratio(entrant)).map(f64::ln));
            let mut timings = sets.clone().filter_map(|it| it.scores[entrant].timing.as_ref());
            (!logarithms.is_empty()).then(|| Speed {
                ratio: (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp(),
                is_round_trip: timings.any(|it| it.is_round_trip),
                is_partial: logarithms.len() < sets.clone().count(),
            })
        };
        let mut speeds = Vec::from_iter((0..self.libraries().len()).map(speed));
        let fastest = speeds.iter().flatten().map(|it| it.ratio).fold(f64::INFINITY, f64::min);
        speeds.iter_mut().flatten().for_each(|it| it.ratio /= fastest);
        speeds
    }
}
