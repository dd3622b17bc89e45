//! Table entries from the rules behind them.

use lte_tables::{CRC_BITS, CodeBlocks, MAX_PRB, Qpp, Ratio, bits_with_crcs};

use crate::error::Error;
use crate::model::common::Common;
use crate::values::MAX_TBS;

pub use crate::model::design::{Design, Method, RowRule, Sizes};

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
