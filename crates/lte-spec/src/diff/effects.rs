//! What a change of tables does to code rates and to peak throughput.

use std::collections::BTreeSet;

use lte_tables::{ITbs, Link, MAX_PRB, Ratio, Scheme, Tables, code_rate};

use crate::model::spec::{BANDWIDTHS, largest_block};
use crate::nr;

/// The effective code rates of a row on one layer at its nominal REs. A pair's first value is
/// `None` if the first spec does not use the row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RateChange {
    /// The row.
    pub i_tbs: ITbs,
    /// The modulation order and the REs in a PRB pair.
    pub qm_and_res: [Option<(u8, u16)>; 2],
    /// The highest rate over all N_PRB.
    pub highest: [Option<Ratio>; 2],
    /// How many cells are above the spec's own cap.
    pub above_cap: [Option<usize>; 2],
}

/// The largest transport block that each spec gives for an allocation. A subframe lasts 1 ms, so
/// its bits are also kbit/s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PeakChange {
    /// The allocation.
    pub n_prb: u32,
    /// The layers of the block.
    pub layers: u8,
    /// The row and the size, among all rows in use, alternative ones included.
    pub largest: [Option<(ITbs, u32)>; 2],
}

/// The largest transport block that each of two specs for NR gives in one slot of the widest carrier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NrPeakChange {
    /// The allocation.
    pub n_prb: usize,
    /// The layers of the block.
    pub layers: usize,
    /// The MCS and the size.
    pub largest: [Option<(usize, usize)>; 2],
}

pub(super) fn nr_peaks(both: [&nr::Spec; 2]) -> Vec<NrPeakChange> {
    // 100 MHz at 30 kHz (38.101-1 Table 5.3.2-1)
    let n_prb = 273;
    let largest = |spec: &nr::Spec, layers| {
        let size = |&entry| Some((entry, spec.size(entry, n_prb, nr_tables::MAX_RES, layers)?));
        let sizes = spec.tables().mcs.iter().filter_map(size);
        sizes.map(|(entry, tbs)| (entry.index, tbs)).max_by_key(|&(_, tbs)| tbs)
    };
    let peak = |layers| NrPeakChange { n_prb, layers, largest: both.map(|it| largest(it, layers)) };
    (1..=nr_tables::MAX_LAYERS).map(peak).collect()
}

/// Where two entries share a row, the lower modulation has the higher code rate.
fn scheme<'a>(tables: &Tables<'a>, i_tbs: ITbs) -> Option<&'a Scheme> {
    tables.schemes.iter().filter(|scheme| scheme.i_tbs == i_tbs).min_by_key(|scheme| scheme.qm)
}

pub(super) fn cell_rate(tables: &Tables<'_>, i_tbs: ITbs, n_prb: u32) -> Option<Ratio> {
    code_rate(tables.cell(i_tbs, n_prb, 1).ok()?.tbs, scheme(tables, i_tbs)?.channel_bits(n_prb))
}

pub(super) fn rates(both: &[Tables<'_>; 2]) -> Vec<RateChange> {
    let used: BTreeSet<ITbs> = both[1].schemes.iter().map(|scheme| scheme.i_tbs).collect();
    let change = |i_tbs| {
        let rates = both.each_ref().map(|tables| {
            (1..=MAX_PRB).map(|n_prb| cell_rate(tables, i_tbs, n_prb)).collect::<Option<Vec<_>>>()
        });
        let above_cap = [0, 1].map(|at| {
            Some(rates[at].as_ref()?.iter().filter(|&&rate| rate > both[at].max_rate).count())
        });
        (rates[0] != rates[1] || above_cap[0] != above_cap[1]).then(|| RateChange {
            i_tbs,
            qm_and_res: both
                .each_ref()
                .map(|tables| scheme(tables, i_tbs).map(|it| (it.qm, it.res))),
            highest: rates.map(|rates| rates?.into_iter().max()),
            above_cap,
        })
    };
    used.into_iter().filter_map(change).collect()
}

pub(super) fn peaks(both: &[Tables<'_>; 2]) -> Vec<PeakChange> {
    let max_layers = |tables: &Tables<'_>| if tables.link == Link::Uplink { 2 } else { 4 };
    let more_layers =
        (2..=max_layers(&both[0]).min(max_layers(&both[1]))).map(|layers| (100, layers));
    let peak = |(n_prb, layers)| {
        let largest = both.each_ref().map(|tables| largest_block(tables, n_prb, layers));
        PeakChange { n_prb, layers, largest }
    };
    BANDWIDTHS.into_iter().map(|n_prb| (n_prb, 1)).chain(more_layers).map(peak).collect()
}
