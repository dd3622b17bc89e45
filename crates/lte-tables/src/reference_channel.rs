//! The reference channels of 36.101 and 36.104, Annex A of each.

use crate::{
    Assignment, CRC_BITS, CodeBlocks, DciFormat, Grant, Link, Prbs, QPP, REFERENCE_CHANNELS,
    Subframe, Tables, Transport, Undefined, pusch_channel_bits,
};

/// A reference channel in the subframes that have the same figures. A downlink channel has several
/// such rows, because subframes 0 and 5 carry other signals too.
///
/// ```
/// use lte_tables::ReferenceChannel;
///
/// let channel = ReferenceChannel::named("r.7").next().unwrap();
/// assert_eq!((channel.name, channel.i_mcs), ("R.7 FDD", 26));
/// assert_eq!(channel.figures().unwrap().payload, 30576);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReferenceChannel {
    /// Its name, such as `R.2 FDD` or `A3-5`. One that has none goes by its table and bandwidth,
    /// such as `A.3.2-1 10MHz`.
    pub name: &'static str,
    /// The table that prints it, such as `36.101 Table A.3.3.1-1`.
    pub source: &'static str,
    /// The spec whose MCS table it reads.
    pub tables: &'static Tables<'static>,
    /// The I_MCS that signals its modulation and payload.
    pub i_mcs: u8,
    /// The layers of one transport block.
    pub layers: u8,
    /// Where it is sent.
    pub allocation: ChannelAllocation,
    /// The figures as its table prints them.
    pub printed: Figures,
}

/// Where a reference channel is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChannelAllocation {
    /// In an FDD cell with the normal prefix.
    #[non_exhaustive]
    Pdsch {
        /// The first of its subframes.
        subframe: Subframe,
        /// The numbers of all of them.
        subframes: &'static [u8],
        /// Its PRBs.
        prbs: Prbs,
    },
    /// In any uplink subframe.
    #[non_exhaustive]
    Pusch {
        /// Its width.
        n_prb: u32,
        /// 12, or 10 with the extended prefix.
        data_symbols: u8,
    },
}

/// What a table of reference channels prints for one transport block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figures {
    /// The transport block size.
    pub payload: u32,
    /// C.
    pub code_blocks: u32,
    /// G.
    pub channel_bits: u32,
}

impl ReferenceChannel {
    /// The rows of the channel of this name, that for most subframes first. Letter case, the `FDD`
    /// or `MHz` at the end, and whether words are parted by spaces or dashes do not matter.
    pub fn named(name: &str) -> impl Iterator<Item = &'static Self> {
        REFERENCE_CHANNELS.iter().filter(move |channel| spelling(channel.name).eq(spelling(name)))
    }

    /// The link that it is for.
    pub fn link(&self) -> Link {
        self.tables.link
    }

    /// The numbers of its subframes; empty in the uplink, where all are alike.
    pub fn subframes(&self) -> &'static [u8] {
        match self.allocation {
            ChannelAllocation::Pdsch { subframes, .. } => subframes,
            ChannelAllocation::Pusch { .. } => &[],
        }
    }

    /// The number of its PRBs.
    pub fn n_prb(&self) -> u32 {
        match self.allocation {
            ChannelAllocation::Pdsch { prbs, .. } => prbs.count(),
            ChannelAllocation::Pusch { n_prb, .. } => n_prb,
        }
    }

    /// The DCI format that schedules it.
    pub fn format(&self) -> DciFormat {
        match self.allocation {
            ChannelAllocation::Pdsch { subframe, .. } if subframe.crs_ports == 1 => DciFormat::F1,
            ChannelAllocation::Pdsch { .. } => DciFormat::F2A,
            ChannelAllocation::Pusch { .. } => DciFormat::F0,
        }
    }

    /// Its modulation and size, from the look-up.
    pub fn transport(&self) -> Result<Transport<'static>, Undefined> {
        let (i_mcs, n_prb, layers, format) = (self.i_mcs, self.n_prb(), self.layers, self.format());
        match self.link() {
            Link::Downlink => self.tables.downlink(&Assignment {
                format,
                layers,
                ..Assignment::new(i_mcs, n_prb)
            }),
            Link::Uplink => self.tables.uplink(&Grant { layers, ..Grant::new(i_mcs, n_prb) }),
        }
    }

    /// The resource elements that carry it on one layer.
    pub fn resource_elements(&self) -> Result<u32, Undefined> {
        match self.allocation {
            ChannelAllocation::Pdsch { subframe, prbs, .. } => subframe.resource_elements(prbs),
            ChannelAllocation::Pusch { n_prb, data_symbols } => {
                Ok(pusch_channel_bits(n_prb, data_symbols, 1, 1))
            }
        }
    }

    /// Its figures as they follow from its parameters, by 36.213, 36.212 and 36.211.
    pub fn figures(&self) -> Result<Figures, Undefined> {
        let Transport { tbs, qm, .. } = self.transport()?;
        let blocks = CodeBlocks::new(tbs as usize + CRC_BITS, &QPP);
        Ok(Figures {
            payload: tbs,
            code_blocks: blocks.map_or(0, |blocks| blocks.c as u32),
            channel_bits: self.resource_elements()? * u32::from(qm) * u32::from(self.layers),
        })
    }
}

/// The bytes that tell names apart. A dash counts: R.3-1 is not R.31.
fn spelling(name: &str) -> impl Iterator<Item = u8> {
    let name = name.trim().as_bytes();
    let (stem, end) = name.split_at(name.len().saturating_sub(3));
    let has_suffix = end.eq_ignore_ascii_case(b"FDD") || end.eq_ignore_ascii_case(b"MHz");
    let words = if has_suffix { stem } else { name }.split(|byte| b" -_".contains(byte));
    let words = words.filter(|word| !word.is_empty());
    words.flat_map(|word| word.iter().map(u8::to_ascii_lowercase).chain(*b"-"))
}
