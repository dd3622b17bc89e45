//! Warnings of simulated blocks that are not what their allocation holds.

use lte_tables::{ChannelAllocation, ReferenceChannel, Tables};

use crate::any_tables::AnyTables;
use crate::block::{Block, SUBCARRIERS, SUBFRAME_SYMBOLS, USUAL_RES};
use crate::campaign::Case;
use crate::entries::sendable_schemes;

/// Blocks that miss their allocation by less than this share one warning.
const SLIGHT: f64 = 0.05;

/// SC-FDMA symbols that are not reference signals (36.211 5.5.2.1.2).
const PUSCH_SYMBOLS: usize = 12;

/// For blocks that were [made for a nominal code rate](Block::nominal) on PRBs of `res` REs, by
/// default 120: those whose G is not that of the allocation.
pub fn of_nominal(cases: &[Case], res: Option<usize>) -> Vec<String> {
    let res = res.unwrap_or(USUAL_RES);
    let held = |block: &Block| block.prb * res * block.qm;
    let miss = |case: &Case| (case.link.block.g as f64 / held(&case.link.block) as f64 - 1.0).abs();
    let (mut named, mut slight): (Vec<&Case>, Vec<&Case>) =
        cases.iter().filter(|case| miss(case) > 0.0).partition(|case| miss(case) >= SLIGHT);
    if slight.len() == 1 {
        named.append(&mut slight);
    }
    let warning = |Case { label, link }: &Case| {
        format!(
            "{label} is sent on G = {} to keep its nominal code rate, but {} holds {} channel bits",
            link.block.g,
            allocation(link.block.prb, res),
            held(&link.block)
        )
    };
    let rest = slight.iter().map(|case| miss(case)).reduce(f64::max).map(|most| {
        let (count, more) = (slight.len(), if named.is_empty() { "" } else { " more" });
        format!(
            "{count}{more} blocks keep their nominal code rate on a G that differs from the \
             allocation's by up to {:.1}%",
            100.0 * most
        )
    });
    named.iter().map(|case| warning(case)).chain(rest).collect()
}

/// For [the MCS entries of `tables`](crate::mcs_cases) on `res` REs a PRB: those that get more REs
/// than the rest, and those that no scheduler would send.
pub fn of_entries(tables: &Tables, cases: &[Case], res: Option<usize>) -> Vec<String> {
    let usual = res.or(sendable_schemes(tables).map(|scheme| usize::from(scheme.res)).min());
    let any = AnyTables::Lte(*tables);
    let mut warnings =
        Vec::from_iter(cases.first().and_then(|it| any.odd_width(it.link.block.prb)));
    for case @ Case { label, link } in cases {
        let Block { prb, qm, g, .. } = link.block;
        if let Some(usual) = usual.filter(|usual| prb * usual * qm != g) {
            warnings.push(format!(
                "{label} is sent on G = {g}, as its row is designed for {} REs a PRB, but {} holds \
                 {} channel bits",
                link.block.symbols() / prb,
                allocation(prb, usual),
                prb * usual * qm
            ));
        }
        warnings.extend(unscheduled(&any, case));
    }
    warnings
}

/// For a block that is given by hand: whether a subframe of its width can carry it.
pub fn of_block(block: &Block) -> Option<String> {
    let symbols = if block.uplink && block.nr.is_none() { PUSCH_SYMBOLS } else { SUBFRAME_SYMBOLS };
    let (prb, g, res) = (block.prb.min(block.max_prb()), block.g, SUBCARRIERS * symbols);
    if block.symbols() > prb * res {
        let (allocation, most) = (allocation(prb, res), prb * res * block.qm);
        return Some(format!("G is {g}, but {allocation} holds only {most} channel bits"));
    }
    let reached = block.symbols().div_ceil(SUBCARRIERS);
    (reached < prb).then(|| format!("G is {g}, which reaches only {reached} of the {prb} PRBs"))
}

/// For a reference channel: whether it has antennas that the simulator has not.
pub fn of_reference(channel: &ReferenceChannel) -> Option<String> {
    let ReferenceChannel { name, layers, allocation, .. } = channel;
    match allocation {
        _ if *layers > 1 => of_layers(name, usize::from(*layers)),
        ChannelAllocation::Pdsch { subframe, .. } if subframe.crs_ports > 1 => Some(format!(
            "{name} has {} antenna ports, but is simulated from one",
            subframe.crs_ports
        )),
        _ => None,
    }
}

/// For a reference channel of either standard: whether it has several layers.
pub fn of_layers(name: &str, layers: usize) -> Option<String> {
    let how = "which are simulated without interference and each at the full SNR";
    (layers > 1).then(|| format!("{name} has {layers} layers a block, {how}"))
}

pub(crate) fn unscheduled(tables: &AnyTables, Case { label, link }: &Case) -> Option<String> {
    above_cap(tables, &link.block).map(|why| format!("{label} would not be scheduled: {why}"))
}

/// Why the code rate of `block` is too high for `tables`, if it is.
pub(crate) fn above_cap(tables: &AnyTables, block: &Block) -> Option<String> {
    let (rate, res, cap) = (block.code_rate(), block.symbols() / block.prb, tables.max_rate());
    (rate > cap.to_f64())
        .then(|| format!("on {res} REs a PRB its code rate is {rate:.3}, above the cap of {cap}"))
}

fn allocation(prb: usize, res: usize) -> String {
    format!("an allocation of {prb} x {res} REs")
}
