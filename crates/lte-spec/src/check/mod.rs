//! The invariants of a spec and the design goals that it claims.

mod cells;
mod entries;
mod goals;
mod layers;
mod notes;
mod printed;
mod sizes;
mod suggest;

use crate::model::finding::Finding;
use crate::model::spec::Spec;

pub use notes::{Note, notes};

/// Every place where `spec` breaks a rule, waived or not, in the order of [`Rule::ALL`](crate::Rule::ALL).
pub fn check(spec: &Spec) -> Vec<Finding> {
    let mut findings = Vec::new();
    entries::check(spec, &mut findings);
    cells::check(spec, &mut findings);
    layers::check(spec, &mut findings);
    printed::check(spec, &mut findings);
    goals::check(spec, &mut findings);
    findings.sort_by_key(|finding| (finding.rule, finding.table));
    for finding in &mut findings {
        let waiver = spec.waivers.iter().find(|waiver| waiver.covers(finding));
        finding.waiver = waiver.map(|waiver| waiver.reason.clone());
    }
    findings
}
