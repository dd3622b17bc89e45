//! What is worth knowing about a spec but breaks no rule.

use lte_tables::{Link, Scheme, code_rate};

use super::cells::above_cap;
use super::goals::sizes::{mean_padding, new_sizes};
use crate::model::row::Row;
use crate::model::spec::Spec;

/// A PUSCH that gives up its last symbol for SRS has 11 symbols of 12 subcarriers.
const SRS_RES: u16 = 132;

/// A measurement that is no finding.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// What it is about: `srs`, `new-sizes`, `mean-padding`, `unused-row` or `voip`.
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
                srs(spec, row, scheme).into_iter().for_each(|it| note("srs", Some(row), it))
            }
            None => {
                let message =
                    "no MCS uses it and it has no `qm`, so it gets no rate check or vectors";
                note("unused-row", Some(row), message.into());
            }
        }
    }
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
