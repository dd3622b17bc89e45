//! The table of simulation assumptions, as a contribution states them.

use lte_sim::Receiver;
use lte_sim::adaptation::{Comparison, Curve};

use crate::adaptation::each;

pub(crate) fn assumptions(
    comparison: &Comparison,
    curves: &[Curve],
) -> Vec<(&'static str, String)> {
    let (link, block) = (&comparison.link, curves[0].steps[0].0.block);
    let waveform = if block.uplink { "DFT-spread OFDM, MMSE equaliser" } else { "OFDM" };
    let channel = link.channel.fading.map_or("AWGN".into(), |fading| {
        format!("{fading}, classical Doppler spectrum, drawn anew for each block")
    });
    let scheduler = each(curves, |curve| match curve.follows_cqi() {
        true => "The MCS that the highest CQI within the target stands for".into(),
        false => "Of the MCS entries within the target, the best in expected throughput".into(),
    });
    let thresholds = each(curves, |curve| {
        let method = if curve.splits() { "by subset simulation" } else { "by counting errors" };
        format!("{}, thresholds found {method}", curve.target_bler)
    });
    let rv: Vec<String> = link.rv.iter().map(usize::to_string).collect();
    let buffer = link.n_ir.map_or("unlimited".into(), |n_ir| format!("N_IR = {n_ir}"));
    let decoder = match (link.receiver, block.nr) {
        (Receiver::Reference, None) => "Exact LLRs, log-MAP turbo decoder",
        (Receiver::Reference, _) => "Exact LLRs, layered belief-propagation LDPC decoder",
        (_, None) => "Max-log LLRs, fixed-point scaled max-log turbo decoder",
        _ => "Max-log LLRs, fixed-point layered min-sum LDPC decoder",
    };
    let res = block.symbols() / block.prb;
    vec![
        ("Waveform", format!("{waveform}, {} kHz, one layer", block.spacing_khz())),
        ("Allocation", format!("{} adjacent PRBs of {res} data REs", block.prb)),
        ("Channel", channel),
        ("Antennas", format!("1x{}, uncorrelated, maximum-ratio combining", link.channel.rx)),
        ("Transmitter EVM", format!("{}%", link.channel.evm_percent)),
        ("Channel estimation", "Ideal".into()),
        ("Receiver", format!("{decoder}, up to {} iterations", link.iterations)),
        ("Link adaptation", format!("{scheduler}, measured {} ms before", comparison.delay_ms)),
        ("Target BLER", thresholds),
        ("HARQ", format!("rv {}, 8 slots apart, soft buffer {buffer}", rv.join(", "))),
        ("SNR", "Es/N0 at one receive antenna".into()),
        ("Blocks", format!("{} an SNR in ten runs, seed {}", comparison.blocks, comparison.seed)),
        ("Intervals", "95%, from the spread of the runs".into()),
    ]
}
