//! The simulation results that a proposal prints.

use std::sync::Arc;

use lte_tables::Ratio;

use crate::decimal::Decimal;

/// A simulation result printed in a proposal: the SNR that a modulation and code rate need.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PrintedSnr {
    /// The table that prints it.
    pub source: Arc<str>,
    /// Bits per symbol.
    pub qm: u8,
    /// The nominal code rate x 1024.
    pub rate: Ratio,
    /// The allocation and the transport block size, if the table gives them.
    pub block: Option<(u32, u32)>,
    /// The required SNR in dB.
    pub db: f64,
    /// The step up from the entry below in dB, if printed.
    pub gap: Option<Decimal>,
}

impl PrintedSnr {
    pub(crate) fn of_block(&self) -> Option<SnrPoint> {
        let (&Self { qm, rate, db, .. }, (n_prb, tbs)) = (self, self.block?);
        Some(SnrPoint { source: self.source.clone(), qm, rate, n_prb, tbs, db })
    }
}

/// The mean of the SNRs that these points give for a modulation and rate.
pub(crate) fn mean_snr<'a>(
    points: impl IntoIterator<Item = &'a PrintedSnr>,
    (qm, rate): (u8, Ratio),
) -> Option<f64> {
    let snrs = points.into_iter().filter(|it| (it.qm, it.rate) == (qm, rate)).map(|it| it.db);
    let snrs: Vec<f64> = snrs.collect();
    (!snrs.is_empty()).then(|| snrs.iter().sum::<f64>() / snrs.len() as f64)
}

/// A [`PrintedSnr`] that names its block.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SnrPoint {
    /// The table that prints it.
    pub source: Arc<str>,
    /// Bits per symbol.
    pub qm: u8,
    /// The nominal code rate x 1024.
    pub rate: Ratio,
    /// The allocation.
    pub n_prb: u32,
    /// The transport block size.
    pub tbs: u32,
    /// The required SNR in dB.
    pub db: f64,
}
