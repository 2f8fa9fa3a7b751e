//! What waits until the search has had most of its time: leads that there was no time for, variants,
//! and last of all hangs.

use super::choose::Look;
use super::clock::Allowance;
use super::failure::Bug;
use super::investigate::investigator::Lead;
use super::leads::{Drafted, Leads};
use super::pool::{Pool, Pooled};
use super::results::ledger::Variant;
use super::variants::VariantSearch;

/// Of the time that is left at each point, the most for the leads that wait, for variants if there are
/// hangs too, and for shrinking the first hang.
const SHARE_FOR_LEADS: f64 = 0.4;
const SHARE_BESIDE_HANGS: f64 = 0.5;
const SHARE_FOR_FIRST_HANG: f64 = 0.5;
/// So many variants of a subject that hangs are kept for its hangs.
const HANG_VARIANTS: usize = 3;

/// Empties the pools, of which there is one for each subject.
pub(super) fn run(leads: &mut Leads, pools: &mut [Pool], allowance: Allowance) {
    let is_hang = |pooled: &Pooled| pooled.described.failure.kind().is_over_limit();
    let (hangs, others): (Vec<Vec<Pooled>>, Vec<Vec<Pooled>>) =
        pools.iter_mut().map(|pool| pool.drain().into_iter().partition(is_hang)).unzip();
    let (waiting_hangs, waiting): (Vec<Drafted>, Vec<Drafted>) =
        leads.take_waiting().into_iter().partition(|it| it.lead.bug.failure.kind().is_over_limit());
    let (for_leads, count) =
        (leads.clock.for_waiting(allowance.part(SHARE_FOR_LEADS)), waiting.len());
    for (position, drafted) in waiting.into_iter().enumerate() {
        leads.enter(drafted, 0, for_leads.part(1.0 / (count - position) as f64));
    }

    let has_hangs = !waiting_hangs.is_empty() || hangs.iter().any(|it| !it.is_empty());
    let kept_back =
        Vec::from_iter(hangs.iter().map(|it| it.len().saturating_sub(1).min(HANG_VARIANTS)));
    find_variants(
        leads,
        others,
        &kept_back,
        allowance.part(if has_hangs { SHARE_BESIDE_HANGS } else { 1.0 }),
    );

    for mut waiting in waiting_hangs {
        if let Some(bug) = plainer_hang(leads, &waiting.lead, &hangs, allowance) {
            waiting.lead.bug = bug;
        }
        leads.enter(waiting, 0, leads.clock.for_waiting(allowance.part(SHARE_FOR_FIRST_HANG)));
    }
    find_variants(leads, hangs, &vec![0; kept_back.len()], allowance);
    // Shrinking may have turned up a hang.
    if leads.has_waiting() {
        run(leads, pools, allowance);
    }
}

/// For a hang whose case is not plain: the smallest plain case that was set aside, if that hangs too.
fn plainer_hang(
    leads: &Leads,
    lead: &Lead,
    hangs: &[Vec<Pooled>],
    allowance: Allowance,
) -> Option<Bug> {
    let Bug { failure, features, .. } = &lead.bug;
    let limit = failure.config.as_ref()?.timeout();
    if features.is_none_or(|it| it.are_plain()) || !allowance.has(limit) {
        return None;
    }
    let is_plainer = |it: &&Pooled| {
        it.described.features.are_plain() && it.described.failure.symptom == failure.symptom
    };
    let plain = hangs.iter().flatten().find(is_plainer)?;
    Some(Bug::new(leads.confirmed(plain.described.failure.clone())?, Some(plain.origin.clone())))
}

/// `pooled` has a list for each subject, and `kept_back` says how many of its variants are for later.
fn find_variants(
    leads: &mut Leads,
    pooled: Vec<Vec<Pooled>>,
    kept_back: &[usize],
    allowance: Allowance,
) {
    let campaign = leads.campaign;
    let mut subjects_left = pooled.iter().filter(|it| !it.is_empty()).count();
    for ((subject, mut pooled), kept_back) in campaign.subjects.iter().zip(pooled).zip(kept_back) {
        if pooled.is_empty() {
            continue;
        }
        let allowance = allowance.part(1.0 / subjects_left as f64);
        subjects_left -= 1;
        let (listing, variants) = (&leads.ledger.listing, &leads.ledger.variants);
        let all = listing.findings.iter().chain(variants.iter().map(|it| &it.finding));
        let taken =
            Vec::from_iter(all.filter(|it| it.subject == subject.name()).map(Look::of_finding));
        let findings =
            listing.causes.standing().filter(|it| it.symptom.subject == subject.name()).count();
        let wanted = campaign
            .variants
            .saturating_sub(taken.len() - findings + kept_back.min(&(campaign.variants / 4)));
        pooled
            .retain(|it| taken.iter().any(|look| *look.symptom() == it.described.failure.symptom));
        if wanted == 0 || pooled.is_empty() || leads.is_full() {
            continue;
        }
        let mut search = VariantSearch {
            subject,
            domain: campaign.plan.domain(),
            causes: &listing.causes,
            taken,
            is_cancelled: leads.is_cancelled,
            has_timed_out: &leads.has_timed_out,
        };
        for Variant { finding, cases } in search.find(pooled, wanted, allowance) {
            leads.ledger.add_variant(finding, cases);
        }
    }
}
