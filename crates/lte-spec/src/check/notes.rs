//! What is worth knowing about a spec but breaks no rule.

use lte_tables::{Link, Scheme, code_rate};

use super::cells::above_cap;
use super::goals::sizes::{mean_padding, new_sizes};
use crate::model::row::Row;
use crate::model::spec::Spec;

/// A PUSCH that gives up its last symbol for SRS has 11 symbols of 12 subcarriers.
const SRS_RES: u16 = 132;

/// Rounding to the nearest size stays well below this factor on the nominal rate.
const MAX_RATE_FACTOR: f64 = 1.25;

/// A measurement that is no finding.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// What it is about: `srs`, `off-rate`, `second-slot`, `new-sizes`, `mean-padding`, `unused-row` or `voip`.
    pub topic: &'static str,
    /// The TBS row, if it is about one.
    pub row: Option<String>,
    /// What was measured.
    pub message: String,
}

/// What SRS does to uplink code rates, what a proposal's sizes cost, and where the VoIP sizes are.
pub fn notes(spec: &Spec) -> Vec<Note> {
    let mut notes = Vec::new();
    let mut note = |topic, row: Option<&Row>, message| {
        notes.push(Note { topic, row: row.map(|row| row.i_tbs.to_string()), message });
    };
    for row in spec.live_rows() {
        match spec.tightest_scheme(row.i_tbs) {
            Some(scheme) => {
                srs(spec, row, scheme).into_iter().for_each(|it| note("srs", Some(row), it));
                off_rate(row, scheme).into_iter().for_each(|it| note("off-rate", Some(row), it));
            }
            None => {
                let message =
                    "no MCS uses it and it has no `qm`, so it gets no rate check or vectors";
                note("unused-row", Some(row), message.into());
            }
        }
    }
    without_second_slot(spec).into_iter().for_each(|it| note("second-slot", None, it));
    if let Some(padding) = mean_padding(spec) {
        note(
            "new-sizes",
            None,
            format!("the proposed rows have {} new sizes", new_sizes(spec).len()),
        );
        note(
            "mean-padding",
            None,
            format!("the proposed rows pad by {:.2}% on average", 100.0 * padding),
        );
    }
    if let Some(goal) = &spec.goals.voip {
        for row in &spec.rows {
            let held: Vec<_> = goal
                .wanted()
                .filter(|&size| goal.holds(row, size))
                .map(|size| size.to_string())
                .collect();
            if !held.is_empty() {
                note("voip", Some(row), format!("holds {}", held.join(", ")));
            }
        }
    }
    notes
}

/// The cells of a proposed row that are far above its nominal rate, as when no size is small enough.
fn off_rate(row: &Row, scheme: &Scheme) -> Option<String> {
    let nominal = scheme.rate.filter(|_| row.proposed)?.to_f64() / 1024.0;
    let excess = |(n_prb, tbs)| {
        let factor = code_rate(tbs, scheme.channel_bits(n_prb))?.to_f64() / nominal;
        (factor > MAX_RATE_FACTOR).then_some((n_prb, tbs, factor))
    };
    let cells: Vec<(u32, u32, f64)> = row.cells().filter_map(excess).collect();
    let (n_prb, tbs, factor) = cells.iter().max_by(|a, b| a.2.total_cmp(&b.2))?;
    Some(format!(
        "{} of its sizes have over {MAX_RATE_FACTOR} times its nominal rate, up to {factor:.1} \
         times with {tbs} bits at N_PRB {n_prb}",
        cells.len()
    ))
}

/// The MCS entries that lack the Qm' that others of their table have (36.213 7.1.7.1).
fn without_second_slot(spec: &Spec) -> Option<String> {
    let lacking = spec.mcs.iter().filter(|entry| entry.qm_second_slot.is_none());
    let lacking: Vec<String> = lacking.map(|entry| entry.index.to_string()).collect();
    (1..spec.mcs.len()).contains(&lacking.len()).then(|| {
        format!(
            "MCS {}: no Qm' for the second slot alone; give `qm_second_slot`",
            lacking.join(", ")
        )
    })
}

/// The cells of a row that keep the cap only without SRS.
fn srs(spec: &Spec, row: &Row, scheme: &Scheme) -> Option<String> {
    if spec.link != Link::Uplink || scheme.res <= SRS_RES {
        return None;
    }
    let shortened = Scheme { res: SRS_RES, ..*scheme };
    let count_above = |scheme: &Scheme| {
        row.cells().filter(|&(n_prb, tbs)| above_cap(spec, scheme, n_prb, tbs).is_some()).count()
    };
    let count = Some(count_above(&shortened)).filter(|&count| count > count_above(scheme))?;
    let rates =
        row.cells().filter_map(|(n_prb, tbs)| code_rate(tbs, shortened.channel_bits(n_prb)));
    let (highest, cap) = (rates.max()?, spec.max_rate);
    let nominal = scheme.rate.map_or(String::new(), |rate| {
        let before = rate / 1024u32;
        format!("; the nominal rate {before:.4} becomes {:.4}", before * scheme.res / SRS_RES)
    });
    Some(format!(
        "with SRS ({SRS_RES} REs) {count} cells are above {cap:.3}, up to {highest:.4}{nominal}"
    ))
}
