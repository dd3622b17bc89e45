//! Goals for what a scheduler can signal: retransmissions, and the choice between tables.

use std::collections::BTreeSet;

use lte_tables::{DciFormat, Link, Mcs, McsKind};

use crate::model::finding::Finding;
use crate::model::goals::{Retransmission, Scope, TableChoice};
use crate::model::rule::Rule;
use crate::model::spec::Spec;
use crate::model::table::Table;

/// The modulations that the implicit entries offer to a block first sent with `first_qm`.
fn offered(entries: &[Mcs], first_qm: u8) -> BTreeSet<u8> {
    let qm = |entry: &Mcs| match entry.kind {
        McsKind::Implicit { after: Some((first, qm)), .. } if first == first_qm => Some(qm),
        McsKind::Implicit { qm, .. } => Some(qm),
        // An uplink retransmission keeps its modulation.
        McsKind::Redundancy { .. } => Some(first_qm),
        McsKind::Explicit { .. } => None,
    };
    entries.iter().filter_map(qm).collect()
}

/// The modulations of first transmissions.
fn explicit(entries: &[Mcs]) -> BTreeSet<u8> {
    let qm = |entry: &Mcs| match entry.kind {
        McsKind::Explicit { qm, .. } => Some(qm),
        _ => None,
    };
    entries.iter().filter_map(qm).collect()
}

pub(super) fn retransmissions(spec: &Spec, goal: &Retransmission, findings: &mut Vec<Finding>) {
    let first = goal.first_qm.0;
    let claimed: BTreeSet<u8> = goal.qm.iter().map(|qm| qm.0).collect();
    let actual = offered(&spec.view.mcs.entries, first);
    if actual != claimed {
        let [actual, claimed] = [actual, claimed].map(Vec::from_iter);
        let message =
            format!("after Qm = {first} the implicit entries offer {actual:?}, not {claimed:?}");
        findings.push(Finding::of_table(Rule::GoalRetransmissions, Table::Mcs, message));
    }
}

/// A carrier or a subframe set for which RRC has not configured the table reads the fallback table.
pub(super) fn table_choice(spec: &Spec, goal: &TableChoice, findings: &mut Vec<Finding>) {
    let mut report =
        |message| findings.push(Finding::of_table(Rule::GoalTableChoice, Table::Mcs, message));
    let Some(selection) = &spec.selection else {
        return report("it has no `selection`, so it applies everywhere".into());
    };
    let (own, fallback) = (&spec.view.mcs.entries, &selection.fallback.entries);
    if goal.per.contains(&Scope::Codeword) {
        report("both codewords of an assignment read the same table".into());
    }
    if let Some(&qm) = explicit(fallback).last().filter(|&&qm| qm != goal.fallback_qm.0) {
        report(format!("the fallback table goes up to Qm = {qm}, not {}", goal.fallback_qm.0));
    }
    if selection.formats.contains(DciFormat::F1A) {
        report(
            "DCI format 1A reads it, so no assignment is safe while RRC changes the table".into(),
        );
    }
    // One RRC parameter switches the CQI table and the MCS table.
    let [reported, sent] = [spec.cqi.iter().filter_map(|it| it.qm).max(), explicit(own).pop_last()]
        .map(Option::unwrap_or_default);
    if spec.link == Link::Downlink && reported != sent {
        report(format!(
            "it goes up to Qm = {sent}, but the CQI table configured with it to {reported}"
        ));
    }
    // A HARQ process runs through the subframes of both sets.
    if goal.per.contains(&Scope::SubframeSet) {
        for qm in explicit(fallback).into_iter().filter(|&qm| !offered(own, qm).contains(&qm)) {
            report(format!(
                "a block sent with Qm = {qm} in the other subframe set cannot be repeated with it"
            ));
        }
    }
}
