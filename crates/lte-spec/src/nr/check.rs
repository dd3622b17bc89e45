//! The invariants of a spec for NR.

use nr_tables::{MAX_CODE_RATE, MAX_PRB, Mcs};

use super::spec::Spec;
use crate::check::{entries, judged};
use crate::model::finding::Finding;
use crate::model::rule::Rule;
use crate::model::table::Table;

/// The resource elements of a PRB with two control symbols and one of DM-RS.
const NOMINAL_RES: usize = 132;

/// Every place where `spec` breaks a rule, waived or not, in the order of [`Rule::ALL`].
pub fn check(spec: &Spec) -> Vec<Finding> {
    let of_base = spec.parent.as_deref().map(broken_rules).unwrap_or_default();
    judged(broken_rules(spec), &of_base, &spec.waivers)
}

/// The findings, not yet held against the waivers or the base.
pub(crate) fn broken_rules(spec: &Spec) -> Vec<Finding> {
    let mut findings = Vec::new();
    // As in LTE, a table that is nearer to 64 entries than to 32 is meant for a field of 6 bits.
    let mcs_bits = if spec.mcs.len() > 48 { 6 } else { 5 };
    for (table, listed) in spec.entry_tables() {
        entries::check_table(table, listed, mcs_bits, &mut findings);
    }
    let rated = spec.tables().mcs.iter().copied().filter(|entry| entry.code_rate_x1024.is_some());
    let rated: Vec<_> = rated.collect();
    findings.extend(rated.iter().filter_map(|&entry| code_rate(entry)));
    findings.extend(rated.array_windows().filter_map(|&pair| falling_size(spec, pair)));
    findings.sort_by_key(|finding| (finding.rule, finding.table));
    findings
}

fn code_rate(entry: Mcs) -> Option<Finding> {
    let rate = entry.with_pi2_bpsk().code_rate_x1024? / 1024u32;
    let message = format!("the target code rate {rate:.4} is above {MAX_CODE_RATE}");
    (rate > MAX_CODE_RATE)
        .then(|| Finding::of_row(Rule::CodeRate, Table::Mcs, entry.index, message))
}

fn falling_size(spec: &Spec, [before, entry]: [Mcs; 2]) -> Option<Finding> {
    let fall = |n_prb| {
        let [earlier, size] = [before, entry].map(|it| spec.size(it, n_prb, NOMINAL_RES, 1));
        (size? < earlier?).then_some((n_prb, size?, earlier?))
    };
    let falls: Vec<_> = (1..=MAX_PRB).filter_map(fall).collect();
    let (n_prb, size, earlier) = falls.first()?;
    let message = format!(
        "{size} is below {earlier} of MCS {} on {n_prb} PRBs of {NOMINAL_RES} REs; the size falls \
         at {} of {MAX_PRB} widths",
        before.index,
        falls.len()
    );
    Some(Finding::of_row(Rule::TbsFallsWithMcs, Table::Mcs, entry.index, message))
}
