//! What a shrunk finding needs, in words: its features, and the changes that it survives.

use super::ceiling::Ceiling;
use super::finding::Finding;
use super::reduce::Reducer;
use super::sample::{INCIDENTAL, Sample};
use crate::case::{Feature, Features, Input, Polygons, RingView};
use crate::question::Kind;
use crate::shrink::turned;

const MOST_STARTS: usize = 8;
const SHIFTS: [i64; 3] = [1, 37, -5];
const SCALES: [i64; 2] = [2, 7];

/// Of features that can only be taken out together, the first of these stands for all.
const LEADING: [Feature; 6] = [
    Feature::Overlap,
    Feature::ReversedRing,
    Feature::Hole,
    Feature::Pinch,
    Feature::Spike,
    Feature::RetracedEdge,
];

/// Fills in the finding's features, needs and cause, unless the budget runs out.
pub(super) fn explain(
    finding: &mut Finding,
    reducer: &mut Reducer,
    sample: &Sample,
    ceiling: Ceiling,
) {
    let case = finding.input();
    finding.features = reducer.features(&case);
    let (reduced, mut kept) = reducer.reduce(case.clone());
    if finding.needs.is_none() && kept.iter().count() > 1 {
        let rest = kept.minus(sample.needless(kept, reducer, ceiling));
        kept = if rest.is_empty() { kept } else { rest };
    }
    let mut needs =
        finding.needs.unwrap_or_else(|| essential(&reduced, kept, finding.kind, reducer));
    let incidental = Features::from_iter(INCIDENTAL);
    // A failure that needs exact lengths goes with any change at all, which then shows nothing.
    if finding.needs.is_none() && needs.meets(incidental) && needs_exact_lengths(&case, reducer) {
        needs = needs.minus(incidental.minus(sample.decisive(kept, reducer, ceiling)));
    }
    if reducer.asker.is_spent() {
        return;
    }
    let mut cause = format!("needs {}", in_words(needs));
    let others: Features = kept.minus(needs).iter().filter(|&it| !is_implied(it, needs)).collect();
    if !others.is_empty() {
        cause += &format!(", here with {}", in_words(others));
    }
    if let Some(conditions) =
        conditions(&case, needs, reducer).filter(|_| !reducer.asker.is_spent())
    {
        cause += &format!("; fails {conditions}");
    }
    (finding.needs, finding.cause) = (Some(needs), Some(cause));
}

/// Of the features that a failing case cannot lose, those that another with its cause must have.
pub(super) fn essential(
    case: &Input,
    kept: Features,
    kind: Kind,
    reducer: &mut Reducer,
) -> Features {
    // Cutting down so large a case loses whatever else it has.
    if kept.has(Feature::ManyRuns) {
        return Features::from(Feature::ManyRuns);
    }
    let is_separable = |&feature: &Feature| match feature {
        Feature::Island | Feature::TouchingHoles => true,
        _ if is_implied(feature, kept) => false,
        _ => reducer.passes_without(case, feature, kept).is_some(),
    };
    let separable: Features = kept.iter().filter(is_separable).collect();
    let own = separable.minus(inherent(kind));
    let leading = LEADING.into_iter().find(|&feature| kept.has(feature));
    [own, separable, Features::from_iter(leading)]
        .into_iter()
        .find(|it| !it.is_empty())
        .unwrap_or(kept)
}

/// Any case that fails in this way has one of these, whatever the cause.
pub(super) fn inherent(kind: Kind) -> Features {
    let defects = [Feature::OpenEnd, Feature::ReversedRing, Feature::Overlap];
    defects.into_iter().filter(|_| kind == Kind::FalseAccept).collect()
}

fn is_implied(feature: Feature, by: Features) -> bool {
    by.meets(feature.with_dependents().minus(feature))
}

pub(crate) fn in_words(needs: Features) -> String {
    let named = needs.iter().filter(|&it| !is_implied(it, needs));
    let phrases: Vec<&str> = named.map(Feature::phrase).collect();
    listed(&phrases).unwrap_or_else(|| "no special feature".to_owned())
}

fn listed(phrases: &[impl AsRef<str>]) -> Option<String> {
    let (last, rest) = phrases.split_last()?;
    let rest: Vec<&str> = rest.iter().map(AsRef::as_ref).collect();
    let last = last.as_ref();
    Some(if rest.is_empty() { last.to_owned() } else { format!("{} and {last}", rest.join(", ")) })
}

fn conditions(case: &Input, needs: Features, reducer: &mut Reducer) -> Option<String> {
    let view = RingView::of(case, reducer.asker.subject.shell_direction())?;
    let changed = |case: Polygons| view.edited(|it| *it = case);
    // How many fail, of how many that are in the domain.
    let mut failing = |views: Vec<RingView>| {
        let cases = views.into_iter().filter_map(RingView::into_input);
        let cases: Vec<Input> = cases.filter(|it| reducer.admits(it)).collect();
        (cases.iter().filter(|it| reducer.fails(it)).count(), cases.len())
    };
    let mut phrases = Vec::new();

    let longest = view.case.rings().map(Vec::len).max().filter(|_| !view.is_open).unwrap_or(0);
    let from = |start: usize| {
        view.with_rings(|ring| ring.iter().cycle().skip(start).take(ring.len()).copied().collect())
    };
    match failing((1..longest.min(MOST_STARTS)).map(from).collect()) {
        (_, 0) => {}
        (failed, all) if failed == all => phrases.push("from any start point".to_owned()),
        _ => phrases.push("only from some start points".to_owned()),
    }
    match failing((1..8).map(|symmetry| changed(turned(&view.case, symmetry))).collect()) {
        (_, 0) => {}
        (failed, all) if failed == all => phrases.push("in any turn or mirror".to_owned()),
        (failed, all) => {
            phrases.push(format!("in {} of {} turns and mirrors", failed + 1, all + 1))
        }
    }

    // Words start at the origin, and with large coordinates the place is the point.
    let is_small = !needs.has(Feature::LargeCoordinates);
    let shifts = SHIFTS.iter().filter(|_| is_small && case.polygons.is_some());
    let shifted = shifts.filter_map(|&by| view.case.checked_mapped(|at| at.checked_add(by)));
    let scaled = scaled(&view.case).filter(|_| is_small);
    let (mut any, mut some) = (Vec::new(), Vec::new());
    for (name, cases) in [("position", Vec::from_iter(shifted)), ("scale", scaled.collect())] {
        match failing(cases.into_iter().map(changed).collect()) {
            (_, 0) => {}
            (failed, all) if failed == all => any.push(name.to_owned()),
            _ => some.push(format!("{name}s")),
        }
    }
    phrases.extend(listed(&any).map(|it| format!("at any {it}")));
    phrases.extend(listed(&some).map(|it| format!("only at some {it}")));
    (!phrases.is_empty()).then(|| phrases.join(", "))
}

fn needs_exact_lengths(case: &Input, reducer: &mut Reducer) -> bool {
    let Some(view) = RingView::of(case, reducer.asker.subject.shell_direction()) else {
        return false;
    };
    let larger = scaled(&view.case).filter_map(|case| view.edited(|it| *it = case).into_input());
    let larger: Vec<Input> = larger.filter(|it| reducer.admits(it)).collect();
    !larger.is_empty() && !larger.iter().any(|it| reducer.fails(it))
}

fn scaled(case: &Polygons) -> impl Iterator<Item = Polygons> {
    SCALES.iter().filter_map(|&by| {
        let distance = case.distance.map(|it| it.saturating_mul(by));
        Some(Polygons { distance, ..case.checked_mapped(|at| at.checked_mul(by))? })
    })
}
