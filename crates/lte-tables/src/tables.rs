//! One spec as plain data.

use core::ops::Range;

use crate::{DciFormats, ITbs, Link, Ratio, Rnti, Undefined};

/// The number of columns of the TBS table.
pub const MAX_PRB: u32 = 110;

/// The tables of one spec. The look-ups are [`downlink`](Self::downlink), [`uplink`](Self::uplink)
/// and [`cell`](Self::cell).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tables<'a> {
    /// The name of the spec.
    pub name: &'a str,
    /// The link that it is for.
    pub link: Link,
    /// The CQI table without index 0, "out of range". Empty in the uplink.
    pub cqi: &'a [Cqi],
    /// The spec's own MCS table. It has no entries if the spec only proposes TBS rows.
    pub mcs: McsTable<'a>,
    /// When that table applies; `None` if always.
    pub selection: Option<Selection<'a>>,
    /// Every pairing of a modulation and a TBS row that the spec defines, in ascending order.
    /// A [scaled](McsTable::is_scaled) entry repeats one, and has none of its own.
    pub schemes: &'a [Scheme],
    /// The one-layer TBS table, including rows that no scheme uses.
    pub rows: &'a [TbsRow],
    /// The translations to two, three and four layers, each by ascending one-layer size.
    pub translations: [&'a [Translation]; 3],
    /// The sizes of DCI format 1C by I_MCS (36.213 Table 7.1.7.2.3-1).
    pub dci_1c: &'a [u32],
    /// The highest effective code rate that the design allows.
    pub max_rate: Ratio,
    /// Constellation bit swapping on retransmissions, if the spec has it.
    pub bit_swap: Option<BitSwap<'a>>,
}

/// An entry of a CQI table (36.213 7.2.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cqi {
    /// The reported value.
    pub index: u8,
    /// Bits per symbol.
    pub qm: u8,
    /// Code rate x 1024.
    pub rate: Ratio,
}

/// An MCS table (36.213 7.1.7.1, 8.6.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct McsTable<'a> {
    /// The spec that defines it.
    pub name: &'a str,
    /// The entries.
    pub entries: &'a [Mcs],
    /// The rows that RRC can put in place of an entry's own.
    pub alternatives: &'a [Alternative],
}

/// An entry of an MCS table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mcs {
    /// I_MCS.
    pub index: u8,
    /// What it signals.
    pub kind: McsKind,
}

/// What an MCS index signals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum McsKind {
    /// A modulation and a TBS row.
    Explicit {
        /// Bits per symbol. The uplink tables call it Qm'.
        qm: u8,
        /// The downlink's Qm', for a PDSCH in the second slot alone.
        qm_second_slot: Option<u8>,
        /// The row.
        i_tbs: ITbs,
    },
    /// A downlink retransmission: a modulation for a block whose size is known.
    Implicit {
        /// Bits per symbol.
        qm: u8,
        /// Qm', for a PDSCH in the second slot alone.
        qm_second_slot: Option<u8>,
        /// `(first, qm)`: this `qm` applies instead if the first transmission had Qm = `first`.
        after: Option<(u8, u8)>,
    },
    /// An uplink retransmission, with the modulation and size of earlier grants.
    Redundancy {
        /// The redundancy version.
        rv: u8,
    },
}

/// A row that replaces the row of an MCS entry when RRC configures it (36.213 7.1.7.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alternative {
    /// The entry.
    pub i_mcs: u8,
    /// The replacing row.
    pub i_tbs: ITbs,
    /// The formats for which it does so.
    pub formats: DciFormats,
}

/// The conditions for a spec's own MCS table, and the table that applies otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selection<'a> {
    /// The formats that can select it.
    pub formats: DciFormats,
    /// The identifiers that can select it.
    pub rntis: &'a [Rnti],
    /// The table for all else.
    pub fallback: McsTable<'a>,
}

/// A modulation with a TBS row, and the overhead that the pair is designed for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scheme {
    /// The MCS entry that signals it; `None` for a row that no MCS table uses.
    pub i_mcs: Option<u8>,
    /// Whether the row is an [`Alternative`] of that entry.
    pub alternative: bool,
    /// The row.
    pub i_tbs: ITbs,
    /// Bits per symbol.
    pub qm: u8,
    /// The nominal number of resource elements in a PRB pair.
    pub res: u16,
    /// The nominal code rate x 1024, where known.
    pub rate: Option<Ratio>,
}

