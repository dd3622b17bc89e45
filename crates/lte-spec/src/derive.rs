//! Table entries from the rules behind them.

use std::fmt;
use std::str::FromStr;

use lte_tables::{CRC_BITS, CodeBlocks, MAX_PRB, Qpp, Ratio, bits_with_crcs};

use crate::{Common, Error, MAX_TBS};

/// The sizes of a TBS row, for N_PRB = 1..=110.
pub type Sizes = [u32; MAX_PRB as usize];

/// A modulation and code rate, with the overhead that they are meant for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Design {
    /// Bits per symbol.
    pub qm: u8,
    /// Code rate x 1024.
    pub rate: Ratio,
    /// Resource elements in a PRB pair.
    pub res: u16,
}

/// How the size of a cell is picked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// `reuse`: the nearest size of rows 0 to 26 and their two-layer translations.
    Reuse,
    /// `qpp`: the nearest size that segments into equal blocks without filler bits.
    Qpp,
    /// `last-block`: cut off full-size blocks and round the rest to a QPP size. This is the
    /// procedure of `ul256-new-tbs`; since 36.212 segments otherwise, its sizes need filler bits.
    LastBlock,
}

/// What, besides a [`Design`], determines a row.
#[derive(Clone, Copy, Debug)]
pub struct RowRule<'a> {
    /// How sizes are picked.
    pub method: Method,
    /// The highest effective code rate. [`Method::LastBlock`] has no cap.
    pub max_rate: Ratio,
    /// The largest size.
    pub max_tbs: u32,
    /// Ascending sizes to pick from, in place of those of the method.
    pub candidates: Option<&'a [u32]>,
}

impl Design {
    /// The rate x 1024 that carries the same bits with another modulation or overhead, as when an
    /// uplink table reuses a downlink row.
    pub fn rate_at(self, qm: u8, res: u16) -> Ratio {
        self.rate * self.qm * self.res / qm / res
    }

    fn channel_bits(self, n_prb: u32) -> u64 {
        u64::from(self.qm) * u64::from(self.res) * u64::from(n_prb)
    }
}

/// Derives a TBS row. Each cell is the candidate whose bits, CRCs included, are nearest to the
/// nominal number, among those within the cap. A tie goes to the smaller.
pub fn row(common: &Common, design: Design, rule: RowRule<'_>) -> Result<Sizes, Error> {
    let candidates = rule.candidates.unwrap_or(match rule.method {
        Method::Reuse => &common.reusable_sizes,
        Method::Qpp | Method::LastBlock => &common.aligned_sizes,
    });
    let mut sizes = [0; MAX_PRB as usize];
    for (n_prb, size) in (1..).zip(&mut sizes) {
        let g = design.channel_bits(n_prb);
        let nominal = design.rate * g / 1024u32;
        let found = match rule.method {
            Method::LastBlock => {
                round_last_block(nominal, &common.qpp).map(|tbs| tbs.min(rule.max_tbs))
            }
            Method::Reuse | Method::Qpp => {
                let allowed = candidates.partition_point(|&tbs| {
                    tbs <= rule.max_tbs && Ratio::from(bits_with_crcs(tbs)) <= rule.max_rate * g
                });
                nearest(&candidates[..allowed], nominal, bits_with_crcs)
            }
        };
        *size = found.ok_or_else(|| {
            Error::new(format_args!("no candidate size fits N_PRB = {n_prb} within the limits"))
        })?;
    }
    Ok(sizes)
}

/// The efficiency `step` of `steps` equal steps from `low` to `high`.
pub fn interpolate(low: Ratio, high: Ratio, step: u32, steps: u32) -> Ratio {
    (low * steps.abs_diff(step) + high * step) / steps
}

/// The item of an ascending list whose `measure` is nearest to `target`; the smaller in a tie.
pub(crate) fn nearest<T: Copy>(
    items: &[T],
    target: Ratio,
    measure: impl Fn(T) -> u64,
) -> Option<T> {
    let above = items.partition_point(|&item| Ratio::from(measure(item)) < target);
    let neighbours = &items[above.saturating_sub(1)..items.len().min(above + 1)];
    neighbours.iter().copied().min_by_key(|&item| Ratio::from(measure(item)).abs_diff(target))
}

fn round_last_block(nominal: Ratio, qpp: &[Qpp]) -> Option<u32> {
    let (crc, z) = (CRC_BITS as u64, u64::from(qpp.last()?.k));
    let b = nominal.round(0).floor() + crc;
    let (c, crcs) = match b.div_ceil(z - crc) {
        _ if b <= z => (1, 0),
        c => (c, c * crc),
    };
    let full = (c - 1) * z;
    let last = nearest(qpp, (b + crcs - full).into(), |size| size.k.into())?;
    u32::try_from(full + u64::from(last.k) - crcs - crc).ok()
}

/// Every size that segments into equal blocks without filler bits, ascending.
pub(crate) fn aligned_sizes(qpp: &[Qpp]) -> Vec<u32> {
    let largest = qpp.last().map_or(0, |size| usize::from(size.k));
    let mut sizes = Vec::new();
    for c in 1..=(MAX_TBS as usize).div_ceil(largest - CRC_BITS) {
        let crc = if c > 1 { CRC_BITS } else { 0 };
        let totals = qpp.iter().map(|size| c * (usize::from(size.k) - crc));
        let aligned = totals.filter(|&b| {
            CodeBlocks::new(b, qpp).is_some_and(|blocks| blocks.c == c && blocks.filler == 0)
        });
        sizes.extend(aligned.map(|b| (b - CRC_BITS) as u32).filter(|&tbs| tbs <= MAX_TBS));
    }
    sizes
}

impl Method {
    const ALL: [Self; 3] = [Self::Reuse, Self::Qpp, Self::LastBlock];

    fn name(self) -> &'static str {
        match self {
            Self::Reuse => "reuse",
            Self::Qpp => "qpp",
            Self::LastBlock => "last-block",
        }
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::ALL.into_iter().find(|method| method.name() == text);
        found.ok_or_else(|| Error::new("expected a method: reuse, qpp or last-block"))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
