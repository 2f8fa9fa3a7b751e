//! The default campaign catches every planted fault, and blames no sound checker.

use contourfuzz::harness::Campaign;

use crate::faulty::{FAULTS, Fault, subject};

#[test]
fn the_checker_without_a_fault_draws_no_finding() {
    let report = Campaign::new(1).subjects([subject(Fault::Sound)]).cases(30_000).run();
    assert!(report.is_clean(), "{report}");
}

#[test]
fn the_default_campaign_catches_every_planted_fault() {
    assert!(FAULTS.len() >= 20);
    let survivors: Vec<&str> = (FAULTS.iter())
        .filter(|&&(fault, _)| {
            let campaign = Campaign::new(1).subjects([subject(fault)]);
            campaign.shrink(false).max_findings(1).run().findings.is_empty()
        })
        .map(|&(_, about)| about)
        .collect();
    assert_eq!(survivors, [""; 0]);
}
