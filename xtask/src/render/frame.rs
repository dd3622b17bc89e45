//! The frames of a cell, and the reference channels that are sent in them.

use lte_spec::{ChannelTable, DownlinkChannel, Frame, UplinkChannel};
use miette::{Result, miette};

use super::{constant_name, list};

pub fn frame(frame: &Frame) -> String {
    let bandwidths = frame.bandwidths.iter();
    let bandwidths =
        list(bandwidths.map(|it| format!("Bandwidth {{ khz: {}, n_rb: {} }}", it.khz, it.n_rb)), 1);
    let frames = list(frame.tdd_frames.iter().map(|letters| format!("b{:?}", letters.0)), 1);
    let (normal, extended) = (&frame.dwpts_symbols.normal, &frame.dwpts_symbols.extended);
    format!(
        "use crate::Bandwidth;

/// The channel bandwidths (36.101 Table 5.6-1).
pub static BANDWIDTHS: &[Bandwidth] = &{bandwidths};

pub(crate) static TDD_FRAMES: &[&[u8; 10]] = &{frames};

pub(crate) static DWPTS_NORMAL: &[u8] = &{normal:?};

pub(crate) static DWPTS_EXTENDED: &[u8] = &{extended:?};
"
    )
}

pub fn reference_channels(tables: &[ChannelTable]) -> Result<String> {
    let mut rows = Vec::new();
    for table in tables {
        let (source, spec) = (&table.source, constant_name(&table.spec)?);
        let row = |name: &str, mcs, layers, allocation, [payload, blocks, bits]: [u32; 3]| {
            format!(
                "ReferenceChannel {{ name: {name:?}, source: {source:?}, tables: &{spec}, \
                 i_mcs: {mcs}, layers: {layers}, allocation: {allocation}, printed: Figures {{ \
                 payload: {payload}, code_blocks: {blocks}, channel_bits: {bits} }} }}"
            )
        };
        for channel in &table.downlink {
            let DownlinkChannel { name, subframes, n_rb, crs_ports, cfi, .. } = channel;
            let first = subframes.first().ok_or_else(|| miette!("{name} has no subframes"))?;
            let allocation = format!(
                "Pdsch {{ subframe: Subframe {{ crs_ports: {crs_ports}, cfi: {cfi}, \
                 ..Subframe::new({n_rb}, {first}) }}, subframes: &{subframes:?}, \
                 prbs: Prbs::from_bits({:#x}) }}",
                channel.prbs.bits()
            );
            rows.push(row(name, channel.mcs, channel.layers, allocation, channel.printed));
        }
        for UplinkChannel { name, n_prb, data_symbols, mcs, printed, .. } in &table.uplink {
            let allocation = format!("Pusch {{ n_prb: {n_prb}, data_symbols: {data_symbols} }}");
            rows.push(row(name, *mcs, 1, allocation, *printed));
        }
    }
    Ok(format!(
        "use super::specs::*;
use crate::ChannelAllocation::{{Pdsch, Pusch}};
use crate::{{Figures, Prbs, ReferenceChannel, Subframe}};

/// The reference channels of 36.101 and 36.104 whose printed figures are sound.
pub static REFERENCE_CHANNELS: &[ReferenceChannel] = &{};
",
        list(rows, 1)
    ))
}