/// A row of the one-layer TBS table (36.213 Table 7.1.7.2.1-1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TbsRow {
    /// Its label.
    pub i_tbs: ITbs,
    /// The sizes for N_PRB = 1..=110.
    pub sizes: [u32; MAX_PRB as usize],
}

/// An entry of a layer translation table (36.213 7.1.7.2.2, .4, .5).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Translation {
    /// The size on one layer.
    pub from: u32,
    /// The size on the table's number of layers.
    pub to: u32,
}

/// A permutation of the bits of each symbol, applied between scrambling and modulation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitSwap<'a> {
    /// `out[j] = in[permutation[j]]`. It applies to the modulation with as many bits per symbol.
    pub permutation: &'a [u8],
    /// It applies to transmissions `period`, 2 `period`, ..., the first being number 1.
    pub period: u8,
}

impl<'a> Tables<'a> {
    /// The CQI entry with this index.
    pub fn cqi(&self, index: u8) -> Result<&'a Cqi, Undefined> {
        self.cqi.iter().find(|cqi| cqi.index == index).ok_or(Undefined::Cqi(index))
    }

    /// The TBS row with this label.
    pub fn row(&self, i_tbs: ITbs) -> Result<&'a TbsRow, Undefined> {
        self.rows.iter().find(|row| row.i_tbs == i_tbs).ok_or(Undefined::Row(i_tbs))
    }

    /// The scheme that an explicit entry of the spec's own MCS table signals by default.
    pub fn scheme(&self, i_mcs: u8) -> Option<&'a Scheme> {
        self.schemes.iter().find(|scheme| scheme.i_mcs == Some(i_mcs) && !scheme.alternative)
    }

    /// The permutation `p`, with `out[j] = in[p[j]]`, of the `qm` bits of each symbol in this
    /// transmission of a block. The first transmission is number 1. `None` leaves the bits alone.
    pub fn bit_permutation(&self, qm: u8, transmission: u32) -> Option<&'a [u8]> {
        let BitSwap { permutation, period } = self.bit_swap?;
        let due = transmission > 1 && transmission.is_multiple_of(period.into());
        (due && permutation.len() == usize::from(qm)).then_some(permutation)
    }
}

impl<'a> McsTable<'a> {
    /// What this index signals.
    pub fn entry(&self, i_mcs: u8) -> Result<McsKind, Undefined> {
        if self.entries.is_empty() {
            return Err(Undefined::NoMcsTable);
        }
        let entry = self.entries.iter().find(|entry| entry.index == i_mcs);
        entry.map(|entry| entry.kind).ok_or(Undefined::Mcs(i_mcs))
    }

    /// The width of the I_MCS field: 5 or 6 bits, whichever its entries come nearer to filling.
    pub fn index_bits(&self) -> u8 {
        if self.entries.len() > 48 { 6 } else { 5 }
    }

    /// Every value of the I_MCS field.
    pub fn indices(&self) -> Range<u8> {
        0..1 << self.index_bits()
    }

    /// Whether this entry reads a column that is narrowed by the configured
    /// [`Scaling`](crate::Scaling). In a 6-bit table these are the explicit entries from where its
    /// upper half starts over at QPSK: 44 to 58 in 36.213 Table 7.1.7.1-1C.
    pub fn is_scaled(&self, i_mcs: u8) -> bool {
        let starts_over = |entry: &Mcs| {
            (32..=i_mcs).contains(&entry.index)
                && matches!(entry.kind, McsKind::Explicit { qm: 2, .. })
        };
        self.index_bits() == 6
            && matches!(self.entry(i_mcs), Ok(McsKind::Explicit { .. }))
            && self.entries.iter().any(starts_over)
    }
}

impl Cqi {
    /// Information bits per symbol.
    pub fn efficiency(&self) -> Ratio {
        self.rate * self.qm / 1024u32
    }
}

impl Scheme {
    /// The nominal G on one layer: REs x N_PRB x Qm.
    pub fn channel_bits(&self, n_prb: u32) -> u32 {
        (u32::from(self.res) * u32::from(self.qm)).saturating_mul(n_prb)
    }

    /// Nominal information bits per symbol, where the rate is known.
    pub fn efficiency(&self) -> Option<Ratio> {
        Some(self.rate? * self.qm / 1024u32)
    }
}
