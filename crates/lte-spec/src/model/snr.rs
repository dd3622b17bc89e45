//! The simulation results that a proposal prints.

use std::sync::Arc;

use lte_tables::Ratio;

/// A simulation result printed in a proposal: the SNR that a block needs.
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
