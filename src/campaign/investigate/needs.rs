//! What a shrunk finding needs, in words: its features, and the changes that it survives.

use super::reduce::Reducer;
use super::sample::{INCIDENTAL, Sample};
use crate::campaign::search::ceiling::Ceiling;
use crate::campaign::stored::Finding;
use crate::case::{Feature, Features, Input, Variation};
use crate::judge::Kind;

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
pub(crate) fn explain(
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
        cause += &format!(" (this case also has {})", in_words(others));
    }
    if let Some(conditions) =
        conditions(&case, needs, reducer).filter(|_| !reducer.asker.is_spent())
    {
        cause += &format!("; fails {conditions}");
    }
    (finding.needs, finding.cause) = (Some(needs), Some(cause));
}

/// Of the features that a failing case cannot lose, those that another with its cause must have.
pub(crate) fn essential(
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
        // Most failures that have one of these need it, and it can seldom be taken out alone.
        Feature::NearMiss | Feature::Tiny => true,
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
pub(crate) fn inherent(kind: Kind) -> Features {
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

/// Of the variations that are in the domain: how many fail, and how many there are.
fn failing(case: &Input, variation: Variation, reducer: &mut Reducer) -> (usize, usize) {
    let mut cases = case.varied(variation);
    cases.retain(|it| reducer.admits(it));
    (cases.iter().filter(|it| reducer.fails(it)).count(), cases.len())
}

fn conditions(case: &Input, needs: Features, reducer: &mut Reducer) -> Option<String> {
    let mut phrases = Vec::new();
    match failing(case, Variation::Start, reducer) {
        (_, 0) => {}
        (failed, all) if failed == all => phrases.push("wherever its rings start".to_owned()),
        _ => phrases.push("only if its rings start at certain vertices".to_owned()),
    }
    match failing(case, Variation::Symmetry, reducer) {
        (_, 0) => {}
        (failed, all) if failed == all => {
            phrases.push("however it is rotated or mirrored".to_owned())
        }
        (failed, all) => phrases.push(format!(
            "in {} of its {} rotations and mirror images",
            failed + 1,
            all + 1
        )),
    }
    // With large coordinates, the place is the point.
    if !needs.has(Feature::LargeCoordinates) {
        let (mut any, mut some) = (Vec::new(), Vec::new());
        for (name, variation) in [("position", Variation::Position), ("scale", Variation::Scale)] {
            match failing(case, variation, reducer) {
                (_, 0) => {}
                (failed, all) if failed == all => any.push(name.to_owned()),
                _ => some.push(format!("{name}s")),
            }
        }
        phrases.extend(listed(&any).map(|it| format!("at any {it}")));
        phrases.extend(listed(&some).map(|it| format!("only at some {it}")));
    }
    (!phrases.is_empty()).then(|| phrases.join(", "))
}

fn needs_exact_lengths(case: &Input, reducer: &mut Reducer) -> bool {
    matches!(failing(case, Variation::Scale, reducer), (0, 1..))
}
