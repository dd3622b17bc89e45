//! The invariants of a spec and the design goals that it claims.

mod cells;
pub(crate) mod entries;
mod goals;
mod layers;
mod notes;
mod printed;
mod sizes;
mod suggest;

use std::collections::HashSet;

use crate::model::finding::Finding;
use crate::model::rule::Rule;
use crate::model::spec::Spec;
use crate::model::table::Table;
use crate::model::waiver::Waiver;

pub use notes::{Note, notes};

/// Every place where `spec` breaks a rule, waived or not, in the order of [`Rule::ALL`].
pub fn check(spec: &Spec) -> Vec<Finding> {
    let of_base = spec.parent.as_deref().map(broken_rules).unwrap_or_default();
    judged(broken_rules(spec), &of_base, &spec.waivers)
}

/// Marks which `findings` are waived, and which the base has too.
pub(crate) fn judged(
    mut findings: Vec<Finding>,
    of_base: &[Finding],
    waivers: &[Waiver],
) -> Vec<Finding> {
    let of_base: HashSet<_> = of_base.iter().map(identity).collect();
    for finding in &mut findings {
        let waiver = waivers.iter().find(|waiver| waiver.covers(finding));
        finding.waiver = waiver.map(|waiver| waiver.reason.clone());
        finding.inherited = of_base.contains(&identity(finding));
    }
    findings
}

/// What makes two findings the same. A translation is missing whichever cells need it.
fn identity(finding: &Finding) -> (Rule, Table, Option<&str>, Option<u32>, Option<&str>) {
    let message =
        Some(finding.message.as_str()).filter(|_| finding.rule != Rule::MissingTranslation);
    (finding.rule, finding.table, finding.row.as_deref(), finding.column, message)
}

/// The findings, not yet held against the waivers or the base.
pub(crate) fn broken_rules(spec: &Spec) -> Vec<Finding> {
    let mut findings = Vec::new();
    entries::check(spec, &mut findings);
    cells::check(spec, &mut findings);
    layers::check(spec, &mut findings);
    printed::check(spec, &mut findings);
    goals::check(spec, &mut findings);
    findings.sort_by_key(|finding| (finding.rule, finding.table));
    findings
}
